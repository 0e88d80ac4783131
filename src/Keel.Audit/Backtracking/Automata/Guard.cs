namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// What the anchors and lookarounds between two characters ask of those two. A word boundary is a choice of two guards.
/// </summary>
/// <param name="Previous">The characters that may come before, with <see cref="Alphabet.Edge"/> for none.</param>
/// <param name="Next">The characters that may come after, with <see cref="Alphabet.Edge"/> for none.</param>
/// <param name="IsUncertain">The real test looks at more text, and may fail although this one passes.</param>
internal readonly record struct Guard(UInt128 Previous, UInt128 Next, bool IsUncertain = false)
{
    public static readonly Guard Always = new(UInt128.MaxValue, UInt128.MaxValue);

    public static readonly Guard Uncertain = Always with { IsUncertain = true };

    public bool IsImpossible => Previous == 0 || Next == 0;

    public Guard And(Guard other) =>
        new(Previous & other.Previous, Next & other.Next, IsUncertain || other.IsUncertain);
}
