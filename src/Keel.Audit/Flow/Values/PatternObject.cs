using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// A regular expression, or a string that looks like one. As a referent it survives a join, which a constant does not,
/// so an element of a table of patterns refers to each of them.
/// </summary>
/// <param name="site">Where its text is written.</param>
/// <param name="isCompiled">Whether it is a regular expression, and not just a string.</param>
internal sealed class PatternObject(string text, RegexFlags flags, Site site, bool isCompiled) : Referent
{
    /// <summary>How many patterns a value may refer to. A table of rules or of browsers has a hundred or two.</summary>
    public const int MostPerValue = 256;

    public string Text => text;

    public RegexFlags Flags => flags;

    public Site Site => site;

    public bool IsCompiled => isCompiled;

    /// <summary>What it becomes when it is joined to other text. Null if that is <see cref="Text"/>.</summary>
    public string? EmbeddedText { get; init; }

    /// <summary>The pattern that a value certainly is. Null if it may be none, or one of several.</summary>
    public static PatternObject? SingleIn(Value value)
    {
        PatternObject? single = null;
        foreach (var referent in value.Referents)
        {
            if (referent is not PatternObject pattern)
            {
                continue;
            }

            if (single is not null)
            {
                return null;
            }

            single = pattern;
        }

        return single;
    }
}
