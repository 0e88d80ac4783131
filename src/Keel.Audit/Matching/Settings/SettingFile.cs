using Keel.Audit.Discovery;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads a configuration file into documents of settings, in the format that its name suggests. Whatever lies after a
/// syntax error is left out.
/// </summary>
internal static class SettingFile
{
    public static List<Setting> Read(SourceFile file)
    {
        var name = Path.GetFileName(file.Path);
        switch (Path.GetExtension(name).ToLowerInvariant())
        {
            case ".tf" or ".tfvars" or ".hcl":
                return [HclSettings.Read(file.Text)];

            case ".yaml"
            or ".yml"
            or ".json":
                var isSpringConfiguration = name.StartsWith("application");
                return YamlSettings.Read(file.Text, offset: 0, splitsKeys: isSpringConfiguration);

            case ".properties":
                return [PropertiesSettings.Read(file.Text)];

            case ".ini"
            or ".cfg"
            or ".cnf"
            or ".conf"
            or ".toml"
            or ".env"
            or ".sh":
            case var _ when HasLinesOfSettings(name):
                return [IniSettings.Read(file.Text)];

            default:
                return [IsDockerfile(name) ? DockerfileSettings.Read(file.Text) : XmlSettings.Read(file.Text, out _)];
        }
    }

    private static bool HasLinesOfSettings(string name) =>
        name.StartsWith(".env", StringComparison.Ordinal) || name is ".npmrc" or ".pypirc" or "credentials";

    private static bool IsDockerfile(string name) =>
        name.Contains("dockerfile", StringComparison.OrdinalIgnoreCase)
        || name.Contains("containerfile", StringComparison.OrdinalIgnoreCase);
}
