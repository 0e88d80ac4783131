using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>
/// Turns the successful attacks on one file into findings. Attacks on a function and on its callers show the same flaw,
/// so there is one finding for each read that leaves the target, and no two findings share a write.
/// </summary>
internal sealed class PollutionReport(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "prototype-polluting-function";

    private readonly HashSet<Term> _reportedWrites = [];

    public void Write(List<Pollution> found)
    {
        var clearestFirst = found.OrderBy(pollution => (pollution.IsDoubtful, pollution.Main.Calls.Length));
        foreach (var pollution in clearestFirst.DistinctBy(pollution => pollution.Main.Target.Key.At))
        {
            var write = pollution.Main.Term;
            if (_reportedWrites.Add(write))
            {
                Report(pollution, helperCall: null);
            }
            else if (CallOfSharedHelper(pollution) is { } call && _reportedWrites.Add(call))
            {
                Report(pollution, call);
            }
        }
    }

    /// <summary>
    /// A merge and a path setter may write through the same helper. The second of them is then reported at its own
    /// call of that helper.
    /// </summary>
    private static Term? CallOfSharedHelper(Pollution pollution)
    {
        var main = pollution.Main;
        var writesItself = main.Term.Routine.Ancestry().Contains(pollution.Entry);
        var takesKeysItself = main.Target.Key.Routine.Ancestry().Contains(pollution.Entry);
        if (writesItself || !takesKeysItself)
        {
            return null;
        }

        return main.Calls.LastOrDefault(call => call.Routine.Ancestry().Contains(pollution.Entry));
    }

    private void Report(Pollution pollution, Term? helperCall)
    {
        var main = pollution.Main;
        var target = main.Target;
        var route = string.Join('.', pollution.Attack.LeadingKeys);
        List<(Site Site, string Note)> steps =
        [
            (index.SiteOf(target.Key.At), $"the caller chooses a key, such as {target.Key.Text}"),
            (index.SiteOf(target.Read), $"this read leaves the target, and {route} leads to Object.prototype"),
        ];
        if (target.RecursiveCall is { } call)
        {
            steps.Add((index.SiteOf(call), "what was read becomes the target of the next level"));
        }

        if (pollution.UnseenCheck is { } check)
        {
            steps.Add((index.SiteOf(check), "lowered, since this check in another file may be a guard"));
        }

        var otherWrites = pollution.Writes.Select(write => write.Term).Distinct().Where(term => term != main.Term);
        steps.AddRange(otherWrites.Select(term => (index.SiteOf(term), "one route changes the prototype here")));

        var note = main.StoresInput
            ? "the caller's value is written to the prototype"
            : "the prototype is changed, but gets no value of the caller's";
        steps.Add((index.SiteOf(main.Term), note));
        if (helperCall is not null)
        {
            steps.Add((index.SiteOf(helperCall), "this call makes that write"));
        }

        reporter.Report(RuleId, steps, pollution.IsDoubtful, Confidence.Open);
    }
}

/// <summary>The writes that one attack on one function reaches through the same read.</summary>
internal sealed record Pollution(Routine Entry, Attack Attack, List<PollutingWrite> Writes, Term? UnseenCheck)
{
    /// <summary>The last write in the source that stores the attacker's value, or else the last of all.</summary>
    public PollutingWrite Main { get; } = Writes.MaxBy(write => (write.StoresInput, write.Term.At.Start))!;

    public bool IsDoubtful => !Main.StoresInput || UnseenCheck is not null;
}
