using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>
/// Knows which places belong to the workspace, which others may be read without a permission prompt, and which are
/// sensitive because they contain credentials or control what runs and what is permitted. It only classifies paths:
/// <see cref="PathJudge"/> gives the verdicts.
/// </summary>
/// <param name="outputFolder">Holds the saved output of commands, which the model may read back.</param>
internal sealed class WorkspaceBoundary(Configuration configuration, string outputFolder)
{
    /// <summary>The names of files and folders where a write can run code later or grant permissions.</summary>
    public static readonly string[] ControlNames =
    [
        ".git",
        ".keel",
        ".claude",
        ".mcp.json",
        ".claude.json",
        ".gitconfig",
        ".husky",
        ".githooks",
        ".envrc",
        ".bashrc",
        ".bash_profile",
        ".profile",
        ".zshrc",
        ".zprofile",
    ];

    /// <summary>The folder that Keel was started in.</summary>
    public string Workspace => configuration.Workspace;

    public string OutputFolder => outputFolder;

    /// <summary>The workspace, and the folders that the user has added to it.</summary>
    public string[] Folders { get; } = [configuration.Workspace, .. configuration.Permissions.AdditionalFolders];

    /// <summary>Keel's own folders, which are inside the workspace when Keel is started in the home folder.</summary>
    public string[] OwnFolders => field ??= FindOwnFolders();

    /// <summary>The files that hold the keys of model providers and the server's token.</summary>
    public string[] CredentialFiles =>
        field ??= [
            ResolvedPath.Resolve(configuration.Paths.AuthFile),
            ResolvedPath.Resolve(configuration.Paths.TokenFile),
        ];

    private string[] ReferenceFolders => field ??= FindReferenceFolders();

    /// <summary>Whether the repository's configuration names no program that the user has not trusted.</summary>
    public bool TrustsGit() => configuration.Trust.MayRunGit();

    /// <summary>Whether a path leads into the workspace or into a folder that was added to it.</summary>
    public bool Contains(ResolvedPath path) => Array.Exists(Folders, folder => Paths.IsSurelyWithin(folder, path.Real));

    /// <summary>Whether a path may be read without a rule that allows it.</summary>
    public bool IsReadable(ResolvedPath path) =>
        Contains(path)
        || Paths.IsWithin(outputFolder, path.Real)
        || IsMemory(path)
        || IsWithinAny(ReferenceFolders, path);

    /// <summary>Whether a path is the agent's memory folder, or a Markdown file in it.</summary>
    public bool IsMemory(ResolvedPath path)
    {
        if (configuration.MemoryFolder is not { } memoryFolder)
        {
            return false;
        }

        var relativePath = Paths.Below(ResolvedPath.Resolve(memoryFolder), path.Real);
        if (relativePath is null)
        {
            return false;
        }

        return relativePath is "" || relativePath.EndsWith(".md");
    }

    public bool HoldsCredentials(ResolvedPath path) =>
        Array.Exists(CredentialFiles, file => Paths.AreSame(file, path.Real));

    /// <summary>Whether writing to a path could change what runs later or what is permitted.</summary>
    public bool IsControlPath(ResolvedPath path) =>
        HasControlName(path.Named)
        || HasControlName(path.Real)
        || HoldsCredentials(path)
        || IsWithinAny(OwnFolders, path);

    private static bool IsWithinAny(string[] folders, ResolvedPath path) =>
        Array.Exists(folders, folder => Paths.IsWithin(folder, path.Real));

    private static bool IsControlName(string name) =>
        ControlNames.Contains(PathStyle.Current.Fold(name), StringComparer.OrdinalIgnoreCase);

    private bool HasControlName(string path)
    {
        // Only the part below the workspace counts, because a checkout may itself live under a folder named .claude.
        var relevantPart = Paths.Below(Workspace, path) ?? Paths.Slashed(path);
        return relevantPart.Split('/').Any(IsControlName);
    }

    private string[] FindOwnFolders()
    {
        var paths = configuration.Paths;
        string[] folders =
        [
            paths.ConfigHome,
            paths.SessionsDir,
            paths.TrustDir,
            paths.McpTokensDir,
            paths.ServerDir,
            Path.GetDirectoryName(paths.DecisionsFile)!,
        ];
        return Array.ConvertAll(folders, ResolvedPath.Resolve);
    }

    /// <summary>
    /// The folders outside the workspace that the model is told to read: the user's own skills, and Claude Code's notes
    /// on this project. Each skill is resolved by itself, because it may be a link into a synced folder.
    /// </summary>
    private string[] FindReferenceFolders()
    {
        var folders = configuration
            .Definitions.Folders("skills")
            .Where(source => !source.IsProject)
            .SelectMany(source => Directory.EnumerateDirectories(source.Folder))
            .ToList();
        if (configuration.ClaudeMemoryFolder is { } notesFolder)
        {
            folders.Add(notesFolder);
        }

        return [.. folders.Select(ResolvedPath.Resolve)];
    }
}
