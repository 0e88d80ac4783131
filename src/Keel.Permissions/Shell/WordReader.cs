using System.Text;

namespace Keel.Permissions.Shell;

/// <summary>Applies bash's quoting to the source of one word. It reads the text, so it does not depend on how the grammar split the word up.</summary>
internal static class WordReader
{
    public static Word Read(string source, string home)
    {
        var text = new StringBuilder();
        var (kind, known, quote, hasQuotedWildcard) = (WordKind.Literal, -1, '\0', false);
        var i = 0;
        if (source is "~" or ['~', '/', ..])
        {
            text.Append(home);
            i++;
        }

        for (; i < source.Length; i++)
        {
            var (c, isQuoted) = (source[i], quote != '\0');
            var next = i + 1 < source.Length ? source[i + 1] : '\0';
            if (c == quote || (!isQuoted && c is '"' or '\''))
            {
                quote = isQuoted ? '\0' : c;
                continue;
            }

            if (c == '\\' && next != '\0' && (!isQuoted || (quote == '"' && next is '"' or '\\' or '$' or '`' or '\n')))
            {
                (c, isQuoted) = (source[++i], true);
                if (c == '\n')
                {
                    continue;
                }
            }
            else if (KindOf(source, i, quote) is not WordKind.Literal and var found)
            {
                (kind, known) = (found > kind ? found : kind, known < 0 ? text.Length : known);
            }

            hasQuotedWildcard |= isQuoted && c is '*' or '?' or '[' or '\\';
            text.Append(c);
        }

        // Once the quotes are gone, a quoted wildcard could not be told from a live one.
        kind = kind == WordKind.Pattern && hasQuotedWildcard ? WordKind.Unknown : kind;
        return new Word(text.ToString(), kind, text.ToString(0, known < 0 ? text.Length : known));
    }

    private static WordKind KindOf(string source, int at, char quote) =>
        (source[at], quote) switch
        {
            (_, '\'') => WordKind.Literal,
            ('`', _) => WordKind.Unknown,
            ('$', _) => source.AsSpan(at + 1) is [] or [' ' or '/' or '|' or '\\' or '.' or ')', ..]
            || (quote == '"' && source[at + 1] == '"')
                ? WordKind.Literal
                : WordKind.Unknown,
            (_, '"') => WordKind.Literal,
            ('*' or '?', _) => WordKind.Pattern,
            ('[', _) when source.IndexOf(']', at) > 0 => WordKind.Pattern,
            ('{', _)
                when source.IndexOf('}', at) > 0
                    && (source.IndexOf(',', at) > 0 || source.IndexOf("..", at, StringComparison.Ordinal) > 0) =>
                WordKind.Unknown,
            ('~', _) when at == 0 || source[at - 1] is '=' or ':' => WordKind.Unknown,
            ('(' or ')' or '<' or '>', _) => WordKind.Unknown,
            _ => WordKind.Literal,
        };
}
