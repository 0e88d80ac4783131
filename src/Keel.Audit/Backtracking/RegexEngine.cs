using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking;

/// <summary>
/// An engine that backtracks: its syntax, and the defence that its current versions have against slow patterns. A
/// pattern that is slow only without that defence is still a flaw where an older version runs, so it is reported with a
/// lower severity.
/// </summary>
internal sealed class RegexEngine
{
    public static readonly RegexEngine JavaScript = new()
    {
        Syntax = RegexSyntax.JavaScript,
        RejectsEmptyIterations = true,
        UnsetGroupsMatchEmpty = true,
    };

    public static readonly RegexEngine Python = new() { Syntax = RegexSyntax.Python, HasWholeMatch = true };

    public static readonly RegexEngine Java = new()
    {
        Syntax = RegexSyntax.Java,
        HasWholeMatch = true,
        Memory = LoopMemory.OutermostGroups,
        DefenceNote = "Java 9 and later are faster on this pattern",
    };

    public static readonly RegexEngine DotNet = new()
    {
        Syntax = RegexSyntax.DotNet,
        Memory = LoopMemory.LeadingRun,
        DefenceNote = ".NET Framework is affected, but current .NET is not",
    };

    public static readonly RegexEngine Pcre = new()
    {
        Syntax = RegexSyntax.Pcre,
        Memory = LoopMemory.FirstRuns,
        LimitsBacktracking = true,
        DefenceNote = "PHP's JIT or its pcre.backtrack_limit cuts this short, and the match may then fail",
    };

    public static readonly RegexEngine Ruby = new()
    {
        Syntax = RegexSyntax.Ruby,
        Memory = LoopMemory.Everything,
        EmbedsPatternsAsGroups = true,
        DefenceNote = "Ruby 3.3 and later take linear time on this pattern",
    };

    public required RegexSyntax Syntax { get; init; }

    /// <summary>An optional iteration that takes no character fails. Otherwise it ends its loop.</summary>
    public bool RejectsEmptyIterations { get; init; }

    /// <summary>A reference to a group that has not matched succeeds.</summary>
    public bool UnsetGroupsMatchEmpty { get; init; }

    /// <summary>Whether some function uses <see cref="MatchMode.Whole"/>.</summary>
    public bool HasWholeMatch { get; init; }

    /// <summary>A pattern that is joined to text becomes a group with its own flags.</summary>
    public bool EmbedsPatternsAsGroups { get; init; }

    public LoopMemory Memory { get; init; }

    /// <summary>An attempt fails after a fixed amount of backtracking, which ends exponential growth.</summary>
    public bool LimitsBacktracking { get; init; }

    /// <summary>What a report says of a pattern that the defence makes faster. Null if there is no defence.</summary>
    public string? DefenceNote { get; init; }
}

/// <summary>
/// The loops for which an engine remembers where they have failed, so that it does not try there again.
/// </summary>
internal enum LoopMemory
{
    None,

    /// <summary>A repeated character at the very start of the pattern, outside any capturing group.</summary>
    LeadingRun,

    /// <summary>The first repeated character of each alternative.</summary>
    FirstRuns,

    /// <summary>Each greedy, unbounded repetition of a group that is not inside another repetition.</summary>
    OutermostGroups,

    /// <summary>Every choice, which makes matching linear. A group that captures in a lookaround prevents it.</summary>
    Everything,
}
