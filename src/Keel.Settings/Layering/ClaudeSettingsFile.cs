using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Layering;

/// <summary>
/// Reads one of Claude Code's settings files, and keeps the settings that Keel shares with it. Claude Code adds keys
/// all the time, so an unknown key is no error. It gets a warning only if it looks like a typo of one that Keel reads.
/// </summary>
internal static class ClaudeSettingsFile
{
    /// <summary>The settings that mean the same in Claude Code's files and in Keel's.</summary>
    public static readonly string[] SharedKeys =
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

    /// <summary>These get a warning, because whoever wrote them expects an effect and would miss it.</summary>
    private static readonly string[] Unsupported = ["statusLine", "outputStyle", "enabledPlugins", "apiKeyHelper"];

    public static DataMap Read(string path, Action<string> warn)
    {
        var file = DataFile.ReadMap(path);
        WarnOfTypos(file, ["permissions", "hooks", "sandbox"], warn);

        var unsupported = file.Entries.Where(entry => Unsupported.Contains(entry.Key)).ToList();
        if (unsupported.Count > 0)
        {
            warn($"{unsupported[0].Origin}: Keel does not support {QuoteKeys(unsupported)}.");
        }

        if (file["permissions"] is { } permissions)
        {
            WarnOfTypos(permissions.AsMap(), PermissionSettings.Keys, warn);
        }

        List<DataEntry> shared = [];
        foreach (var entry in file.Entries)
        {
            if (entry is { Key: "sandbox", Value: { } sandbox })
            {
                shared.Add(entry with { Value = KeepSupportedSandboxSettings(sandbox.AsMap(), warn) });
            }
            else if (SharedKeys.Contains(entry.Key))
            {
                shared.Add(entry);
            }
        }

        return file with
        {
            Entries = shared,
        };
    }

    /// <summary>
    /// Drops the sandbox settings that Keel does not support, with a warning. Claude Code has more options for
    /// loosening its sandbox, and ignoring those errs on the safe side.
    /// </summary>
    private static DataMap KeepSupportedSandboxSettings(DataMap sandbox, Action<string> warn)
    {
        var ignored = sandbox.Entries.Where(entry => !IsSupportedInSandbox(entry)).ToList();
        if (ignored.Count > 0)
        {
            warn($"{ignored[0].Origin}: Keel's sandbox ignores {QuoteKeys(ignored)}.");
        }

        var supported = sandbox.Entries.Except(ignored).Select(KeepSupportedPathLists);
        return sandbox with { Entries = [.. supported] };
    }

    private static bool IsSupportedInSandbox(DataEntry entry)
    {
        // In Claude Code, the network is a section with lists of hosts. In Keel it is only on or off.
        var isNetworkSection = entry is { Key: "network", Value: DataMap };
        return SandboxSettings.Keys.Contains(entry.Key) && !isNetworkSection;
    }

    private static DataEntry KeepSupportedPathLists(DataEntry entry)
    {
        if (entry.Value is not DataMap pathLists)
        {
            return entry;
        }

        var supported = pathLists.Where(list => SandboxSettings.PathKeys.Contains(list.Key));
        return entry with { Value = supported };
    }

    private static void WarnOfTypos(DataMap settings, string[] known, Action<string> warn)
    {
        foreach (var entry in settings.Entries)
        {
            if (!known.Contains(entry.Key) && Typos.FindIntended(entry.Key, known) is { } intended)
            {
                warn($"{entry.Origin}: unknown key '{entry.Key}' is ignored. Did you mean '{intended}'?");
            }
        }
    }

    private static string QuoteKeys(List<DataEntry> entries) =>
        string.Join(", ", entries.Select(entry => $"'{entry.Key}'"));
}
