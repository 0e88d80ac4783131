using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

/// <summary>Shows a unified diff with line numbers, and with the words marked that changed within a line.</summary>
internal static partial class DiffView
{
    private const int MaxLines = 2000,
        MaxComparedLength = 1000;

    private static readonly CustomFunctionChunker Words = new(text =>
        [.. Word().Matches(text).Select(word => word.Value)]
    );

    /// <summary>A line that starts with <c>diff</c> names the file that follows.</summary>
    public static IEnumerable<Line> Render(string diff, int width, Line margin)
    {
        var lines = diff.Replace("\r\n", "\n").TrimEnd('\n').Split('\n');
        var (old, now, isInHunk) = (0, 0, false);
        for (var i = 0; i < Math.Min(lines.Length, MaxLines); i++)
        {
            var text = lines[i];
            isInHunk &= !text.StartsWith("diff ");
            if (Hunk().Match(text) is { Success: true } hunk)
            {
                if (isInHunk)
                {
                    yield return new Line().Add(margin).Add("    ⋮", Style.Dim);
                }

                (old, now, isInHunk) = (
                    Math.Max(int.Parse(hunk.Groups[1].Value), 1),
                    Math.Max(int.Parse(hunk.Groups[2].Value), 1),
                    true
                );
            }
            else if (isInHunk && text is not ['\\', ..])
            {
                var (sign, body) = (text.FirstOrDefault(' '), text[Math.Min(1, text.Length)..]);
                var colour = sign switch
                {
                    '+' => Style.Green,
                    '-' => Style.Red,
                    _ => Style.Plain,
                };
                var gutter = new Line()
                    .Add(margin)
                    .Add($"{(sign == '-' ? old : now), 5} ", Style.Dim)
                    .Add($"{sign} ", colour);
                (old, now) = (old + (sign == '+' ? 0 : 1), now + (sign == '-' ? 0 : 1));
                foreach (
                    var row in Marked(body, Counterpart(lines, i), colour)
                        .Wrap(width, gutter, new Line().Add(margin).Add("        "))
                )
                {
                    yield return row;
                }
            }
            else if (text is not ("" or ['-' or '+' or '\\', ..]) && !text.StartsWith("index "))
            {
                yield return new Line()
                    .Add(margin)
                    .Add(text.StartsWith("diff ") ? text[(text.LastIndexOf(" b/") + 3)..] : text, Style.Bold);
            }
        }

        if (lines.Length > MaxLines)
        {
            yield return new Line()
                .Add(margin)
                .Add($"{lines.Length - MaxLines} more lines of the diff are not shown.", Style.Yellow);
        }
    }

    /// <summary>Where some lines replace others, the line in the same position on the other side.</summary>
    private static string? Counterpart(string[] lines, int at)
    {
        var (sign, start, end) = (lines[at].FirstOrDefault(), at, at);
        for (; sign is '+' or '-' && start > 0 && lines[start - 1].StartsWith(sign); start--) { }
        for (; sign is '+' or '-' && end < lines.Length && lines[end].StartsWith(sign); end++) { }
        var other =
            sign == '-'
                ? lines.Skip(end).TakeWhile(line => line.StartsWith('+'))
                : lines.Take(start).Reverse().TakeWhile(line => line.StartsWith('-')).Reverse();
        return sign is '+' or '-' ? other.ElementAtOrDefault(at - start)?[1..] : null;
    }

    private static Line Marked(string text, string? other, Style colour)
    {
        if (other is null || text.Length + other.Length > MaxComparedLength)
        {
            return new Line(text, colour);
        }

        var diff = Differ.Instance.CreateDiffs(text, other, ignoreWhiteSpace: false, ignoreCase: false, Words);
        var changed = diff
            .DiffBlocks.SelectMany(block => Enumerable.Range(block.DeleteStartA, block.DeleteCountA))
            .ToHashSet();

        // Marking nearly all of a line says nothing.
        var marks = changed.Count < diff.PiecesOld.Count * 0.8 ? Style.Reverse : Style.Plain;
        return diff
            .PiecesOld.Index()
            .Aggregate(new Line(), (line, piece) =>
                line.Add(piece.Item, changed.Contains(piece.Index) ? colour | marks : colour)
            );
    }

    [GeneratedRegex(@"^@@ -(\d{1,9})(?:,\d+)? \+(\d{1,9})")]
    private static partial Regex Hunk();

    [GeneratedRegex(@"[\w\x80-\uffff]+|\s+|.")]
    private static partial Regex Word();
}
