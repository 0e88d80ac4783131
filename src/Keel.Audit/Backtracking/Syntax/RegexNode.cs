namespace Keel.Audit.Backtracking.Syntax;

/// <summary>
/// A node of a parsed regular expression. The parser has already applied the flags, so a node means the same in every
/// syntax. A group that does not capture has no node of its own.
/// </summary>
internal abstract record RegexNode
{
    public virtual RegexNode[] Children => [];

    /// <summary>Whether this node or any node inside it passes a test.</summary>
    public bool Contains(Func<RegexNode, bool> test) =>
        test(this) || Array.Exists(Children, child => child.Contains(test));
}

/// <summary>One character out of a set.</summary>
internal sealed record Character(CharSet Set) : RegexNode;

/// <summary>The items one after another. With no items, it matches the empty text.</summary>
internal sealed record Sequence(RegexNode[] Items) : RegexNode
{
    public override RegexNode[] Children => Items;
}

/// <summary>Branches that are tried from first to last.</summary>
internal sealed record Alternation(RegexNode[] Branches) : RegexNode
{
    public override RegexNode[] Children => Branches;
}

/// <summary>A quantifier. A possessive one is a repeat inside an <see cref="AtomicGroup"/>.</summary>
/// <param name="Max">It is <see cref="Unbounded"/> if there is no limit.</param>
/// <param name="Source">Where the body and the quantifier stand in the pattern.</param>
internal sealed record Repeat(RegexNode Body, int Min, int Max, bool IsLazy, Range Source) : RegexNode
{
    public const int Unbounded = int.MaxValue;

    public override RegexNode[] Children => [Body];
}

/// <summary>A group that captures. Groups are numbered from 1.</summary>
internal sealed record CaptureGroup(RegexNode Body, int Number) : RegexNode
{
    public override RegexNode[] Children => [Body];
}

/// <summary>A group that keeps its first match, and is never backtracked into.</summary>
internal sealed record AtomicGroup(RegexNode Body) : RegexNode
{
    public override RegexNode[] Children => [Body];
}

/// <summary>A lookahead or a lookbehind.</summary>
internal sealed record Lookaround(RegexNode Body, bool IsBehind, bool IsNegative) : RegexNode
{
    public override RegexNode[] Children => [Body];
}

/// <summary>The text that a group has captured.</summary>
internal sealed record Backreference(int Number) : RegexNode;

/// <summary>A test of the position, which takes no character.</summary>
internal sealed record Anchor(AnchorKind Kind) : RegexNode;

/// <summary>The positions that an <see cref="Anchor"/> can ask for.</summary>
internal enum AnchorKind
{
    TextStart,
    LineStart,
    TextEnd,

    /// <summary>The end of the text, or the position before a line feed that ends the text.</summary>
    LastLineEnd,
    LineEnd,
    WordBoundary,
    NotWordBoundary,
}

/// <summary>A whole regular expression.</summary>
/// <param name="Text">The pattern without any delimiters, to which <see cref="Repeat.Source"/> refers.</param>
/// <param name="Flags">The flags that were given with it, or that follow its delimiter.</param>
/// <param name="Groups">Its capturing groups. Group 1 comes first.</param>
/// <param name="WordCharacters">What <c>\b</c> takes for the characters of a word.</param>
/// <param name="LineBreaks">The characters that end a line.</param>
internal sealed record ParsedRegex(
    string Text,
    RegexFlags Flags,
    RegexNode Root,
    CaptureGroup[] Groups,
    CharSet WordCharacters,
    CharSet LineBreaks
);
