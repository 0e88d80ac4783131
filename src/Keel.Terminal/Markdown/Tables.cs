using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>Lays a table out within the screen's width, wrapping its widest columns.</summary>
internal static partial class Tables
{
    private const int MinColumn = 6,
        Gap = 2;

    public static List<Line> Render(List<string> source, int width)
    {
        var rows = source.ConvertAll(Split);
        if (
            rows is not [var head, var rule, ..]
            || !rule.All(cell => cell.Length > 0 && cell.All(c => c is '-' or ':'))
            || head.Length * (MinColumn + Gap) > width
        )
        {
            return [.. source.SelectMany(line => Line.Wrapped(line, Style.Plain, width))];
        }

        rows.RemoveAt(1);
        var cells = rows.Select(
                (row, index) =>
                    Enumerable
                        .Range(0, rows.Max(other => other.Length))
                        .Select(column =>
                            Inlines.Render(row.ElementAtOrDefault(column) ?? "", index == 0 ? Style.Bold : Style.Plain)
                        )
                        .ToArray()
            )
            .ToList();
        int[] widths =
        [
            .. Enumerable
                .Range(0, cells[0].Length)
                .Select(column => Math.Clamp(cells.Max(row => row[column].Width), 2, width)),
        ];
        while (widths.Sum() + (Gap * (widths.Length - 1)) > width && widths.Max() > MinColumn)
        {
            widths[Array.IndexOf(widths, widths.Max())]--;
        }

        return
        [
            .. Row(cells[0]),
            new Line(string.Join(new string(' ', Gap), widths.Select(size => new string('─', size))), Style.Dim),
            .. cells.Skip(1).SelectMany(Row),
        ];

        IEnumerable<Line> Row(Line[] row)
        {
            var wrapped = row.Select((cell, column) => cell.Wrap(widths[column], new Line(), new Line())).ToList();
            return Enumerable
                .Range(0, wrapped.Max(cell => cell.Count))
                .Select(depth =>
                    wrapped
                        .Index()
                        .Aggregate(new Line(), (line, cell) =>
                        {
                            var text = cell.Item.ElementAtOrDefault(depth) ?? new Line();
                            var (spare, marks) = (
                                Math.Max(0, widths[cell.Index] - text.Width),
                                rule.ElementAtOrDefault(cell.Index)
                            );
                            var left = marks switch
                            {
                                [':', .., ':'] => spare / 2,
                                [.., ':'] => spare,
                                _ => 0,
                            };
                            return line.Add(new string(' ', left))
                                .Add(text)
                                .Add(new string(' ', cell.Index == widths.Length - 1 ? 0 : spare - left + Gap));
                        })
                );
        }
    }

    private static string[] Split(string row) =>
        [
            .. Divider()
                .Split(row.Trim()[1..] is [.. var inner, '|'] && !inner.EndsWith('\\') ? inner : row.Trim()[1..])
                .Select(cell => cell.Trim().Replace("\\|", "|")),
        ];

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Divider();
}
