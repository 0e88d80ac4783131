namespace Keel.Audit.Flow.Templates;

/// <summary>Finds where a piece of code ends inside a template, without parsing that code.</summary>
internal static class Brackets
{
    public const int NotFound = -1;

    public static bool IsQuote(char character) => character is '"' or '\'' or '`';

    /// <summary>The length of a string with its quotes. One that nothing closes takes all of the text.</summary>
    public static int LengthOfString(ReadOnlySpan<char> text)
    {
        for (var index = 1; index < text.Length; index++)
        {
            if (text[index] == text[0])
            {
                return index + 1;
            }

            if (text[index] == '\\')
            {
                index++;
            }
        }

        return text.Length;
    }

    /// <summary>
    /// The position of the first delimiter that is in no string and in no inner bracket. The search ends at a bracket
    /// that closes nothing.
    /// </summary>
    public static int FindOutside(string source, int start, string delimiter)
    {
        var depth = 0;
        for (var position = start; position < source.Length && depth >= 0; position++)
        {
            var rest = source.AsSpan(position);
            if (depth == 0 && rest.StartsWith(delimiter))
            {
                return position;
            }

            if (IsQuote(rest[0]))
            {
                position += LengthOfString(rest) - 1;
            }
            else if (rest[0] is '(' or '[' or '{')
            {
                depth++;
            }
            else if (rest[0] is ')' or ']' or '}')
            {
                depth--;
            }
        }

        return NotFound;
    }

    /// <summary>The position of the bracket that closes the one at this position.</summary>
    public static int FindClosing(string source, int opening)
    {
        var closer = source[opening] switch
        {
            '(' => ")",
            '[' => "]",
            _ => "}",
        };
        return FindOutside(source, opening + 1, closer);
    }
}
