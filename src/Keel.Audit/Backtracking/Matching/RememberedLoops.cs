using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Matching;

/// <summary>Finds the loops of a pattern that each kind of <see cref="LoopMemory"/> applies to.</summary>
internal static class RememberedLoops
{
    /// <summary>Whether an engine with <see cref="LoopMemory.Everything"/> matches a pattern in linear time.</summary>
    public static bool CanRememberEverything(RegexNode root) =>
        !root.Contains(node => node is Backreference || CapturesInLookaround(node));

    public static IEnumerable<Repeat> In(RegexNode root, LoopMemory memory)
    {
        // Whether the rest of such a pattern fails also depends on what was captured, so no engine remembers it.
        if (root.Contains(node => node is Backreference))
        {
            return [];
        }

        return memory switch
        {
            LoopMemory.LeadingRun => LeadingRunOf(root),
            LoopMemory.FirstRuns => FirstRunsOf(root),
            LoopMemory.OutermostGroups => OutermostGroupsOf(root),
            _ => [],
        };
    }

    private static bool CapturesInLookaround(RegexNode node) =>
        node is Lookaround && node.Contains(inner => inner is CaptureGroup);

    private static IEnumerable<Repeat> LeadingRunOf(RegexNode node) =>
        node switch
        {
            Repeat { Body: Character, Max: Repeat.Unbounded } run => [run],
            Sequence { Items: [var first, ..] } => LeadingRunOf(first),
            AtomicGroup group => LeadingRunOf(group.Body),
            _ => [],
        };

    private static IEnumerable<Repeat> FirstRunsOf(RegexNode node) =>
        node switch
        {
            Repeat { Body: Character, Max: Repeat.Unbounded } run => [run],
            Sequence sequence => sequence.Items.Where(HasUnboundedRepeat).Take(1).SelectMany(FirstRunsOf),
            Alternation or CaptureGroup => node.Children.SelectMany(FirstRunsOf),
            _ => [],
        };

    private static IEnumerable<Repeat> OutermostGroupsOf(RegexNode node) =>
        node switch
        {
            Repeat { IsLazy: false, Max: Repeat.Unbounded } loop when loop.Body.Contains(PatternShapes.IsChoice) =>
            [
                loop,
            ],
            Repeat or Lookaround { IsBehind: true } => [],
            _ => node.Children.SelectMany(OutermostGroupsOf),
        };

    private static bool HasUnboundedRepeat(RegexNode node) =>
        node.Contains(inner => inner is Repeat { Max: Repeat.Unbounded });
}
