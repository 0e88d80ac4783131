using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>
/// Lays out a Markdown table within the screen's width. Each column starts as wide as its widest cell. The widest
/// columns are then narrowed until the table fits, and their cells wrap.
/// </summary>
internal static partial class Tables
{
    // No column is narrowed below this width, which is enough for a short word.
    private const int MinNarrowedWidth = 6;

    // An empty column still has room for one wide character.
    private const int MinColumnWidth = 2;

    private const int ColumnGap = 2;

    /// <param name="source">
    /// The table's lines: the header, a delimiter row such as <c>|---|:-:|</c>, and the body.
    /// </param>
    public static List<Line> Render(List<string> source, int width)
    {
        var rows = source.ConvertAll(SplitCells);
        if (!CanLayOut(rows, width))
        {
            return source.SelectMany(line => Line.Wrapped(line, Style.Plain, width)).ToList();
        }

        var delimiters = rows[1];
        rows.RemoveAt(1);

        var columnCount = rows.Max(row => row.Length);
        var header = RenderCells(rows[0], columnCount, Style.Bold);
        var body = rows.Skip(1).Select(row => RenderCells(row, columnCount, Style.Plain)).ToList();
        var widths = ChooseColumnWidths([header, .. body], width);

        var lines = LayOutRow(header, widths, delimiters);
        lines.Add(DrawRule(widths));
        foreach (var row in body)
        {
            lines.AddRange(LayOutRow(row, widths, delimiters));
        }

        return lines;
    }

    private static bool CanLayOut(List<string[]> rows, int width)
    {
        if (rows.Count < 2 || !rows[1].All(IsDelimiter))
        {
            return false;
        }

        var narrowestWidth = rows[0].Length * (MinNarrowedWidth + ColumnGap);
        return narrowestWidth <= width;
    }

    private static bool IsDelimiter(string cell) => cell.Length > 0 && cell.All(character => character is '-' or ':');

    /// <summary>A row with too few cells is filled up with empty ones.</summary>
    private static Line[] RenderCells(string[] row, int columnCount, Style style)
    {
        var cells = new Line[columnCount];
        for (var column = 0; column < columnCount; column++)
        {
            cells[column] = Inlines.Render(row.ElementAtOrDefault(column) ?? "", style);
        }

        return cells;
    }

    private static int[] ChooseColumnWidths(List<Line[]> rows, int screenWidth)
    {
        var widths = new int[rows[0].Length];
        for (var column = 0; column < widths.Length; column++)
        {
            var widestCell = rows.Max(row => row[column].Width);
            widths[column] = Math.Clamp(widestCell, MinColumnWidth, screenWidth);
        }

        var roomForColumns = screenWidth - (ColumnGap * (widths.Length - 1));
        while (widths.Sum() > roomForColumns && widths.Max() > MinNarrowedWidth)
        {
            var widestColumn = Array.IndexOf(widths, widths.Max());
            widths[widestColumn]--;
        }

        return widths;
    }

    /// <summary>One row of the table takes as many lines as its tallest cell.</summary>
    private static List<Line> LayOutRow(Line[] cells, int[] widths, string[] delimiters)
    {
        var wrappedCells = cells.Select((cell, column) => cell.Wrap(widths[column])).ToList();
        var height = wrappedCells.Max(cell => cell.Count);

        List<Line> lines = [];
        for (var lineIndex = 0; lineIndex < height; lineIndex++)
        {
            var line = new Line();
            for (var column = 0; column < widths.Length; column++)
            {
                var text = wrappedCells[column].ElementAtOrDefault(lineIndex) ?? new Line();
                var spareCells = Math.Max(0, widths[column] - text.Width);
                var leftPadding = ChooseLeftPadding(delimiters.ElementAtOrDefault(column), spareCells);
                line.Add(new string(' ', leftPadding)).Add(text);

                var isLastColumn = column == widths.Length - 1;
                if (!isLastColumn)
                {
                    line.Add(new string(' ', spareCells - leftPadding + ColumnGap));
                }
            }

            lines.Add(line);
        }

        return lines;
    }

    /// <summary>The delimiter <c>:-:</c> centres a column, and <c>--:</c> aligns it to the right.</summary>
    private static int ChooseLeftPadding(string? delimiter, int spareCells) =>
        delimiter switch
        {
            [':', .., ':'] => spareCells / 2,
            [.., ':'] => spareCells,
            _ => 0,
        };

    private static Line DrawRule(int[] widths)
    {
        var strokes = widths.Select(width => new string('─', width));
        return new Line(string.Join(new string(' ', ColumnGap), strokes), Style.Dim);
    }

    /// <summary>Splits a row into cells. A row always starts with <c>|</c>, but need not end with one.</summary>
    private static string[] SplitCells(string row)
    {
        var inner = row.Trim()[1..];
        if (inner.EndsWith('|') && !inner.EndsWith("\\|", StringComparison.Ordinal))
        {
            inner = inner[..^1];
        }

        return UnescapedBar().Split(inner).Select(cell => cell.Trim().Replace("\\|", "|")).ToArray();
    }

    /// <summary>A bar without a backslash before it, which separates two cells.</summary>
    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex UnescapedBar();
}
