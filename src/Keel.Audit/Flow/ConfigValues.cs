using Keel.Audit.Discovery;
using Keel.Platform.Files;

namespace Keel.Audit.Flow;

/// <summary>
/// The values in a project's properties and configuration files, which the solver treats as constants. The solver
/// cannot know which file the program will load, so a key with different values in different files is treated as
/// unknown.
/// </summary>
internal sealed class ConfigValues
{
    /// <summary>
    /// Settings are written by hand, so a longer file is taken to be data, such as a table of translations.
    /// </summary>
    private const int MaxFileLength = 200_000;

    /// <summary>What starts a reference to another setting, as in <c>${key}</c>.</summary>
    private const string ReferenceStart = "${";

    /// <summary>A key whose value is not certain maps to null.</summary>
    private readonly Dictionary<string, string?> _values = new(StringComparer.OrdinalIgnoreCase);

    private readonly Lock _lock = new();

    public PackageManifests Packages { get; } = new();

    public DatabaseFiles Database { get; } = new();

    /// <summary>A hash of all the settings. It does not depend on the order in which the files were added.</summary>
    public string Hash
    {
        get
        {
            var lines = _values.Select(entry => $"{entry.Key.ToUpperInvariant()}={entry.Value}");
            string[] all = [.. lines.Order(StringComparer.Ordinal), .. Packages.Describe(), .. Database.Describe()];
            return ContentHash.Of(string.Join('\n', all));
        }
    }

    /// <summary>
    /// Returns the value of a setting, or null if it is unknown. The key may be written as <c>a.b</c>, as <c>a:b</c>,
    /// or as Spring's <c>${a.b:default}</c>.
    /// </summary>
    public string? this[string key] => _values.GetValueOrDefault(Normalize(key));

    /// <summary>Whether a file of this name may hold settings, or describes a package or a database.</summary>
    public static bool IsConfigFile(string path) =>
        ConfigFiles.IsConfigFile(path) || PackageManifests.IsManifest(path) || DatabaseFiles.MayDescribeDatabase(path);

    /// <summary>
    /// Adds the settings in a file, and ignores a file that is not a configuration file. This method is thread-safe.
    /// </summary>
    public void Add(SourceFile file)
    {
        if (file.Text.Length > MaxFileLength)
        {
            return;
        }

        if (PackageManifests.IsManifest(file.Path))
        {
            Packages.Add(file);
        }

        Database.Add(file);
        if (!ConfigFiles.IsConfigFile(file.Path))
        {
            return;
        }

        foreach (var (key, value) in ConfigFiles.ReadEntries(file))
        {
            // A value that refers to another setting is not known until the program runs.
            var isComputed = value.Contains(ReferenceStart);
            lock (_lock)
            {
                var conflicts = _values.TryGetValue(key, out var known) && known != value;
                _values[key] = isComputed || conflicts ? null : value;
            }
        }
    }

    private static string Normalize(string key)
    {
        if (key.StartsWith(ReferenceStart, StringComparison.Ordinal) && key.EndsWith('}'))
        {
            var keyAndDefault = key[ReferenceStart.Length..^1];
            return keyAndDefault.Split(':')[0];
        }

        return key.Replace(':', '.');
    }
}
