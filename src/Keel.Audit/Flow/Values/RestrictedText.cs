using Keel.Audit.Flow.Libraries;
using static Keel.Audit.Flow.Values.SpecialCharacters;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// Says which kinds of sink are safe from input with given restrictions. This is how a hand-written check or escaper is
/// judged: by whether it has dealt with every character that the sink's own syntax gives a meaning to.
/// </summary>
internal static class RestrictedText
{
    /// <summary>The sinks that can be exploited without any of the characters of <see cref="NoSyntax"/>.</summary>
    private const ulong OpenToPlainText =
        SinkKinds.Paths
        | SinkKinds.Sql
        | SinkKinds.XPath
        | SinkKinds.Argument
        | SinkKinds.Header
        | SinkKinds.Ssrf
        | SinkKinds.Redirect;

    /// <summary>Words, and lists of them. Such text is safe everywhere, so its taint is dropped.</summary>
    private static readonly Restriction Words = AtMost("-,");

    /// <summary>Text that cannot quote, nest, substitute or end a statement in any common language.</summary>
    private static readonly Restriction NoSyntax = Without("'\"`\\<>(){}[]$;|&\n");

    /// <summary>Each row is one way to be safe. A kind of sink may have several.</summary>
    private static readonly Defence[] Defences =
    [
        // Inside an attribute, Quoting takes this restriction away unless the attribute's quote is dealt with too.
        new(SinkKinds.Xss, Without("<")),
        new(SinkKinds.Xss, Restriction.InJson),
        new(SinkKinds.Sql | SinkKinds.XPath, Restriction.InSingleQuotes | Restriction.SingleQuotesEscaped),
        new(SinkKinds.Sql | SinkKinds.XPath, Restriction.InDoubleQuotes | Restriction.DoubleQuotesEscaped),
        new(SinkKinds.Sql, Restriction.InBackticks | Without("`")),
        // Outside quotes, white space is enough to add a clause, and a comment can stand in for white space.
        new(SinkKinds.Sql | SinkKinds.XPath, Without("'\"`;(* \t\r\n")),
        new(SinkKinds.Command, Restriction.InSingleQuotes | Without("'")),
        new(SinkKinds.Command, Restriction.InDoubleQuotes | Restriction.DoubleQuotesEscaped | Without("$`")),
        new(SinkKinds.Command, Without(";&|$`>") | Restriction.LessThanEscaped | Restriction.LineFeedsEscaped),
        new(SinkKinds.Argument, Restriction.NoLeadingDash),
        new(SinkKinds.Argument, NoSyntax | Without("= ")),
        new(SinkKinds.Code, Restriction.InSingleQuotes | Restriction.SingleQuotesEscaped | Without("\\")),
        // PHP and Ruby evaluate what follows "$" or "#{" between double quotes.
        new(SinkKinds.Code, Restriction.InDoubleQuotes | Restriction.DoubleQuotesEscaped | Without("\\${")),
        new(SinkKinds.Template, Without("{<$")),
        new(SinkKinds.Ldap, Without("()*")),
        new(SinkKinds.Regex, Without("(*+{")),
        new(SinkKinds.Header, Without("\r\n")),
        new(SinkKinds.Log, Without("\n")),
        new(SinkKinds.Paths, Without("/")),
        new(SinkKinds.Paths, Restriction.NoParentSegment | Restriction.NotAbsolute),
        new(SinkKinds.Paths, Restriction.NoParentSegment | Restriction.BehindBase),
        new(SinkKinds.Ssrf, Without("./:")),
        new(
            SinkKinds.Redirect,
            Restriction.NoScheme | Restriction.NoLeadingSlashes | Restriction.NoLeadingSlashAndBackslash
        ),
        new(~(SinkKinds.Markers | OpenToPlainText), NoSyntax),
    ];

    /// <summary>The kinds of sink that are safe. It is <see cref="SinkKinds.All"/> if the input is harmless.</summary>
    /// <param name="safeKinds">What sanitizers have made the input safe for. These kinds are in the result.</param>
    public static ulong SafeKindsOf(Restriction restriction, ulong safeKinds)
    {
        if (restriction == Restriction.None)
        {
            return safeKinds;
        }

        if (restriction.HasFlag(Words))
        {
            return SinkKinds.All;
        }

        foreach (var defence in Defences)
        {
            if (restriction.HasFlag(defence.Needs))
            {
                safeKinds |= defence.Kinds;
            }
        }

        var isQuoted = (restriction & (Restriction.InSingleQuotes | Restriction.InDoubleQuotes)) != 0;
        var hasEscapedQuotes = (safeKinds & SinkKinds.SqlQuotes) != 0;
        return isQuoted && hasEscapedQuotes ? safeKinds | SinkKinds.Sql : safeKinds;
    }

    private readonly record struct Defence(ulong Kinds, Restriction Needs);
}
