using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>Finds files by a pattern for their paths.</summary>
internal sealed class GlobTool(Workspace workspace) : Tool(ToolCatalog.Glob)
{
    private const int MaxListedFiles = 200;

    private static readonly RequiredTextParameter Pattern = new("pattern");
    private static readonly OptionalTextParameter Root = new("path") { Description = "Folder; default the workspace" };

    public override string Description => "Find files by name, such as src/**/*.{ts,tsx}. Ignored files are left out.";

    protected override IReadOnlyList<Parameter> Parameters => [Pattern, Root];

    public override ToolPlan Describe(ToolInput input)
    {
        // A pattern's leading folders, as in ../other/*.cs, decide where the search happens, so they must be part of
        // the path that the permission gate checks.
        var pattern = Paths.Slashed(Pattern.Read(input));
        var prefix = LiteralFolderPrefix(pattern);
        var startsAtHome = prefix.StartsWith('~');
        var folder = workspace.Resolve(startsAtHome ? prefix : Path.Combine(Root.Read(input) ?? "", prefix));
        var filter = new PathFilter([PatternBelow(prefix, pattern)]);
        return ToolPlan.Synchronous(pattern, new Effect.Read(folder), cancel => Find(folder, filter, cancel));
    }

    /// <summary>The folders before the first wildcard, with the slash that ends them.</summary>
    private static string LiteralFolderPrefix(string pattern)
    {
        var firstWildcard = pattern.AsSpan().IndexOfAny("*?[{\\");
        var literal = firstWildcard < 0 ? pattern : pattern[..firstWildcard];
        return literal[..(literal.LastIndexOf('/') + 1)];
    }

    /// <summary>The rest of the pattern, anchored at the folder that its prefix names.</summary>
    private static string PatternBelow(string prefix, string pattern)
    {
        if (prefix is "")
        {
            return pattern;
        }

        var rest = pattern[prefix.Length..];
        return rest is "" ? "/**" : $"/{rest}";
    }

    private ToolReply Find(ResolvedPath folder, PathFilter filter, CancellationToken cancel)
    {
        List<string> files = [];
        foreach (var entry in workspace.Walk(folder, maxDepth: int.MaxValue, cancel))
        {
            if (entry.Kind is EntryKind.File or EntryKind.Link && filter.Admits(entry.Relative))
            {
                files.Add(workspace.DisplayPath(entry.Path));
            }
        }

        if (files.Count == 0)
        {
            return new ToolReply("No files found.");
        }

        return new ToolReply(BoundedText.List(files, MaxListedFiles, "Narrow the pattern or the path."));
    }
}
