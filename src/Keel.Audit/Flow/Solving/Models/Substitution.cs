using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>The replacement of every occurrence of one text by another.</summary>
/// <param name="New">It has a <see cref="Value.Gap"/> for each part that is not known.</param>
internal readonly record struct Substitution(string Old, string New)
{
    /// <summary>
    /// Whether it turns an entity or a percent escape back into a character that may open a tag or a path.
    /// </summary>
    public bool Decodes => New is "<" or "/" or "." && Old is ['&', .., ';'] or ['%', _, _];

    /// <summary>The restriction that holds afterwards.</summary>
    /// <param name="handlesBackslash">Whether the input's own backslashes are escaped or gone.</param>
    public Restriction Achieves(bool handlesBackslash)
    {
        // What is left of a run of dots is at most one. Removing "../" is no such thing, since "....//" becomes "../".
        if (Old == "..")
        {
            return New.Contains('.') ? Restriction.None : Restriction.NoParentSegment;
        }

        if (Old.Length != 1)
        {
            return Restriction.None;
        }

        if (!New.Contains(Old[0]) || IsEncoding || IsShellQuoting)
        {
            return SpecialCharacters.Without(Old);
        }

        if (New == Old + Old && Old is "'" or "\"" or "`" or "\\")
        {
            return SpecialCharacters.EscapedByBackslash(Old);
        }

        var isEscaped = handlesBackslash && New.TrimStart('\\') == Old && New.Length > 1;
        return isEscaped ? SpecialCharacters.EscapedByBackslash(Old) : Restriction.None;
    }

    /// <summary>Those of the input's restrictions that no longer hold afterwards.</summary>
    public Restriction Lifts(Restriction before)
    {
        var canOccur = Old.Length != 1 || !before.HasFlag(SpecialCharacters.Without(Old));
        if (!canOccur)
        {
            return Restriction.None;
        }

        // Removing what stands between two dots brings them together.
        if (New.Length == 0 && !before.HasFlag(SpecialCharacters.Without(".")))
        {
            return Restriction.NoParentSegment;
        }

        return New == "/" && Old != "//" ? SpecialCharacters.Without("/") : Restriction.None;
    }

    /// <summary>
    /// Whether the character only introduces its own escape, as in <c>&amp;amp;</c>, <c>%25</c> or <c>\5c</c>.
    /// </summary>
    private bool IsEncoding => Old is "&" or "%" or "\\" or "#" or ";" && New.Any(char.IsAsciiLetterOrDigit);

    /// <summary>A shell has no escapes between single quotes, so these close the quotes and open them again.</summary>
    private bool IsShellQuoting => Old == "'" && New is @"'\''" or @"'\\''" or "'\"'\"'";
}
