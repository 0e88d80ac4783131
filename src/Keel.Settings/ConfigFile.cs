using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Settings;

/// <summary>Reads and checks one settings file, so that a mistake is found even where a stronger layer hides it.</summary>
internal static class ConfigFile
{
    private const int FormatVersion = 1;

    public static DataMap ReadKeel(string path)
    {
        var map = WithoutVersion(DataFile.ReadMap(path)).Allowing(
            "version", "model", "providers", "model_pools", "max_output_tokens", "stream_retry_rounds", "retry_delay_ms", "permissions", "files", "paths");
        map["model"]?.AsText();
        map.Section("paths", KeelPaths.Keys);
        map.Section("permissions", PermissionSettings.Keys);
        _ = (Configuration.ReadMaxOutputTokens(map), RetrySettings.Read(map), Configuration.ReadLegacyEncoding(map));
        foreach (var (_, provider) in map.Named("providers"))
        {
            ProviderEntry.Read(provider);
        }

        return map;
    }

    /// <summary>Takes the permissions. Claude Code adds keys all the time, so only what looks like a slip of one that Keel reads is reported.</summary>
    public static DataMap ReadClaude(string path, Action<string> warn)
    {
        var map = DataFile.ReadMap(path);
        if (map["hooks"] is DataMap { Entries.Count: > 0 } hooks)
        {
            warn($"{hooks.Origin}: Keel does not run hooks, so these have no effect.");
        }

        WarnOfSlips(map, ["permissions"], warn);
        WarnOfSlips(map["permissions"]?.AsMap() ?? DataMap.Empty, PermissionSettings.Keys, warn);
        return map.Where(entry => entry.Key == "permissions");
    }

    /// <summary>A file without a <c>version</c> is in format 1.</summary>
    public static DataMap WithoutVersion(DataMap map) => map["version"] is { } version && version.AsInteger(1) > FormatVersion
        ? throw version.Origin.Error($"this file is in format {version.AsText()}, and this Keel reads up to {FormatVersion}. Update Keel.")
        : map.Where(entry => entry.Key != "version");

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
