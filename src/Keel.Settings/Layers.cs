using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings;

/// <summary>Collects the sources of settings, weakest first. At each level Claude Code's file lies just below Keel's.</summary>
internal sealed class Layers(Flags flags, Variables variables, string workspace, Action<string> warn)
{
    public List<Layer> Load(string configHome, string projectRoot)
    {
        var claudeHome = variables["CLAUDE_CONFIG_DIR"] is { } moved ? Path.GetFullPath(moved, workspace) : Path.Join(variables.Home, ".claude");
        List<Layer> layers =
        [
            new(ConfigFile.ReadClaude(Path.Join(claudeHome, "settings.json"), warn), claudeHome),
            new(ConfigFile.ReadKeel(Path.Join(configHome, "config.yaml")), configHome),
        ];
        foreach (var file in (string[])[".claude/settings.json", ".keel/config.yaml", ".claude/settings.local.json", ".keel/config.local.yaml"])
        {
            // In the home folder, .claude/settings.json is the user's own file and has been read.
            var path = Path.Join(projectRoot, file);
            if (path != Path.Join(claudeHome, "settings.json"))
            {
                var map = file.EndsWith(".json") ? ConfigFile.ReadClaude(path, warn) : ConfigFile.ReadKeel(path);
                layers.Add(new Layer(flags.Trust ? map : FolderTrust.Restrict(map, warn), projectRoot, IsProject: true));
            }
        }

        return
        [
            .. layers,
            new(FromVariables(), workspace),
            new(FromFlags(), workspace),
            new(ConfigFile.ReadClaude("/etc/claude-code/managed-settings.json", warn), projectRoot),
            new(ConfigFile.ReadKeel("/etc/keel/config.yaml"), projectRoot),
        ];
    }

    private static DataMap Map(params (string Key, DataNode? Value)[] members) =>
        new(default, [.. members.Where(member => member.Value is not null).Select(member => new DataEntry(member.Key, member.Value!.Origin, member.Value))]);

    private static DataScalar? Value(string source, string? text) => text is null ? null : new DataScalar(new Origin(source), text);

    private static DataList Values(string source, IEnumerable<string> texts) => new(new Origin(source), [.. texts.Select(text => Value(source, text)!)]);

    private DataScalar? Variable(string name) => Value(name, variables[name]);

    private DataMap FromVariables() => Map(
        ("model", Variable("KEEL_MODEL")),
        ("api_base", Variable("KEEL_API_BASE")),
        ("permissions", Map(("defaultMode", Variable("KEEL_PERMISSION_MODE")))),
        ("paths", Map([.. KeelPaths.Keys.Select(key => (key, (DataNode?)Variable($"KEEL_{key.ToUpperInvariant()}")))])));

    private DataMap FromFlags() => Map(
        ("model", Value("--model", flags.Model)),
        ("api_base", Value("--api-base", flags.ApiBase)),
        ("permissions", Map(
            ("defaultMode", Value("--permission-mode", flags.PermissionMode)),
            ("allow", Values("--allowedTools", flags.AllowedTools)),
            ("deny", Values("--disallowedTools", flags.DisallowedTools)),
            ("additionalDirectories", Values("--add-dir", flags.AddDirs)))),
        ("paths", Map(
            ("state_dir", Value("--state-dir", flags.StateDir)),
            ("cache_dir", Value("--cache-dir", flags.CacheDir)),
            ("sessions_dir", Value("--sessions-dir", flags.SessionsDir)),
            ("logs_dir", Value("--logs-dir", flags.LogsDir)))));
}
