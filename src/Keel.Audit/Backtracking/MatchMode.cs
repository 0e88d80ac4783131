namespace Keel.Audit.Backtracking;

/// <summary>Where in a text a function looks for matches. The same pattern can be slow in one mode only.</summary>
internal enum MatchMode
{
    /// <summary>It tries each position in turn, until one matches.</summary>
    First,

    /// <summary>It tries each position in turn, and goes on after each match.</summary>
    All,

    /// <summary>It tries only the start of the text.</summary>
    Start,

    /// <summary>It tries only the start, and the match must reach the end.</summary>
    Whole,
}
