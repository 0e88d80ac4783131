using Keel.Terminal.Drawing;

namespace Keel.Terminal.Commands;

/// <summary>Prints the two-column tables with which slash commands answer.</summary>
internal static class TablePrinting
{
    private const string Padding = "  ";

    /// <summary>
    /// Prints names and their texts. The names get at most a third of the screen, and a longer one pushes only its own
    /// text to the right.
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
