using Keel.Terminal.Drawing;

namespace Keel.Terminal.Commands;

/// <summary>Prints the two-column tables with which slash commands answer.</summary>
internal static class TablePrinting
{
    private const string Padding = "  ";

    /// <summary>
    /// Prints a column of names and a column of texts. The name column takes at most a third of the screen's width. A
    /// name that is too long for it shifts the text of that row only.
    /// </summary>
    public static void PrintTable(this Screen screen, IReadOnlyList<(string Name, string Text)> rows)
    {
        var nameWidth = Math.Min(rows.Max(row => row.Name.Length), screen.Width / 3);
        var indent = new string(' ', Padding.Length + nameWidth + Padding.Length);
        screen.EnsureBlankLine();
        foreach (var (name, text) in rows)
        {
            var label = new Line($"{Padding}{name.PadRight(nameWidth)}{Padding}", Style.Accent);
            screen.Print(new Line(text.TrimEnd()).Wrap(screen.Width, label, new Line(indent)));
        }
    }
}
