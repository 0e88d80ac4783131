using System.Text;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Agent.Sessions;

/// <summary>Renders a transcript as Markdown that is safe to open in a viewer, whatever a model wrote.</summary>
internal static class TranscriptMarkdown
{
    // Markdown takes three or more backticks or tildes for the fence of a code block.
    private const int MinFenceLength = 3;

    public static string Header(string title, string sessionId) => $"# {Sanitise(title)}\n\nSession {sessionId}\n";

    public static string Section(TranscriptEntry entry) =>
        entry.Kind switch
        {
            "user" => TextSection("## You", entry.Text),
            "assistant" => TextSection("## Agent", entry.Text),
            "reasoning" => TextSection("### Reasoning", entry.Text),
            "tool" => ToolSection(entry),
            "note" => "",
            _ => TextSection("### Summary of the conversation so far", entry.Text),
        };

    private static string TextSection(string heading, string? text) => $"\n{heading}\n\n{Sanitise(text)}\n";

    private static string ToolSection(TranscriptEntry entry)
    {
        var name = Sanitise(entry.Call.Text("name"));
        var failure = entry.HasFailed ? " (failed)" : "";
        var input = CodeFence.Around(entry.Call.Member("input").ToString(), "json");
        var output = CodeFence.Around(entry.Text ?? "(no result)", "text");
        return $"\n### {name}{failure}\n\n{input}\n{output}";
    }

    /// <summary>
    /// Keeps text as Markdown, but escapes HTML and images outside code blocks. An unclosed code block is closed, so
    /// that it does not swallow the sections after it.
    /// </summary>
    private static string Sanitise(string? text)
    {
        var result = new StringBuilder();
        string? openFence = null;
        foreach (var line in (text ?? "").ReplaceLineEndings("\n").Split('\n'))
        {
            if (openFence is null)
            {
                openFence = FenceOpenedBy(line);
                result.Append(openFence is null ? EscapeHtmlAndImages(line) : line);
            }
            else
            {
                result.Append(line);
                if (ClosesFence(line, openFence))
                {
                    openFence = null;
                }
            }

            result.Append('\n');
        }

        result.Append(openFence);
        return result.ToString().TrimEnd('\n');
    }

    private static string EscapeHtmlAndImages(string line) => line.Replace("<", "&lt;").Replace("![", "!\\[");

    /// <summary>Returns the fence with which a line opens a code block, or null if it opens none.</summary>
    private static string? FenceOpenedBy(string line)
    {
        if (!line.StartsWith('`') && !line.StartsWith('~'))
        {
            return null;
        }

        // If another backtick follows on the same line, the line is inline code and not a fence.
        var rest = line.TrimStart(line[0]);
        var fence = line[..^rest.Length];
        return fence.Length >= MinFenceLength && !rest.Contains('`') ? fence : null;
    }

    private static bool ClosesFence(string line, string fence)
    {
        var trimmed = line.Trim();
        return trimmed.StartsWith(fence) && trimmed.All(character => character == fence[0]);
    }
}
