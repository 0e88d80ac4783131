using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Tools;

/// <summary>The view of the user's files, and of the session, that one agent's tools share.</summary>
public sealed class Workspace(Configuration configuration, Gate gate, Session session, ToolRunner runner)
{
    // Suggesting a fix for a misspelt file name is not worth listing all of a huge folder.
    private const int MaxNeighboursCompared = 1000;

    // Names whose edit distance is greater than this count as different names, not as typos.
    private const int MaxTypoDistance = 3;

    internal Configuration Configuration => configuration;

    internal SeenFiles SeenFiles => session.SeenFiles;

    internal Gate Gate => gate;

    internal Secrets Secrets => session.Secrets;

    internal string Root => configuration.Workspace;

    /// <summary>Resolves a path as the model wrote it. No path means the root of the workspace.</summary>
    internal ResolvedPath Resolve(string? path) =>
        ResolvedPath.From(Paths.ExpandHome(path ?? "", configuration.Variables.Home), Root);

    /// <summary>A path as messages show it, which is relative if it is inside the workspace.</summary>
    internal string DisplayPath(ResolvedPath path) => Paths.Display(Root, path.Named);

    /// <summary>Whether listings and searches must leave a path out, because a rule keeps it from being read.</summary>
    internal bool Hides(ResolvedPath path, bool isFolder) => gate.HidesFromSearch(path, isFolder);

    /// <summary>Whether a tool may read a path without asking.</summary>
    internal bool MayRead(string tool, ResolvedPath path) => gate.Judge(tool, new Effect.Read(path)).MayRun;

    /// <summary>
    /// Calls a tool on behalf of another tool or a slash command. The call goes through hooks, the permission gate and
    /// any prompt, just as the model's own calls do.
    /// </summary>
    internal Task<ToolReply> CallAsync(
        string tool,
        CancellationToken cancel,
        params (string Name, string? Value)[] arguments
    ) => runner.RunOutsideConversationAsync(Prompt.Call(tool, arguments), cancel);

    /// <summary>Reads a file's text for a tool that scans many files and skips those that it cannot read.</summary>
    /// <returns>Null for a file that is binary, too large or unreadable.</returns>
    internal string? TryRead(ResolvedPath path)
    {
        try
        {
            var bytes = RegularFile.Read(path.Real, TextBlocks.MaxBlockBytes);
            return TextFile.Decode(bytes, configuration.LegacyEncoding)?.Text;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }

    /// <summary>Returns the status of a path that must exist.</summary>
    /// <exception cref="ToolException">It does not. The message names the file that was probably meant.</exception>
    internal FileStatus RequireExisting(ResolvedPath path)
    {
        var status = FileStatus.Of(path.Real);
        if (status.Kind != FileKind.Missing)
        {
            return status;
        }

        var hint = FindSimilarName(path.Real) is { } similar ? $"Did you mean {similar}?" : "Use Glob to find it.";
        throw new ToolException($"{DisplayPath(path)} does not exist. {hint}");
    }

    /// <summary>Lists what lies below a folder, except what ignore files and Read rules leave out.</summary>
    /// <param name="maxDepth">How many levels to list. 1 gives the folder's own entries.</param>
    internal IEnumerable<Entry> Walk(ResolvedPath folder, int maxDepth, CancellationToken cancel)
    {
        if (RequireExisting(folder).Kind != FileKind.Folder)
        {
            throw new ToolException($"{DisplayPath(folder)} is not a folder.");
        }

        return WalkVisible(folder, maxDepth, cancel);
    }

    private static string? FindSimilarName(string missingPath)
    {
        var folder = Path.GetDirectoryName(missingPath);
        if (!Directory.Exists(folder))
        {
            return null;
        }

        var name = Path.GetFileName(missingPath);
        var neighbours = Directory
            .EnumerateFileSystemEntries(folder)
            .Take(MaxNeighboursCompared)
            .Select(entry => Path.GetFileName(entry));
        var nearest = Spelling.Nearest(name, neighbours);
        var isTypo = nearest is not null && Spelling.Distance(name, nearest) <= MaxTypoDistance;
        return isTypo ? nearest : null;
    }

    private static int DepthBelow(string folder, string path) => Paths.Below(folder, path).AsSpan().Count('/') + 1;

    private IEnumerable<Entry> WalkVisible(ResolvedPath folder, int maxDepth, CancellationToken cancel)
    {
        var walker = new FileWalker(configuration.UserIgnoreFile);
        foreach (var found in walker.Walk(folder.Real, path => DepthBelow(folder.Real, path) >= maxDepth, cancel))
        {
            var relative = Paths.Below(folder.Real, found.Path)!;
            var path = new ResolvedPath(Path.Join(folder.Named, relative), found.Path);
            if (!Hides(path, found.IsFolder))
            {
                yield return new Entry(path, relative, found.Kind, found.IsFolder);
            }
        }
    }

    /// <summary>A file or folder that a walk has found.</summary>
    /// <param name="Relative">Its path from the folder that was walked.</param>
    internal readonly record struct Entry(ResolvedPath Path, string Relative, EntryKind Kind, bool IsFolder);
}
