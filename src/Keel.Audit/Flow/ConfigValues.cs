using Keel.Audit.Discovery;
using Keel.Platform.Files;

namespace Keel.Audit.Flow;

/// <summary>
/// The values in a project's properties and configuration files, which the solver treats as constants. It is not known
/// which file a program will load, so a key that has different values in different files has none.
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

    /// <summary>It changes whenever any value does, in whatever order the files were added.</summary>
    public string Hash
    {
        get
        {
            var lines = _values.Select(entry => $"{entry.Key.ToUpperInvariant()}={entry.Value}");
            return ContentHash.Of(string.Join('\n', lines.Order(StringComparer.Ordinal)));
        }
    }

    /// <summary>
    /// Sections may be separated by dots or colons, and Spring's <c>${key:default}</c> is understood.
    /// </summary>
    public string? this[string key] => _values.GetValueOrDefault(Normalize(key));

    /// <summary>Whether a file of this name may hold settings.</summary>
    public static bool Reads(string path) => ConfigFiles.IsConfigFile(path);

    /// <summary>It may be called from any thread, with any file.</summary>
    public void Add(SourceFile file)
    {
        if (file.Text.Length > MaxFileLength || !Reads(file.Path))
        {
            return;
        }

        foreach (var (key, value) in ConfigFiles.ReadEntries(file))
        {
            // A value that refers to another is decided when the program runs.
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
