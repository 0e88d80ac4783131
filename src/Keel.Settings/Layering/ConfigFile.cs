using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings.Providers;
using Keel.Settings.Sections;

namespace Keel.Settings.Layering;

/// <summary>Reads and checks one settings file, so that a mistake is found even where a stronger layer hides it.</summary>
internal static class ConfigFile
{
    private static readonly StoredFormat Format = new(1);

    // These mean the same in Claude Code's files.
    private static readonly string[] SharedKeys =
    [
        "permissions",
        "hooks",
        "sandbox",
        "env",
        "disableAllHooks",
        "allowManagedHooksOnly",
        "allowManagedPermissionRulesOnly",
        "claudeMdExcludes",
        "disabledMcpjsonServers",
        "autoMemoryEnabled",
        "toolSearchEnabled",
    ];

    // Whoever wrote these into Claude Code's settings expects an effect.
    private static readonly string[] Unsupported = ["statusLine", "outputStyle", "enabledPlugins", "apiKeyHelper"];

    public static DataMap ReadKeel(string path) => Check(DataFile.ReadMap(path));

    public static DataMap Check(DataMap file)
    {
        var map = WithoutVersion(file)
            .Allowing([
                "version",
                "model",
                "providers",
                "model_pools",
                "max_output_tokens",
                "stream_retry_rounds",
                "retry_delay_ms",
                "context",
                "permission",
                "audit",
                "secrets",
                "terminal",
                "files",
                "paths",
                .. ToolSettings.Keys,
                .. SharedKeys,
            ]);
        _ = (map["model"]?.AsText(), ContextSettings.Read(map), new ToolSettings(map));
        map.Section("paths", KeelPaths.Keys);
        map.Section("permissions", PermissionSettings.Keys);
        _ = (
            Configuration.ReadMaxOutputTokens(map),
            RetrySettings.Read(map),
            Configuration.ReadLegacyEncoding(map),
            AuditSettings.Read(map),
            Configuration.ReadRedaction(map)
        );
        map.Section("sandbox", SandboxSettings.Keys).Section("filesystem", SandboxSettings.PathKeys);
        foreach (var (_, provider) in map.Named("providers"))
        {
            _ = new ProviderEntry(provider);
        }

        return map;
    }

    /// <summary>Takes what Keel shares with it. Claude Code adds keys all the time, so only what looks like a slip of one that Keel reads is reported.</summary>
    public static DataMap ReadClaude(string path, Action<string> warn)
    {
        var map = DataFile.ReadMap(path);
        WarnOfSlips(map, ["permissions", "hooks", "sandbox"], warn);
        if (map.Entries.Where(entry => Unsupported.Contains(entry.Key)).ToList() is [var first, ..] ignored)
        {
            warn(
                $"{first.Origin}: Keel does not support {string.Join(", ", ignored.Select(entry => $"'{entry.Key}'"))}."
            );
        }

        WarnOfSlips(map["permissions"]?.AsMap() ?? DataMap.Empty, PermissionSettings.Keys, warn);
        return map with
        {
            Entries =
            [
                .. map
                    .Entries.Where(entry => SharedKeys.Contains(entry.Key))
                    .Select(entry =>
                        entry is { Key: "sandbox", Value: { } own }
                            ? entry with
                            {
                                Value = Supported(own.AsMap(), warn),
                            }
                            : entry
                    ),
            ],
        };
    }

    /// <summary>Claude Code's sandbox has more ways to be widened. Leaving them out errs on the safe side.</summary>
    private static DataMap Supported(DataMap sandbox, Action<string> warn)
    {
        var left = sandbox
            .Entries.Where(entry =>
                !SandboxSettings.Keys.Contains(entry.Key) || entry is { Key: "network", Value: DataMap }
            )
            .ToList();
        if (left.Count > 0)
        {
            warn(
                $"{left[0].Origin}: Keel's sandbox ignores {string.Join(", ", left.Select(entry => $"'{entry.Key}'"))}."
            );
        }

        return sandbox with
        {
            Entries =
            [
                .. sandbox
                    .Entries.Except(left)
                    .Select(entry =>
                        entry.Value is DataMap paths
                            ? entry with
                            {
                                Value = paths.Where(list => SandboxSettings.PathKeys.Contains(list.Key)),
                            }
                            : entry
                    ),
            ],
        };
    }

    /// <summary>A file without a <c>version</c> is in format 1.</summary>
    public static DataMap WithoutVersion(DataMap map)
    {
        Format.Require(map["version"]?.AsInteger(1), $"{map["version"]?.Origin}: this file");
        return map.Where(entry => entry.Key != "version");
    }

    private static void WarnOfSlips(DataMap map, string[] known, Action<string> warn)
    {
        foreach (var entry in map.Entries.Where(entry => !known.Contains(entry.Key)))
        {
            if (Spelling.Nearest(entry.Key, known) is { } nearest && Spelling.Distance(entry.Key, nearest) <= 2)
            {
                warn($"{entry.Origin}: unknown key '{entry.Key}' is ignored. Did you mean '{nearest}'?");
            }
        }
    }
}
