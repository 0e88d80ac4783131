using Keel.Agent;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

/// <summary>Renders the fixed parts of a turn: the user's message, and how the turn ended.</summary>
internal static class MessageViews
{
    // The user knows what they sent, so only the start of a long paste is shown.
    private const int MaxMessageRows = 20;
    private const int MaxMessageLineLength = 5000;

    public static List<Line> RenderUserMessage(string message, int width)
    {
        // Rendering one line beyond the limit is enough to find out whether the message is too long.
        var lines = message.Split('\n');
        List<Line> rows = [];
        foreach (var (index, text) in lines.Take(MaxMessageRows + 1).Index())
        {
            var marker = new Line(index == 0 ? "› " : "  ", Style.Accent | Style.Bold);
            var line = new Line(SafeText.Clip(text, MaxMessageLineLength), Style.Bold);
            rows.AddRange(line.Wrap(width, marker, new Line("  ")));
        }

        if (rows.Count <= MaxMessageRows)
        {
            return rows;
        }

        var size = lines.Length > 1 ? $"{lines.Length} lines" : $"{message.Length:N0} characters";
        return [.. rows.Take(MaxMessageRows), new Line($"  … {size} in all", Style.Dim)];
    }

    /// <summary>Renders the reason why a turn ended early. Renders nothing for a turn that completed.</summary>
    public static IEnumerable<Line> RenderOutcome(AgentEvent.TurnEnded end, int width) =>
        end.Outcome switch
        {
            TurnOutcome.Completed => [],
            TurnOutcome.Interrupted => Line.Wrapped($"■ {end.Text}", Style.Dim, width),
            _ => Line.Wrapped($"✗ {end.Text}", Style.Red, width),
        };

    /// <summary>
    /// Renders the files that a turn changed, what failed in the turn, and the audit findings that remain.
    /// </summary>
    public static List<Line> RenderReport(TurnReport report, int width)
    {
        List<Line> rows = [];
        foreach (var (label, text) in report.Lines)
        {
            var labelStyle = label switch
            {
                "Changed" => Style.Dim,
                "Finding" => Style.Yellow | Style.Bold,
                _ => Style.Red | Style.Bold,
            };
            var textStyle = label == "Changed" ? Style.Dim : Style.Plain;
            rows.AddRange(new Line(text, textStyle).Wrap(width, new Line($"{label}: ", labelStyle), new Line("  ")));
        }

        return rows;
    }
}
