namespace Keel.Audit.Backtracking.Syntax;

/// <summary>The options of a regular expression that bear on what it matches, or on how long that takes.</summary>
[Flags]
internal enum RegexFlags
{
    None = 0,
    IgnoreCase = 1,

    /// <summary><c>^</c> and <c>$</c> match at each line.</summary>
    Multiline = 1 << 1,

    /// <summary>A dot also matches a line break.</summary>
    DotAll = 1 << 2,

    /// <summary>White space and comments in the pattern are ignored.</summary>
    Verbose = 1 << 3,

    /// <summary>The pattern is read in the engine's Unicode mode.</summary>
    Unicode = 1 << 4,

    /// <summary><c>\w</c>, <c>\d</c> and <c>\s</c> match only ASCII.</summary>
    Ascii = 1 << 5,

    /// <summary>A match is tried at the start of the text only.</summary>
    Anchored = 1 << 6,

    /// <summary>The search goes on after a match.</summary>
    Global = 1 << 7,

    /// <summary>Quantifiers are lazy unless they are followed by <c>?</c>.</summary>
    Ungreedy = 1 << 8,

    /// <summary><c>$</c> does not match before a final line feed.</summary>
    DollarEndOnly = 1 << 9,

    /// <summary>Matching cannot take long: the engine does not backtrack, has a timeout, or takes plain text.</summary>
    Limited = 1 << 10,
}
