using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// One entry of a model file: the functions that it matches, the conditions under which it applies, and its effects.
/// An entry may have several effects. Each <c>ulong</c> is a set of <see cref="SinkKinds"/>, with a bit for each.
/// </summary>
internal sealed class LibraryModel
{
    /// <summary>Patterns for the end of an <see cref="ApiPath"/>, with their braces not yet expanded.</summary>
    public required string[] Patterns { get; init; }

    /// <summary>Whether the user wrote it. Such a model also applies to functions of the scanned program.</summary>
    public bool IsCustom { get; init; }

    /// <summary>The kind of input that the result is.</summary>
    public InputKind? Source { get; init; }

    /// <summary>The rule that is reported when input reaches the operands.</summary>
    public Rule? Sink { get; init; }

    /// <summary>The bit of <see cref="Sink"/>'s kind.</summary>
    public ulong SinkKind { get; init; }

    /// <summary>Whether only the operand itself counts for the sink, and not what an object holds.</summary>
    public bool IsShallow { get; init; }

    /// <summary>The rule that is reported whatever the data, when the conditions hold.</summary>
    public Rule? Reports { get; init; }

    /// <summary>The kinds that the result is safe for.</summary>
    public ulong Sanitizes { get; init; }

    /// <summary>The kinds that the checked value is safe for if the result is true.</summary>
    public ulong SafeIfTrue { get; init; }

    /// <summary>The kinds that the checked value is safe for if the result is false.</summary>
    public ulong SafeIfFalse { get; init; }

    /// <summary>The kinds that the checked value is safe for if the call returns at all.</summary>
    public ulong Validates { get; init; }

    /// <summary>A check counts only for data that is already safe for these kinds.</summary>
    public ulong Requires { get; init; }

    /// <summary>A check on the result, such as a URL's host, makes the whole value safe for these kinds.</summary>
    public ulong Decides { get; init; }

    public Operation Does { get; init; }

    /// <summary>A path that the result has in addition to its own.</summary>
    public string? Type { get; init; }

    /// <summary>A path that the receiver has after the call.</summary>
    public string? Tags { get; init; }

    /// <summary>Whether it has no effect on values that hold no input.</summary>
    public bool NeedsInput => this is { Source: null, Reports: null, Does: Operation.None, Type: null, Tags: null };

    /// <summary>The operands. Null if the entry does not say, and then each effect has its own default.</summary>
    public OperandPosition[]? Operands { get; init; }

    /// <summary>The model applies only if all of these hold.</summary>
    public Condition[] When { get; init; } = [];

    /// <summary>The model applies only if none of these holds.</summary>
    public Condition[] Unless { get; init; } = [];
}
