namespace Keel.Audit.Flow.Values;

/// <summary>
/// The last step of a trace, which is the route that input took from its source. Each step links to the one before, so
/// traces share their beginnings and extending one costs a single object.
/// </summary>
/// <param name="verb">What happened, such as "assigned to".</param>
/// <param name="subject">What it happened to, such as the name of a variable.</param>
/// <param name="inner">A whole trace through a summarised function, which takes the place of this step.</param>
internal sealed class TraceStep(
    Site site,
    string verb,
    string subject,
    TraceStep? previous = null,
    TraceStep? inner = null
)
{
    /// <summary>The verb of a step into a function.</summary>
    public const string PassedTo = "passed to";

    /// <summary>The verb of a step out of a function.</summary>
    public const string ReturnedBy = "returned by";

    /// <summary>A step that has no place in the source, and is not shown.</summary>
    public static readonly TraceStep None = new(site: default, verb: "", subject: "");

    public Site Site => site;

    /// <summary>The number of steps from the source to here.</summary>
    public int Length { get; } = (previous?.Length ?? 0) + (inner?.Length ?? 1);

    /// <summary>The kinds of sink that any guess from the source to here is about.</summary>
    public ulong GuessedKinds { get; private init; } = (previous?.GuessedKinds ?? 0) | (inner?.GuessedKinds ?? 0);

    /// <summary>The guess that this step stands for, if it is one.</summary>
    private Guess? Guess { get; init; }

    /// <summary>Adds a guess, unless earlier ones are about all its kinds of sink.</summary>
    public TraceStep Then(Guess guess)
    {
        if ((guess.Kinds & ~GuessedKinds) == 0)
        {
            return this;
        }

        var verb = "ranked lower on a guess from the name of";
        return new TraceStep(guess.Site, verb, guess.FunctionName, previous: this)
        {
            Guess = guess,
            GuessedKinds = GuessedKinds | guess.Kinds,
        };
    }

    /// <summary>
    /// Adds a step, unless the trace is too long already, or the step has no source position or repeats the last one.
    /// </summary>
    public TraceStep Then(Site next, string verb, string subject)
    {
        if (Length >= Budgets.TraceLength || next == site || next.End == 0)
        {
            return this;
        }

        return new TraceStep(next, verb, subject, previous: this);
    }

    /// <summary>Continues this trace with one that began at a parameter of a summarised function.</summary>
    public TraceStep Then(TraceStep rest)
    {
        // The caller's trace and the callee's may each be as long as the budget allows.
        if (Length + rest.Length > 2 * Budgets.TraceLength)
        {
            return this;
        }

        return new TraceStep(rest.Site, verb: "", subject: "", previous: this, inner: rest);
    }

    /// <summary>Counts the steps from the source to here that enter or leave a function.</summary>
    public int CountCrossings()
    {
        var earlier = previous?.CountCrossings() ?? 0;
        if (inner is not null)
        {
            return earlier + inner.CountCrossings();
        }

        return verb is PassedTo or ReturnedBy ? earlier + 1 : earlier;
    }

    /// <summary>Appends each step that has a place in the source, starting with the first.</summary>
    /// <param name="sinkKind">A guess is left out unless it is about this kind of sink.</param>
    public void AppendNotes(List<(Site Site, string Note)> notes, ulong sinkKind = 0)
    {
        previous?.AppendNotes(notes, sinkKind);
        var isIrrelevantGuess = Guess is not null && (Guess.Kinds & sinkKind) == 0;
        if (inner is not null)
        {
            inner.AppendNotes(notes, sinkKind);
        }
        else if (site.End != 0 && !isIrrelevantGuess)
        {
            notes.Add((site, $"{verb} {subject}"));
        }
    }
}
