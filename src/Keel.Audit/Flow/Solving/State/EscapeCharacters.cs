using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Recognises a loop that escapes text by writing a backslash or a second quote in front of each special character.
/// The character itself is often written later, on a path that all characters share. So it counts as escaped as soon
/// as the escape is used on a path where a check has singled the character out.
/// </summary>
internal sealed class EscapeCharacters(RunState state, TaintTracker tracker)
{
    private static readonly Restriction AfterBackslash = SpecialCharacters.EscapedByBackslash(SpecialCharacters.All);

    /// <summary>Takes note of a value that is joined to text, or passed to a library.</summary>
    public void Notice(Value value)
    {
        if (tracker.Facts.Length == 0 || value.Constant is not string escape || escape is not ("\\" or "'" or "\""))
        {
            return;
        }

        var restriction = escape == "\\" ? AfterBackslash : SpecialCharacters.EscapedByBackslash(escape);
        var escaped = tracker
            .Facts.Where(fact => fact.Restriction.HasFlag(Restriction.SingledOut))
            .Select(fact => new SafetyFact(fact.Part, Kinds: 0) { Restriction = restriction });

        // The text that the character came from has not changed, so the facts must not outlast the variable.
        state.ApplyToVariables([.. escaped]);
    }
}
