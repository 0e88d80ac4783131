using System.Text.RegularExpressions;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Libraries;

internal enum Input
{
    /// <summary>Arguments, environment, files and stored data.</summary>
    Local,

    /// <summary>A parameter, in a file that is audited without its callers.</summary>
    Caller,

    /// <summary>Remote, to a handler that only administrators may call.</summary>
    Privileged,

    Remote,

    /// <summary>Stands for whatever a caller passes, while a summary is worked out.</summary>
    Parameter,
}

/// <summary>What a library function does with data, in terms that the solver can carry out.</summary>
internal enum Operation
{
    None,

    // Results.
    Clean,
    Number,
    Same,
    Decode,
    Format,
    Setting,
    Fill,
    Store,
    Keep,
    Recall,
    Exit,
    Throw,
    Recover,

    // Constants and comparisons.
    Size,
    IsEmpty,
    Equals,
    Contains,
    StartsWith,
    EndsWith,
    CharAt,
    Substring,
    IndexOf,
    Upper,
    Lower,
    Trim,

    // Collections.
    NewList,
    NewMap,
    List,
    Copy,
    Concat,
    Without,
    Append,
    Prepend,
    Extend,
    Put,
    Get,
    Remove,
    Pop,
    Shift,
    Clear,
    Keys,
    Values,
    Entries,
    Next,
    Disorder,
    Merge,

    // Functions and reflection.
    Call,
    Apply,
    Bind,
    Invoke,
    Start,
    Then,
    Map,
    Filter,
    Find,
    Promise,
    GetMember,
    SetMember,
    GetClass,
    Instantiate,
}

/// <summary>An argument by index or name, all from an index on, or the receiver.</summary>
internal readonly record struct Position(int Index, string? Name = null, bool AndLater = false)
{
    public const int Receiver = -1,
        Named = -2;
}

/// <summary>Holds if what is known of the value at a position matches.</summary>
internal sealed record Condition(Position[] Positions, Lazy<Regex> Pattern)
{
    private const int MaxRemembered = 256;

    // The same few texts come again and again, and the expression is only interpreted.
    private readonly Dictionary<string, bool> _answers = [];
    private readonly Lock _lock = new();

    public bool Matches(string text)
    {
        // The user's own models serve the solvers of all languages.
        using var held = _lock.EnterScope();
        if (!_answers.TryGetValue(text, out var answer))
        {
            if (_answers.Count == MaxRemembered)
            {
                _answers.Clear();
            }

            _answers[text] = answer = Pattern.Value.IsMatch(text);
        }

        return answer;
    }
}

/// <summary>One entry of a model file. It may say several things of the same functions.</summary>
internal sealed class LibraryModel
{
    public required string[] Patterns { get; init; }

    /// <summary>The user's own models also apply to functions of the scanned program.</summary>
    public bool IsCustom { get; init; }

    public Input? Source { get; init; }

    public Rule? Sink { get; init; }

    /// <summary>The bit of <see cref="Sink"/>'s kind.</summary>
    public ulong SinkKind { get; init; }

    /// <summary>Only the value itself counts, not what an object holds.</summary>
    public bool IsShallow { get; init; }

    /// <summary>Reported whatever the data, when the conditions hold.</summary>
    public Rule? Reports { get; init; }

    public ulong Sanitizes { get; init; }

    /// <summary>The kinds that the checked value is safe for if the result is true, or false, or if the call returns at all.</summary>
    public ulong SafeIfTrue { get; init; }

    public ulong SafeIfFalse { get; init; }

    public ulong Validates { get; init; }

    /// <summary>A check counts only on data that was sanitized for these.</summary>
    public ulong Requires { get; init; }

    /// <summary>A check on this part of a value, such as a URL's host, makes the whole safe for these.</summary>
    public ulong Decides { get; init; }

    public Operation Does { get; init; }

    /// <summary>The path that the result also has.</summary>
    public string? Type { get; init; }

    /// <summary>The path that the receiver has from now on.</summary>
    public string? Tags { get; init; }

    /// <summary>It has no effect on values that hold no input.</summary>
    public bool NeedsInput => this is { Source: null, Reports: null, Does: Operation.None, Type: null, Tags: null };

    /// <summary>Null where the entry does not say.</summary>
    public Position[]? At { get; init; }

    /// <summary>All must hold.</summary>
    public Condition[] When { get; init; } = [];

    /// <summary>None may hold.</summary>
    public Condition[] Unless { get; init; } = [];
}
