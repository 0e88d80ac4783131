using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>Lists the entries of one folder. The model knows it as LS.</summary>
internal sealed class ListTool(Workspace workspace) : Tool(ToolCatalog.List)
{
    private const int MaxListedEntries = 500;

    private static readonly OptionalTextParameter Folder = new("path") { Description = "Default the workspace" };

    public override string Description => "List one folder. Subfolders end in /.";

    protected override IReadOnlyList<Parameter> Parameters => [Folder];

    public override ToolPlan Describe(ToolInput input)
    {
        var folder = workspace.Resolve(Folder.Read(input));
        return ToolPlan.Synchronous(workspace.DisplayPath(folder), new Effect.Read(folder), cancel =>
            List(folder, cancel)
        );
    }

    private static string LineFor(Workspace.Entry entry)
    {
        if (entry.Kind == EntryKind.Link)
        {
            return $"{entry.Relative} -> {new FileInfo(entry.Path.Real).LinkTarget}";
        }

        return entry.IsFolder ? $"{entry.Relative}/" : entry.Relative;
    }

    private ToolReply List(ResolvedPath folder, CancellationToken cancel)
    {
        var entries = workspace.Walk(folder, maxDepth: 1, cancel).ToList();
        if (entries is [{ Kind: EntryKind.Unreadable }])
        {
            throw new ToolException($"The system does not permit listing {workspace.DisplayPath(folder)}.");
        }

        var lines = entries.Where(entry => entry.Kind != EntryKind.Ignored).Select(LineFor).ToList();
        var listing =
            lines.Count == 0
                ? "No entries."
                : BoundedText.List(lines, MaxListedEntries, "Use Glob to pick among them.");

        var ignoredCount = entries.Count - lines.Count;
        if (ignoredCount > 0)
        {
            listing += $"\n[{ignoredCount} ignored entries are left out.]";
        }

        return new ToolReply(listing);
    }
}
