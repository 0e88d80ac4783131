using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>Which places are the workspace, and which of them hold more power than source code does.</summary>
internal sealed class Boundary(Configuration configuration, string outputFolder)
{
    /// <summary>A write to these can run code later or grant permissions.</summary>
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

    public string Workspace => configuration.Workspace;

    public string OutputFolder => outputFolder;

    public string[] Folders { get; } = [configuration.Workspace, .. configuration.Permissions.AdditionalFolders];

    /// <summary>Keel's own folders, which are inside the workspace when Keel is started in the home folder.</summary>
    public string[] OwnFolders =>
        field ??= [
            .. new[]
            {
                configuration.Paths.ConfigHome,
                configuration.Paths.SessionsDir,
                configuration.Paths.TrustDir,
                configuration.Paths.McpTokensDir,
                configuration.Paths.ServerDir,
                Path.GetDirectoryName(configuration.Paths.DecisionsFile)!,
            }.Select(ResolvedPath.Resolve),
        ];

    public string[] CredentialFiles =>
        field ??= [
            ResolvedPath.Resolve(configuration.Paths.AuthFile),
            ResolvedPath.Resolve(configuration.Paths.TokenFile),
        ];

    // The user's own skills, whose files may be links into a synced folder, and Claude Code's notes on this project.
    private string[] SkillFolders =>
        field ??= [
            .. configuration
                .Definitions.Folders("skills")
                .Where(own => !own.IsProject)
                .SelectMany(own => Directory.EnumerateDirectories(own.Folder))
                .Concat(configuration.ClaudeMemoryFolder is { } notes ? [notes] : [])
                .Select(ResolvedPath.Resolve),
        ];

    public bool TrustsGit() => configuration.Trust.CoversGit();

    public bool Contains(ResolvedPath path) => Array.Exists(Folders, folder => Paths.IsSurelyWithin(folder, path.Real));

    public bool IsReadable(ResolvedPath path) =>
        Contains(path)
        || Paths.IsWithin(outputFolder, path.Real)
        || IsMemory(path)
        || Array.Exists(SkillFolders, folder => Paths.IsWithin(folder, path.Real));

    public bool IsMemory(ResolvedPath path) =>
        configuration.MemoryFolder is { } folder
        && Paths.Below(ResolvedPath.Resolve(folder), path.Real) is { } name
        && (name is "" || name.EndsWith(".md"));

    public bool HoldsCredentials(ResolvedPath path) =>
        Array.Exists(CredentialFiles, file => Paths.AreSame(file, path.Real));

    public bool IsControl(ResolvedPath path) =>
        HasControlName(path.Named)
        || HasControlName(path.Real)
        || HoldsCredentials(path)
        || Array.Exists(OwnFolders, folder => Paths.IsWithin(folder, path.Real));

    // Only the part below the workspace counts: a checkout may itself live under a folder named .claude.
    private bool HasControlName(string path) =>
        (Paths.Below(Workspace, path) ?? Paths.Slashed(path))
            .Split('/')
            .Any(name => ControlNames.Contains(PathStyle.Current.Fold(name), StringComparer.OrdinalIgnoreCase));
}
