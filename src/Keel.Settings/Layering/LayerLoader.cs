using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Trust;

namespace Keel.Settings.Layering;

/// <summary>
/// A workspace's settings layers, from the weakest to the strongest, and whether its project is trusted.
/// </summary>
internal sealed record LoadedLayers(List<Layer> Layers, FolderTrust Trust);

/// <summary>
/// Collects the sources of settings. From the weakest to the strongest, they are the user's files, the project's shared
/// files, the project's personal files, environment variables, the file given with <c>--settings</c>, the other flags,
/// and managed policy. Where Claude Code and Keel both have a file at one level, Keel's overrides Claude Code's.
/// </summary>
internal sealed class LayerLoader(Flags flags, Variables variables, string workspace, Action<string> warn)
{
    /// <summary>The first layers are always the user's two files, even if they do not exist.</summary>
    public const int UserFileCount = 2;

    private static readonly string[] SharedProjectFiles = [".claude/settings.json", ".keel/config.yaml"];
    private static readonly string[] PersonalProjectFiles = [".claude/settings.local.json", ".keel/config.local.yaml"];

    public LoadedLayers Load(string configHome, string claudeHome, string projectRoot, GitRepository? repository)
    {
        var claudeUserFile = Path.Join(claudeHome, "settings.json");
        Layer[] userLayers =
        [
            ReadFile(claudeUserFile, claudeHome, LayerKind.User),
            ReadFile(Path.Join(configHome, "config.yaml"), configHome, LayerKind.User),
        ];
        var overridingLayers = ReadOverridingLayers(projectRoot);

        // The project's layers are left out here, so that a project cannot choose where trust decisions are stored.
        var paths = KeelPaths.From(configHome, [.. userLayers, .. overridingLayers], variables);
        var originalCheckout = FindOriginalCheckout(projectRoot, repository, paths);

        // In the home folder, the project's .claude/settings.json is the user's own file, which is already read.
        var projectLayers = ListProjectFiles(projectRoot, originalCheckout)
            .Where(file => !Paths.AreSame(file, claudeUserFile))
            .Select(file => ReadFile(file, projectRoot, LayerKind.Project))
            .ToList();

        List<DataEntry> needingTrust = [];
        List<Layer> restrictedLayers = [];
        foreach (var layer in projectLayers)
        {
            var restrictions = UntrustedSettings.KeepRestrictions(layer.Map, needingTrust);
            restrictedLayers.Add(new Layer(restrictions, layer.Folder, LayerKind.UntrustedProject));
        }

        var grants = new ProjectGrants(projectRoot, originalCheckout, repository, needingTrust, claudeHome);
        var trust = new FolderTrust(grants, new TrustStore(paths), flags.Trust);
        var effectiveProjectLayers = trust.IsTrusted ? projectLayers : restrictedLayers;
        return new LoadedLayers([.. userLayers, .. effectiveProjectLayers, .. overridingLayers], trust);
    }

    /// <summary>
    /// If the project is in a worktree that Keel made, finds the same project in the checkout that the worktree came
    /// from. The worktree shares that project's trust and personal settings.
    /// </summary>
    private static string? FindOriginalCheckout(string projectRoot, GitRepository? repository, KeelPaths paths)
    {
        if (repository is null)
        {
            return null;
        }

        var isKeelWorktree =
            Paths.IsWithin(paths.WorktreesDir, repository.Root) && repository.MainRoot != repository.Root;
        return isKeelWorktree ? Path.Join(repository.MainRoot, Paths.Below(repository.Root, projectRoot)) : null;
    }

    private static List<string> ListProjectFiles(string projectRoot, string? originalCheckout)
    {
        List<string> files = [];
        files.AddRange(SharedProjectFiles.Select(name => Path.Join(projectRoot, name)));
        if (originalCheckout is not null)
        {
            files.AddRange(PersonalProjectFiles.Select(name => Path.Join(originalCheckout, name)));
        }

        files.AddRange(PersonalProjectFiles.Select(name => Path.Join(projectRoot, name)));
        return files;
    }

    /// <summary>Reads the layers that are stronger than the project's.</summary>
    private List<Layer> ReadOverridingLayers(string projectRoot)
    {
        List<Layer> layers = [new Layer(InvocationSettings.FromVariables(variables), workspace)];
        if (flags.SettingsFile is { } settingsFile)
        {
            layers.Add(ReadSettingsFlag(Path.GetFullPath(settingsFile, workspace)));
        }

        layers.Add(new Layer(InvocationSettings.FromFlags(flags), workspace));

        var claudePolicyFile = Path.Join(SystemFolders.ClaudePolicy, "managed-settings.json");
        var keelPolicyFile = Path.Join(SystemFolders.KeelPolicy, "config.yaml");
        layers.Add(ReadFile(claudePolicyFile, projectRoot, LayerKind.Managed));
        layers.Add(ReadFile(keelPolicyFile, projectRoot, LayerKind.Managed));
        return layers;
    }

    private Layer ReadSettingsFlag(string file)
    {
        if (!File.Exists(file))
        {
            throw new UsageException($"{file} does not exist. Give --settings a JSON or YAML file.");
        }

        var folder = Path.GetDirectoryName(ResolvedPath.Resolve(file))!;
        return ReadFile(file, folder, LayerKind.User);
    }

    /// <summary>A JSON file is taken to be Claude Code's. A file that does not exist gives an empty layer.</summary>
    private Layer ReadFile(string file, string folder, LayerKind kind)
    {
        var settings = file.EndsWith(".json") ? ClaudeSettingsFile.Read(file, warn) : ConfigFile.Read(file);
        return new Layer(settings, folder, kind);
    }
}
