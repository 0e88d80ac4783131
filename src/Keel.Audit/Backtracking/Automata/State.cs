using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>A state of an <see cref="Automaton"/>.</summary>
/// <param name="mask">The characters by which it is entered.</param>
internal sealed class State(int index, UInt128 mask)
{
    public int Index => index;

    public UInt128 Mask => mask;

    /// <summary>Whether it stands for the characters that a search skips before it tries the pattern.</summary>
    public bool IsSkipping { get; init; }

    public List<Transition> Transitions { get; } = [];

    /// <summary>
    /// The next characters before which a match may end here, with <see cref="Alphabet.Edge"/> for none.
    /// </summary>
    public UInt128 MayAcceptBefore { get; set; }

    /// <summary>The part of <see cref="MayAcceptBefore"/> that rests on no approximation.</summary>
    public UInt128 AcceptsBefore { get; set; }
}

/// <summary>One way from a state to another.</summary>
/// <param name="Label">The characters on which it is taken.</param>
/// <param name="FailingLabel">Those of them that do not already make the match certain to succeed.</param>
/// <param name="Loop">The repeat that it goes round, if any.</param>
internal sealed record Transition(State Target, UInt128 Label, UInt128 FailingLabel, Repeat? Loop)
{
    public UInt128 LabelFor(bool mustFail) => mustFail ? FailingLabel : Label;
}
