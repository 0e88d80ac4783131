using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>A line counts as a comment by how it starts, which is near enough for sizing.</summary>
internal sealed class SlocTool(Workspace workspace)
    : Tool(
        "Sloc",
        "Count files and lines of code, comments and blanks, by kind of file.",
        """{"type":"object","properties":{"path":{"type":"string"},"exclude":{"type":"array","items":{"type":"string"},"description":"Globs"}}}""",
        Loading.OnDemand
    )
{
    private static readonly string[] Hashed =
    [
        ".py",
        ".rb",
        ".sh",
        ".bash",
        ".yaml",
        ".yml",
        ".toml",
        ".r",
        ".pl",
        ".tf",
        ".ps1",
        "",
    ];

    public override ToolPlan Describe(ToolInput input)
    {
        var (root, filter) = (
            workspace.Resolve(input.OptionalText("path")),
            new PathFilter(input.Texts("exclude").Select(glob => $"!{glob}"))
        );
        return new ToolPlan(workspace.Show(root), new Effect.Read(root), cancel =>
        {
            var files =
                workspace.Require(root).Kind != FileKind.Folder
                    ? [root]
                    : workspace
                        .Walk(root, int.MaxValue, cancel)
                        .Where(entry => entry.Kind == EntryKind.File && filter.Admits(entry.Relative))
                        .Select(entry => entry.Path);
            var counts = files
                .AsParallel()
                .WithCancellation(cancel)
                .Select(Count)
                .Where(count => count.Lines is not null)
                .ToList();
            var rows = counts
                .GroupBy(count => count.Kind)
                .Select(kind => Row(kind.Key, [.. kind]))
                .OrderByDescending(row => row.Code)
                .ThenBy(row => row.Text, StringComparer.Ordinal)
                .Prepend(Row("total", counts));
            return Task.FromResult(new ToolReply(BoundedText.List([.. rows.Select(row => row.Text)], 50, "")));
        });
    }

    private static (long Code, string Text) Row(string name, List<(string Kind, long[]? Lines)> files) =>
        Enumerable.Range(0, 3).Select(column => files.Sum(file => file.Lines![column])).ToList() is var sums
            ? (sums[0], $"{name}: {files.Count} files, {sums[0]} code, {sums[1]} comment, {sums[2]} blank")
            : default;

    private (string Kind, long[]? Lines) Count(ResolvedPath path)
    {
        var (extension, lines, isInBlock) = (Path.GetExtension(path.Real).ToLowerInvariant(), new long[3], false);
        var mark =
            Hashed.Contains(extension) ? "#"
            : extension is ".sql" or ".lua" or ".hs" ? "--"
            : "//";
        var text = workspace.TryRead(path);
        foreach (var whole in text.AsSpan(0, (text?.Length ?? 0) - (text is [.., '\n'] ? 1 : 0)).EnumerateLines())
        {
            var line = whole.Trim();
            isInBlock |= mark != "#" && line.StartsWith("/*");
            lines[
                line.IsEmpty ? 2
                : isInBlock || line.StartsWith(mark) ? 1
                : 0
            ]++;
            isInBlock &= !line.Contains("*/", StringComparison.Ordinal);
        }

        return (extension is "" ? "(no extension)" : extension, string.IsNullOrEmpty(text) ? null : lines);
    }
}
