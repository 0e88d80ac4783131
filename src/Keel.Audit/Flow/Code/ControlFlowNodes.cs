namespace Keel.Audit.Flow.Code;

/// <summary>Nodes that run in order. Its value is that of the last.</summary>
/// <param name="HasScope">
/// Whether variables declared with <see cref="Binding.Block"/> go out of scope at the end of this block.
/// </param>
internal sealed record Block(Node[] Nodes, bool HasScope = false) : Node;

/// <summary>
/// An <c>if</c> statement or a conditional expression. An absent branch is <see cref="Node.Unknown"/>.
/// </summary>
internal sealed record If(Node Condition, Node Then, Node Else) : Node;

/// <summary>Runs its body for as long as the condition holds.</summary>
/// <param name="Step">Runs after each pass, also after a <c>continue</c>.</param>
/// <param name="TestsFirst">False for a <c>do</c> loop, whose first pass always runs.</param>
internal sealed record Loop(Node Condition, Node Body, Node Step, bool TestsFirst = true) : Node;

/// <summary>
/// Runs its body for each entry of a sequence. Before each pass, the entry is stored in the hidden variables
/// <see cref="Key"/> and <see cref="Value"/>. The body begins by copying them to the loop variables that the source
/// declares.
/// </summary>
internal sealed record ForEach(Node Sequence, Node Body) : Node
{
    public const string Key = "<key>";
    public const string Value = "<value>";

    /// <summary>What the only variable of a loop gets, if the dialect <see cref="Dialect.HasRangeLoops"/>.</summary>
    public const string KeyOrValue = "<key or value>";
}

/// <summary>
/// Runs the first case whose test is true, or else the default. It has no value to switch on: each test is a whole
/// condition, so it also serves for a chain of <c>else if</c>.
/// </summary>
/// <param name="TakesBreak">Whether a break leaves the switch rather than the loop around it.</param>
internal sealed record Switch(Case[] Cases, bool TakesBreak) : Node;

/// <summary>One branch of a <see cref="Switch"/>.</summary>
/// <param name="Test">Null for the default.</param>
/// <param name="FallsThrough">The next case's body runs too, unless this one jumps away.</param>
internal readonly record struct Case(Node? Test, Node Body, bool FallsThrough);

/// <summary>
/// Runs its body, and any one of the handlers if that throws. In a handler, the variable <see cref="Thrown"/> holds the
/// exception.
/// </summary>
internal sealed record Try(Node Body, Node[] Handlers, Node? Finally) : Node
{
    public const string Thrown = "<thrown>";
}

/// <summary>In a handler of a <see cref="Try"/>, the exception that the handler gives a name to.</summary>
/// <param name="Types">The types that the handler catches, as they are written. It is empty if it names none.</param>
internal sealed record Caught(string Types, Extent At) : LocatedNode(At);

/// <summary>A statement that a <c>break</c> or <c>continue</c> can name.</summary>
internal sealed record Labelled(string Label, Node Body) : Node;

/// <summary>A statement such as <c>return</c>, <c>break</c> or <c>throw</c>. See <see cref="JumpKind"/>.</summary>
/// <param name="Value">
/// The value that is returned, thrown, yielded or deferred. For a break, it is the result of the statement that the
/// break exits.
/// </param>
/// <param name="Label">The statement that a break or continue names. Null for the innermost.</param>
internal sealed record Jump(JumpKind Kind, Node Value, Extent At = default, string? Label = null) : LocatedNode(At)
{
    /// <summary>The label of a return in a block that leaves the method around the block, as in Ruby.</summary>
    public const string EnclosingMethod = "<method>";

    /// <summary>A variable that replaces a function's result if a deferred call assigns to it.</summary>
    public const string DeferredResult = "<result>";
}

/// <summary>Where a <see cref="Jump"/> leads.</summary>
internal enum JumpKind
{
    Return,
    Break,
    Continue,
    Throw,

    /// <summary>Ends the program.</summary>
    Exit,

    /// <summary>
    /// Produces the value as the next item of a generator. Execution continues with the next statement.
    /// </summary>
    Yield,

    /// <summary>
    /// Postpones evaluating the value until the function ends. Execution continues with the next statement.
    /// </summary>
    Defer,
}
