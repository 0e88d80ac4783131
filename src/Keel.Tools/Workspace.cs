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

/// <summary>The tools' shared view of the user's files.</summary>
public sealed class Workspace(Configuration configuration, Gate gate, Session session, ToolRunner runner)
{
    internal Configuration Configuration => configuration;

    internal SeenFiles Seen => session.SeenFiles;

    internal Gate Gate => gate;

    internal Secrets Secrets => session.Secrets;

    internal string Root => configuration.Workspace;

    internal ResolvedPath Resolve(string? path) =>
        ResolvedPath.From(Paths.ExpandHome(path ?? "", configuration.Variables.Home), Root);

    internal string Show(ResolvedPath path) => Paths.Display(Root, path.Named);

    internal bool Hides(ResolvedPath path, bool isFolder) => gate.Hides(path, isFolder);

    internal bool MayRead(string tool, ResolvedPath path) => gate.Judge(tool, new Effect.Read(path)).MayRun;

    /// <summary>Makes a call on behalf of a tool or a command. It meets hooks, the gate and the user as the model's own do.</summary>
    internal Task<ToolReply> CallAsync(
        string tool,
        CancellationToken cancel,
        params (string Name, string? Value)[] arguments
    ) => runner.RunAsideAsync(Agent.Prompt.Call(tool, arguments), cancel);

    /// <summary>For a tool that goes through many files. Null for one that is binary, too large or unreadable.</summary>
    internal string? TryRead(ResolvedPath path)
    {
        try
        {
            return TextFile
                .Decode(RegularFile.Read(path.Real, TextBlocks.MaxBlockBytes), configuration.LegacyEncoding)
                ?.Text;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }

    /// <summary>Fails for a path that does not exist, naming the neighbour that was probably meant.</summary>
    internal FileStatus Require(ResolvedPath path)
    {
        if (FileStatus.Of(path.Real) is { Kind: not FileKind.Missing } status)
        {
            return status;
        }

        var (folder, name) = (Path.GetDirectoryName(path.Real)!, Path.GetFileName(path.Real));
        var neighbours = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder).Take(1000).Select(entry => Path.GetFileName(entry))
            : [];
        var hint =
            Spelling.Nearest(name, neighbours) is { } nearest && Spelling.Distance(name, nearest) <= 3
                ? $"Did you mean {nearest}?"
                : "Use Glob to find it.";
        throw new ToolException($"{Show(path)} does not exist. {hint}");
    }

    /// <summary>What lies below a folder, less what ignore files and Read rules leave out.</summary>
    /// <param name="maxDepth">1 for the folder's own entries.</param>
    internal IEnumerable<Entry> Walk(ResolvedPath folder, int maxDepth, CancellationToken cancel)
    {
        if (Require(folder).Kind != FileKind.Folder)
        {
            throw new ToolException($"{Show(folder)} is not a folder.");
        }

        var walker = new FileWalker(configuration.UserIgnoreFile);
        return walker
            .Walk(
                folder.Real,
                prune: path => Paths.Below(folder.Real, path).AsSpan().Count('/') + 1 >= maxDepth,
                cancel
            )
            .Select(entry => (entry, Relative: Paths.Below(folder.Real, entry.Path)!))
            .Select(item => new Entry(
                new ResolvedPath(Path.Join(folder.Named, item.Relative), item.entry.Path),
                item.Relative,
                item.entry.Kind,
                item.entry.IsFolder
            ))
            .Where(entry => !Hides(entry.Path, entry.IsFolder));
    }

    internal readonly record struct Entry(ResolvedPath Path, string Relative, EntryKind Kind, bool IsFolder);
}
