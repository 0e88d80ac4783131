using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;

namespace Keel.Audit.Workflows;

/// <summary>One <c>${{ }}</c> in the value of a setting.</summary>
/// <param name="Start">Where it starts in the value.</param>
/// <param name="Site">Where it is in the file. YAML's quotes and indentation set this apart from the value.</param>
/// <param name="Expression">Null if it could not be parsed.</param>
internal sealed record Interpolation(int Start, int Length, Site Site, Expression? Expression)
{
    public const string Opening = "${{";

    private const string Closing = "}}";

    public static List<Interpolation> FindAll(SourceFile file, Setting setting)
    {
        var value = setting.Value ?? "";
        var settingEnd = Math.Clamp(setting.End, setting.Start, file.Text.Length);

        // The value and the file have the same interpolations in the same order, unless the value is an alias.
        var inFile = new Queue<(int Start, int End)>(RangesIn(file.Text, setting.Start, settingEnd));
        List<Interpolation> found = [];
        foreach (var (start, end) in RangesIn(value, from: 0, to: value.Length))
        {
            var (siteStart, siteEnd) = inFile.Count > 0 ? inFile.Dequeue() : (setting.Start, settingEnd);
            var expression = ExpressionParser.Parse(value[(start + Opening.Length)..(end - Closing.Length)]);
            found.Add(new Interpolation(start, end - start, new Site(file.Path, siteStart, siteEnd), expression));
        }

        return found;
    }

    private static IEnumerable<(int Start, int End)> RangesIn(string text, int from, int to)
    {
        while (true)
        {
            var start = text.IndexOf(Opening, from, to - from, StringComparison.Ordinal);
            if (start < 0 || FindEnd(text, start, to) is not { } end)
            {
                yield break;
            }

            yield return (start, end);
            from = end;
        }
    }

    /// <summary>The position after the closing braces. Braces inside a string do not count.</summary>
    private static int? FindEnd(string text, int start, int limit)
    {
        var isInString = false;
        for (var position = start; position < limit; position++)
        {
            if (text[position] == '\'')
            {
                isInString = !isInString;
            }
            else if (!isInString && text.AsSpan(position..limit).StartsWith(Closing))
            {
                return position + Closing.Length;
            }
        }

        return null;
    }
}
