using Keel.Platform.Documents;

namespace Keel.Settings.Editing;

/// <summary>Changes a setting on the user's behalf, in one of the three files that Keel writes.</summary>
/// <param name="reload">Reads the settings as they are now.</param>
public sealed class SettingsEditor(Func<Configuration> reload)
{
    public static readonly string[] Scopes = ["user", "project", "local"];

    public static string FileOf(Configuration configuration, string scope) =>
        scope == "user"
            ? configuration.Paths.ConfigFile
            : Path.Join(configuration.ProjectRoot, scope == "local" ? ".keel/config.local.yaml" : ".keel/config.yaml");

    /// <summary>Whether what the user adds to the project would take effect, and bring trust to nothing else.</summary>
    public static bool CanTrust(Configuration configuration) =>
        configuration.Trust.IsTrusted || configuration.Trust.Granting.Count == 0;

    public Task AllowAsync(string scope, IReadOnlyList<string> rules, CancellationToken cancel) =>
        UpdateAsync(
            scope,
            ["permissions", "allow"],
            known => DataList.Of((known?.AsList() ?? []).Select(rule => rule.AsText()).Union(rules)),
            cancel
        );

    /// <summary>The user's own change does not make trust lapse.</summary>
    /// <returns>The file.</returns>
    public async Task<string> UpdateAsync(
        string scope,
        IReadOnlyList<string> key,
        Func<DataNode?, DataNode?> change,
        CancellationToken cancel
    )
    {
        var before = reload();
        var (file, canTrust) = (FileOf(before, scope), scope != "user" && CanTrust(before));
        await new SettingsFile(file, before.Paths).UpdateAsync(key, change, cancel, changed => before.Check(changed));
        if (
            scope == "local"
            && Path.Join(Path.GetDirectoryName(file), ".gitignore") is var ignore
            && !Path.Exists(ignore)
        )
        {
            await File.WriteAllTextAsync(ignore, "config.local.yaml\n", cancel);
        }

        if (canTrust)
        {
            reload().Trust.Grant();
        }

        return file;
    }
}
