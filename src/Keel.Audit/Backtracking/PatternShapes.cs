using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking;

/// <summary>
/// Cheap tests on the tree, which show for most patterns that no automaton is needed. In each, a loop is a repeat with
/// at least <c>loopingCount</c> optional iterations.
/// </summary>
internal static class PatternShapes
{
    /// <summary>Exponential time needs a loop that can be gone round in two ways.</summary>
    public static bool HasChoiceInLoop(RegexNode root, int loopingCount) =>
        root.Contains(node => IsLoop(node, loopingCount) && node.Children[0].Contains(IsChoice));

    /// <summary>Polynomial time needs a loop that is entered at many positions.</summary>
    public static bool MayScanRepeatedly(RegexNode root, MatchMode mode, int loopingCount)
    {
        var isSearched = mode is MatchMode.First or MatchMode.All && !StartsWithAnchor(root);
        return CountLoops(root, loopingCount) + (isSearched ? 1 : 0) >= 2;
    }

    /// <summary>Whether the matcher may have to choose between two ways at a node.</summary>
    public static bool IsChoice(RegexNode node) =>
        node is Alternation || (node is Repeat repeat && repeat.Min < repeat.Max);

    private static bool IsLoop(RegexNode node, int loopingCount) =>
        node is Repeat repeat && repeat.Max - repeat.Min >= loopingCount;

    /// <summary>Counts up to two, which a loop inside any other repeat reaches by itself.</summary>
    private static int CountLoops(RegexNode node, int loopingCount)
    {
        var inside = node.Children.Sum(child => CountLoops(child, loopingCount));
        var copies = node is Repeat { Max: > 1 } ? 2 : 1;
        var own = IsLoop(node, loopingCount) || node is Backreference ? 1 : 0;
        return Math.Min(2, (inside * copies) + own);
    }

    private static bool StartsWithAnchor(RegexNode node) =>
        node switch
        {
            Anchor anchor => anchor.Kind == AnchorKind.TextStart,
            Sequence { Items: [var first, ..] } => StartsWithAnchor(first),
            Alternation or CaptureGroup => Array.TrueForAll(node.Children, StartsWithAnchor),
            _ => false,
        };
}
