using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>A term whose value comes from a weak generator.</summary>
/// <param name="Steps">How it got here, starting at the generator.</param>
internal sealed record RandomValue(Term Term, (Site Site, string Note)[] Steps)
{
    public RandomForm Form { get; init; }

    /// <summary>Whether the function that drew it also uses a cryptographic generator.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>
    /// Whether it came in as an argument. It then does not go back out to all the callers of that function, since the
    /// others pass something else.
    /// </summary>
    public bool IsArgument { get; init; }

    public RandomValue At(Term term) => this with { Term = term };

    /// <summary>The value as a part of a longer text or of a list.</summary>
    public RandomValue JoinedAt(Term term) =>
        this with
        {
            Term = term,
            Form = Form == RandomForm.Pick ? RandomForm.Spelt : Form,
        };

    public RandomValue WithStep(Site site, string note) => this with { Steps = [.. Steps, (site, note)] };
}

/// <summary>What a <see cref="RandomValue"/> has to do with the generator's output.</summary>
internal enum RandomForm
{
    /// <summary>It is the output, perhaps converted or encoded.</summary>
    Output,

    /// <summary>
    /// It is an item that the output has chosen from a collection. That does not make the item guessable, as when one
    /// of several API keys is chosen to spread the load.
    /// </summary>
    Pick,

    /// <summary>It is put together from such items, as a text is from an alphabet.</summary>
    Spelt,
}

/// <summary>A function that returns a value from a weak generator, and that other files may call.</summary>
/// <param name="Class">The name of its class, or empty if it has none.</param>
/// <param name="Steps">From the generator to the function's result.</param>
internal sealed record RandomHelper(string Name, string Class, (Site Site, string Note)[] Steps, bool IsDoubtful);
