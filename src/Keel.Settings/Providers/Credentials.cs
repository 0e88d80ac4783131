using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings.Providers;

/// <summary>The user's <c>auth.yaml</c>: for each provider a list of keys, <c>$VARIABLE</c> references, or <c>""</c> for none.</summary>
internal sealed class Credentials
{
    private readonly List<(string Provider, string Key)> _keys = [];

    public List<string> VariableNames { get; } = [];

    public IEnumerable<string> Keys => _keys.Select(item => item.Key);

    public static Credentials Load(string path, Variables variables)
    {
        var credentials = new Credentials();
        foreach (var entry in ConfigFile.WithoutVersion(DataFile.ReadMap(path)).Entries)
        {
            foreach (var item in entry.Value is DataList list ? list.Items : entry.Value is { } single ? [single] : [])
            {
                // Unlike other settings, a wrong value is never quoted back.
                var key = (item as DataScalar)?.Text.Trim() ?? throw item.Origin.Error($"expected a key or a list of keys, as in '{entry.Key}: YOUR-KEY'.");
                if (key.StartsWith('$'))
                {
                    credentials.VariableNames.Add(key[1..].Trim('{', '}'));
                    key = variables[credentials.VariableNames[^1]]?.Trim();
                }

                if (key is not null)
                {
                    credentials._keys.Add((entry.Key, key));
                }
            }
        }

        return credentials;
    }

    public string? KeyFor(string provider) => _keys.Find(item => item.Provider == provider).Key;
}
