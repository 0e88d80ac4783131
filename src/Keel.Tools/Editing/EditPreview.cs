using DiffPlex.Renderer;
using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Shows changes as diffs, with secrets redacted.</summary>
internal static class EditPreview
{
    /// <summary>The limit on the combined length of a file's two versions. A diff can take quadratic time.</summary>
    private const int MaxDiffedLength = 200_000;

    public static Preview Create(Workspace workspace, string subject, List<PreparedChange> files)
    {
        List<string> diffs = [];
        foreach (var file in files)
        {
            var name = workspace.DisplayPath(file.Path);
            var isNamedBySubject = files.Count == 1 && name == subject;
            var heading = isNamedBySubject ? "" : $"diff a/ b/{name}\n";
            diffs.Add(heading + Diff(name, file));
        }

        var diff = workspace.Secrets.Redact(string.Join('\n', diffs));
        var findings = files.SelectMany(file => file.Audit.Findings).ToList();
        var versions = files.Where(IsSmallEnoughToDiff).Select(file => RedactedVersions(workspace, file));
        return new Preview(diff, findings, versions);
    }

    private static FileVersions RedactedVersions(Workspace workspace, PreparedChange file)
    {
        return new FileVersions(file.Path.Named, Redact(file.Before), Redact(file.After));

        string? Redact(TextFile? version) => version is null ? null : workspace.Secrets.Redact(version.Text);
    }

    private static bool IsSmallEnoughToDiff(PreparedChange file)
    {
        var lengthBefore = file.Before?.Text.Length ?? 0;
        var lengthAfter = file.After?.Text.Length ?? 0;
        return lengthBefore + lengthAfter <= MaxDiffedLength;
    }

    private static string Diff(string name, PreparedChange file)
    {
        if (!IsSmallEnoughToDiff(file))
        {
            return "The file is too large to show the change.";
        }

        var before = file.Before?.Text ?? "";
        var after = file.After?.Text ?? "";

        // The differ would count the empty text after the last line ending as one more line.
        if (HasOnlyWholeLines(before) && HasOnlyWholeLines(after))
        {
            before = WithoutLastLineEnding(before);
            after = WithoutLastLineEnding(after);
        }

        return UnidiffRenderer.GenerateUnidiff(before, after, name, name, ignoreWhitespace: false).TrimEnd('\n');
    }

    private static bool HasOnlyWholeLines(string text) => text is "" || text.EndsWith('\n');

    private static string WithoutLastLineEnding(string text)
    {
        if (text.EndsWith("\r\n"))
        {
            return text[..^2];
        }

        return text.EndsWith('\n') ? text[..^1] : text;
    }
}
