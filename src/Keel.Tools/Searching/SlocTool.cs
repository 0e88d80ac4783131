using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>Counts source lines of code, in total and for each file extension.</summary>
internal sealed class SlocTool(Workspace workspace) : Tool(ToolCatalog.Sloc, Loading.OnDemand)
{
    private const int MaxRows = 50;

    private static readonly OptionalTextParameter Root = new("path");
    private static readonly TextListParameter Excluded = new("exclude") { Description = "Globs" };

    public override string Description => "Count files and lines of code, comments and blanks, by kind of file.";

    protected override IReadOnlyList<Parameter> Parameters => [Root, Excluded];

    public override ToolPlan Describe(ToolInput input)
    {
        var root = workspace.Resolve(Root.Read(input));
        var filter = new PathFilter(Excluded.Read(input).Select(glob => $"!{glob}"));
        return ToolPlan.Synchronous(workspace.DisplayPath(root), new Effect.Read(root), cancel =>
            Count(root, filter, cancel)
        );
    }

    private static Row Summarise(string label, IEnumerable<CountedFile> files)
    {
        var counts = files.Select(file => file.Lines).ToList();
        var code = counts.Sum(lines => lines.Code);
        var comment = counts.Sum(lines => lines.Comment);
        var blank = counts.Sum(lines => lines.Blank);
        return new Row($"{label}: {counts.Count} files, {code} code, {comment} comment, {blank} blank", code);
    }

    private ToolReply Count(ResolvedPath root, PathFilter filter, CancellationToken cancel)
    {
        var paths = FilesIn(root, filter, cancel);
        var files = Parallelism.Map(paths.ToList(), CountFile, cancel).OfType<CountedFile>().ToList();
        var rows = files
            .GroupBy(file => file.Extension is "" ? "(no extension)" : file.Extension)
            .Select(group => Summarise(group.Key, group))
            .OrderByDescending(row => row.CodeLines)
            .ThenBy(row => row.Text, StringComparer.Ordinal);

        List<string> lines = [Summarise("total", files).Text, .. rows.Select(row => row.Text)];
        return new ToolReply(BoundedText.List(lines, MaxRows, advice: ""));
    }

    private IEnumerable<ResolvedPath> FilesIn(ResolvedPath root, PathFilter filter, CancellationToken cancel)
    {
        if (workspace.RequireExisting(root).Kind != FileKind.Folder)
        {
            return [root];
        }

        return workspace
            .Walk(root, maxDepth: int.MaxValue, cancel)
            .Where(entry => entry.Kind == EntryKind.File && filter.Admits(entry.Relative))
            .Select(entry => entry.Path);
    }

    /// <summary>Returns null for a file that is empty or cannot be read as text.</summary>
    private CountedFile? CountFile(ResolvedPath path)
    {
        var text = workspace.TryRead(path);
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var extension = Path.GetExtension(path.Real).ToLowerInvariant();
        return new CountedFile(extension, LineCounts.Count(text, extension));
    }

    private sealed record CountedFile(string Extension, LineCounts Lines);

    private sealed record Row(string Text, long CodeLines);
}
