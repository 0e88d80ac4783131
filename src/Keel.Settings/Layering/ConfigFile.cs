using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Keel.Settings.Sections;

namespace Keel.Settings.Layering;

/// <summary>
/// Reads one of Keel's own settings files. Each file is validated separately, so a mistake is reported even if another
/// source of settings overrides the wrong value.
/// </summary>
internal static class ConfigFile
{
    private static readonly StoredFormat Format = new(1);

    public static DataMap Read(string path) => Validate(DataFile.ReadMap(path));

    /// <summary>Throws at the first mistake in a file. Otherwise returns its settings, without the version.</summary>
    public static DataMap Validate(DataMap file)
    {
        var settings = WithoutVersion(file);
        settings.RequireOnlyKeys([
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
            .. ClaudeSettingsFile.SharedKeys,
        ]);

        // Each reader throws at a mistake, so reading a setting is how it is checked. The results are not needed.
        settings["model"]?.AsText();
        ContextSettings.Read(settings);
        ToolSettings.Read(settings);
        settings.Section("paths", KeelPaths.Keys);
        settings.Section("permissions", PermissionSettings.Keys);
        SingleSettings.ReadMaxOutputTokens(settings);
        RetrySettings.Read(settings);
        SingleSettings.ReadLegacyEncoding(settings);
        AuditSettings.Read(settings);
        SingleSettings.ReadRedaction(settings);
        settings.Section("sandbox", SandboxSettings.Keys).Section("filesystem", SandboxSettings.PathKeys);
        foreach (var provider in settings.NamedMaps("providers"))
        {
            ProviderEntry.Read(provider.Map);
        }

        return settings;
    }

    /// <summary>
    /// Refuses a file in a newer format, and removes the key <c>version</c>. A file without one is in format 1.
    /// </summary>
    public static DataMap WithoutVersion(DataMap file)
    {
        if (file["version"] is { } version)
        {
            Format.Require(version.AsInteger(min: 1), $"{version.Origin}: this file");
        }

        return file.Where(entry => entry.Key != "version");
    }
}
