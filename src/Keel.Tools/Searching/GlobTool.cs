using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

internal sealed class GlobTool(Workspace workspace)
    : Tool(
        "Glob",
        "Find files by name, such as src/**/*.{ts,tsx}. Ignored files are left out.",
        """{"type":"object","properties":{"pattern":{"type":"string"},"path":{"type":"string","description":"Folder; default the workspace"}},"required":["pattern"]}"""
    )
{
    private const int MaxFiles = 200;

    public override ToolPlan Describe(ToolInput input)
    {
        // The folders that a pattern starts with say where the search really happens, so they are what the gate must see.
        var pattern = Paths.Slashed(input.Text("pattern"));
        var plainEnd = pattern.AsSpan().IndexOfAny("*?[{\\") is >= 0 and var wildcard ? wildcard : pattern.Length;
        var start = pattern[..(pattern.AsSpan(0, plainEnd).LastIndexOf('/') + 1)];
        var folder = workspace.Resolve(
            start.StartsWith('~') ? start : Path.Combine(input.OptionalText("path") ?? "", start)
        );
        var filter = new PathFilter([
            start is "" ? pattern : $"/{(start == pattern ? "**" : pattern[start.Length..])}",
        ]);
        return new ToolPlan(pattern, new Effect.Read(folder), cancel => Task.FromResult(Find(folder, filter, cancel)));
    }

    private ToolReply Find(ResolvedPath folder, PathFilter filter, CancellationToken cancel)
    {
        var files = workspace
            .Walk(folder, int.MaxValue, cancel)
            .Where(entry => entry.Kind is EntryKind.File or EntryKind.Link && filter.Admits(entry.Relative))
            .Select(entry => workspace.Show(entry.Path))
            .ToList();
        return new ToolReply(
            files.Count == 0 ? "No files found." : BoundedText.List(files, MaxFiles, "Narrow the pattern or the path.")
        );
    }
}
