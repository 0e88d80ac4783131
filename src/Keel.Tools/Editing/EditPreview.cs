using DiffPlex.Renderer;
using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Shows changes as diffs, with their secrets replaced.</summary>
internal static class EditPreview
{
    private const int MaxLength = 200_000;

    public static Preview Of(Workspace workspace, string subject, List<PreparedChange> files)
    {
        var diffs = files
            .Select(file => (Name: workspace.Show(file.Path), File: file))
            .Select(named =>
                $"{(files.Count > 1 || named.Name != subject ? $"diff a/ b/{named.Name}\n" : "")}{Diff(named.Name, named.File)}"
            );
        return new Preview(
            workspace.Secrets.Redact(string.Join('\n', diffs)),
            [.. files.SelectMany(file => file.Introduced.Findings)],
            files
                .Where(IsSmall)
                .Select(file => new FileVersions(file.Path.Named, Redacted(file.Before), Redacted(file.After)))
        );

        string? Redacted(TextFile? file) => file is null ? null : workspace.Secrets.Redact(file.Text);
    }

    private static bool IsSmall(PreparedChange file) =>
        (file.Before?.Text.Length ?? 0) + (file.After?.Text.Length ?? 0) <= MaxLength;

    private static string Diff(string name, PreparedChange file)
    {
        var (old, now) = (file.Before?.Text ?? "", file.After?.Text ?? "");
        return IsSmall(file)
            ? UnidiffRenderer.GenerateUnidiff(Lines(old), Lines(now), name, name, ignoreWhitespace: false).TrimEnd('\n')
            : "The file is too large to show the change.";

        // The differ would take what follows the last line end for one more line.
        string Lines(string text) =>
            old is "" or [.., '\n'] && now is "" or [.., '\n'] && text is not ""
                ? text[..^(text.EndsWith("\r\n") ? 2 : 1)]
                : text;
    }
}
