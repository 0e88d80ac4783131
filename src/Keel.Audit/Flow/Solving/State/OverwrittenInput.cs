using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Knows which members of input the program has replaced, as in <c>query.file = "index.html"</c>. The member's cell
/// cannot tell, because after a merge it holds the constant even if only one branch wrote it.
/// </summary>
/// <remarks>
/// A write is recorded as a fact about a marker, which is a child of the member's input part. A merge keeps the fact
/// only if every path has it, or has checked the member. No value ever holds the marker, so copies that were taken
/// before the write stay tainted.
/// </remarks>
internal readonly struct OverwrittenInput(TaintTracker tracker)
{
    /// <param name="replaced">The input that the member held before the write.</param>
    public void Record(Taint[] replaced, string member)
    {
        if (replaced.Length == 0)
        {
            return;
        }

        var facts = new SafetyFact[replaced.Length];
        for (var index = 0; index < facts.Length; index++)
        {
            facts[index] = new SafetyFact(MarkerOf(replaced[index], member), SinkKinds.All);
        }

        tracker.AddFacts(facts);
    }

    /// <summary>The input that a member may still hold, although some path has assigned to it.</summary>
    /// <param name="original">The input that it would hold if nothing had assigned to it.</param>
    public Taint[] Surviving(Taint[] original, string member)
    {
        Taint[] surviving = [];
        foreach (var taint in original)
        {
            var marker = SafetyFacts.Apply(taint with { Part = MarkerOf(taint, member) }, tracker.Facts);

            // Input that was found in some field of the object is still in that field's own cell.
            if (marker.AllSafeKinds != SinkKinds.All && !taint.IsOnlyInField)
            {
                surviving = [.. surviving, marker with { Part = taint.Part }];
            }
        }

        return surviving;
    }

    private static InputPart MarkerOf(Taint taint, string member) =>
        taint.Part.GetPart($"<overwritten {member}>", decides: 0);
}
