using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Finds what a loop proves about all the items that it visits. If every pass that goes on to the next has checked its
/// item, and the loop runs to its end, then the whole sequence has passed that check.
/// </summary>
internal static class ItemFacts
{
    /// <param name="before">The facts that held before the loop.</param>
    /// <param name="afterPass">The facts at the end of its last pass, which stands for every pass.</param>
    /// <param name="sequence">What a for-each loop runs over. It is null for a loop that counts.</param>
    public static SafetyFact[] AfterLoop(SafetyFact[] before, SafetyFact[] afterPass, Value? sequence)
    {
        if (afterPass == before || afterPass.Length == 0)
        {
            return [];
        }

        var gained = afterPass.Except(before).Where(fact => sequence is null || IsItemOf(sequence, fact.Part));
        return SafetyFacts.ForAllItems([.. gained]);
    }

    /// <summary>
    /// An element that the body looks up in some other collection says nothing of that one's other elements.
    /// </summary>
    private static bool IsItemOf(Value sequence, InputPart part) =>
        Array.Exists(TaintSearch.FindAll(sequence), taint => taint.Part == part.Whole || taint.Part == part);
}
