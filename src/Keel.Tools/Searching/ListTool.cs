using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

internal sealed class ListTool(Workspace workspace)
    : Tool(
        "LS",
        "List one folder. Subfolders end in /.",
        """{"type":"object","properties":{"path":{"type":"string","description":"Default the workspace"}}}"""
    )
{
    private const int MaxEntries = 500;

    public override ToolPlan Describe(ToolInput input)
    {
        var folder = workspace.Resolve(input.OptionalText("path"));
        return new ToolPlan(workspace.Show(folder), new Effect.Read(folder), cancel =>
            Task.FromResult(List(folder, cancel))
        );
    }

    private ToolReply List(ResolvedPath folder, CancellationToken cancel)
    {
        var entries = workspace.Walk(folder, maxDepth: 1, cancel).ToList();
        if (entries is [{ Kind: EntryKind.Unreadable }])
        {
            throw new ToolException($"The system does not permit listing {workspace.Show(folder)}.");
        }

        var names = entries
            .Where(entry => entry.Kind != EntryKind.Ignored)
            .Select(entry =>
                entry.Kind == EntryKind.Link
                    ? $"{entry.Relative} -> {new FileInfo(entry.Path.Real).LinkTarget}"
                    : entry.Relative + (entry.IsFolder ? "/" : "")
            )
            .ToList();
        var listing =
            names.Count == 0 ? "No entries." : BoundedText.List(names, MaxEntries, "Use Glob to pick among them.");
        return new ToolReply(
            entries.Count > names.Count
                ? $"{listing}\n[{entries.Count - names.Count} ignored entries are left out.]"
                : listing
        );
    }
}
