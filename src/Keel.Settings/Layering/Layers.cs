using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings.Definitions;
using Keel.Settings.Trust;

namespace Keel.Settings.Layering;

/// <summary>Collects the sources of settings, weakest first. At each level Claude Code's file lies just below Keel's.</summary>
internal sealed class Layers(Flags flags, Variables variables, string workspace, Action<string> warn)
{
    public (List<Layer> Layers, FolderTrust Trust) Load(
        string configHome,
        string claudeHome,
        string projectRoot,
        GitRepository? repository
    )
    {
        Layer[] weaker =
        [
            Read(Path.Join(claudeHome, "settings.json"), claudeHome),
            Read(Path.Join(configHome, "config.yaml"), configHome),
        ];
        Layer[] stronger =
        [
            new(FromVariables(), workspace),
            .. flags.SettingsFile is { } given ? [ReadGiven(Path.GetFullPath(given, workspace))] : Array.Empty<Layer>(),
            new(FromFlags(), workspace),
            Read(Path.Join(SystemFolders.ClaudePolicy, "managed-settings.json"), projectRoot, LayerKind.Managed),
            Read(Path.Join(SystemFolders.KeelPolicy, "config.yaml"), projectRoot, LayerKind.Managed),
        ];

        // The project has no say on where the record of its own trust is kept.
        var paths = KeelPaths.From(configHome, [.. weaker, .. stronger], variables);

        // A worktree that Keel made has the trust and the personal settings of the checkout that it came from.
        var origin =
            repository is not null
            && Paths.IsWithin(paths.WorktreesDir, repository.Root)
            && repository.MainRoot != repository.Root
                ? Path.Join(repository.MainRoot, Paths.Below(repository.Root, projectRoot))
                : null;
        string[] shared = [".claude/settings.json", ".keel/config.yaml"],
            personal = [".claude/settings.local.json", ".keel/config.local.yaml"];

        // In the home folder, .claude/settings.json is the user's own file and has been read.
        var project = shared
            .Select(In(projectRoot))
            .Concat(origin is null ? [] : personal.Select(In(origin)))
            .Concat(personal.Select(In(projectRoot)))
            .Where(path => !Paths.AreSame(path, Path.Join(claudeHome, "settings.json")))
            .Select(path => Read(path, projectRoot, LayerKind.Project))
            .ToList();
        List<DataEntry> granting = [];
        var restricted = project.ConvertAll(layer =>
            layer with
            {
                Map = Grants.Restrict(layer.Map, granting),
                Kind = LayerKind.UntrustedProject,
            }
        );
        var trust = new FolderTrust(
            projectRoot,
            origin,
            repository,
            granting,
            paths,
            () => OtherGrants(projectRoot, claudeHome),
            flags.Trust
        );
        return ([.. weaker, .. trust.IsTrusted ? project : restricted, .. stronger], trust);

        static Func<string, string> In(string folder) => file => Path.Join(folder, file);
    }

    /// <summary>What skills and commands grant.</summary>
    private static IEnumerable<string> OtherGrants(string projectRoot, string claudeHome)
    {
        var own = new DefinitionFiles(projectRoot, []);
        var files = own.Read("commands", _ => { })
            .Concat(own.Read("skills", _ => { }))
            .Where(file => !Paths.IsWithin(claudeHome, file.Path));
        return files
            .SelectMany(Skill.GrantsOf)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(rule => $"a skill or command, while it runs, allows {rule}");
    }

    private Layer Read(string path, string folder, LayerKind kind = LayerKind.Own) =>
        new(path.EndsWith(".json") ? ConfigFile.ReadClaude(path, warn) : ConfigFile.ReadKeel(path), folder, kind);

    private Layer ReadGiven(string path) =>
        File.Exists(path)
            ? Read(path, Path.GetDirectoryName(ResolvedPath.Resolve(path))!)
            : throw new UsageException($"{path} does not exist. Give --settings a JSON or YAML file.");

    private static DataMap Map(params (string Key, DataNode? Value)[] members) =>
        new(
            default,
            [
                .. members
                    .Where(member => member.Value is not null)
                    .Select(member => new DataEntry(member.Key, member.Value!.Origin, member.Value)),
            ]
        );

    private static DataScalar? Value(string source, string? text) =>
        text is null ? null : new DataScalar(new Origin(source), text);

    private static DataList Values(string source, IEnumerable<string> texts) =>
        new(new Origin(source), [.. texts.Select(text => Value(source, text)!)]);

    private DataScalar? Variable(string name) => Value(name, variables[name]);

    private DataMap FromVariables() =>
        Map(
            ("model", Variable("KEEL_MODEL")),
            ("api_base", Variable("KEEL_API_BASE")),
            ("permissions", Map(("defaultMode", Variable("KEEL_PERMISSION_MODE")))),
            (
                "paths",
                Map([.. KeelPaths.Keys.Select(key => (key, (DataNode?)Variable($"KEEL_{key.ToUpperInvariant()}")))])
            )
        );

    private DataMap FromFlags() =>
        Map(
            ("model", Value("--model", flags.Model)),
            ("mcp", flags.Servers),
            ("api_base", Value("--api-base", flags.ApiBase)),
            (
                "permissions",
                Map(
                    ("defaultMode", Value("--permission-mode", flags.PermissionMode)),
                    ("allow", Values("--allowedTools", flags.AllowedTools)),
                    ("deny", Values("--disallowedTools", flags.DisallowedTools)),
                    ("additionalDirectories", Values("--add-dir", flags.AddDirs))
                )
            ),
            (
                "paths",
                Map(
                    ("state_dir", Value("--state-dir", flags.StateDir)),
                    ("cache_dir", Value("--cache-dir", flags.CacheDir)),
                    ("sessions_dir", Value("--sessions-dir", flags.SessionsDir)),
                    ("logs_dir", Value("--logs-dir", flags.LogsDir))
                )
            )
        );
}
