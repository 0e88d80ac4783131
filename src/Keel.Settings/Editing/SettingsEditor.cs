using Keel.Platform.Documents;

namespace Keel.Settings.Editing;

/// <summary>Changes a setting on the user's behalf, in one of the three files that Keel writes.</summary>
/// <param name="reload">Reads the settings as they are on disk at that moment.</param>
public sealed class SettingsEditor(Func<Configuration> reload)
{
    /// <summary>The names of the user's file, the project's shared file, and the project's personal file.</summary>
    public static readonly string[] Scopes = ["user", "project", "local"];

    public static string FileOf(Configuration configuration, string scope) =>
        scope switch
        {
            "user" => configuration.Paths.ConfigFile,
            "local" => Path.Join(configuration.ProjectRoot, ".keel/config.local.yaml"),
            _ => Path.Join(configuration.ProjectRoot, ".keel/config.yaml"),
        };

    /// <summary>
    /// Whether Keel may mark the project as trusted after the user edits one of its settings. This is safe if the
    /// project is already trusted, or has nothing that needs trust. Otherwise it would also approve settings that the
    /// user has not reviewed.
    /// </summary>
    public static bool CanTrustAfterEdit(Configuration configuration) =>
        configuration.Trust.IsTrusted || configuration.Trust.Grants.Count == 0;

    /// <summary>Adds rules to <c>permissions.allow</c>, unless they are there already.</summary>
    public Task AllowAsync(string scope, IReadOnlyList<string> rules, CancellationToken cancel)
    {
        return UpdateAsync(scope, ["permissions", "allow"], AddRules, cancel);

        DataNode AddRules(DataNode? current)
        {
            var currentRules = current?.AsList() ?? [];
            return DataList.Of(currentRules.Select(rule => rule.AsText()).Union(rules));
        }
    }

    /// <summary>
    /// Changes one setting. Editing a project's file could invalidate the project's trust, so trust is granted again
    /// afterwards if <see cref="CanTrustAfterEdit"/> allows it.
    /// </summary>
    /// <param name="change">Turns the current value into the new one. Null stands for no value.</param>
    /// <returns>The path of the file that was changed.</returns>
    public async Task<string> UpdateAsync(
        string scope,
        IReadOnlyList<string> key,
        Func<DataNode?, DataNode?> change,
        CancellationToken cancel
    )
    {
        var before = reload();
        var file = FileOf(before, scope);
        var trustsAfterwards = scope != "user" && CanTrustAfterEdit(before);

        await new SettingsFile(file, before.Paths).UpdateAsync(key, change, cancel, before.Validate);
        if (scope == "local")
        {
            await KeepOutOfGitAsync(file, cancel);
        }

        if (trustsAfterwards)
        {
            reload().Trust.Grant();
        }

        return file;
    }

    private static async Task KeepOutOfGitAsync(string personalFile, CancellationToken cancel)
    {
        var ignoreFile = Path.Join(Path.GetDirectoryName(personalFile), ".gitignore");
        if (!Path.Exists(ignoreFile))
        {
            await File.WriteAllTextAsync(ignoreFile, "config.local.yaml\n", cancel);
        }
    }
}
