using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Settings.Layering;

namespace Keel.Settings.Providers;

/// <summary>The user's <c>auth.yaml</c>: for each provider a list of keys, <c>$VARIABLE</c> references, sign-ins, or <c>""</c> for none.</summary>
internal sealed class Credentials
{
    private readonly List<(string Provider, Credential Credential)> _all = [];

    public List<string> VariableNames { get; } = [];

    public IEnumerable<string> Keys => _all.Select(item => item.Credential.Secret);

    public static IReadOnlyList<DataNode> Items(DataNode? entry) =>
        entry is DataList list ? list.Items
        : entry is null ? []
        : [entry];

    public static Credentials Load(string path, Variables variables)
    {
        var credentials = new Credentials();
        foreach (var entry in ConfigFile.WithoutVersion(DataFile.ReadMap(path)).Entries)
        {
            foreach (var item in Items(entry.Value))
            {
                if (credentials.Read(item, variables) is { } credential)
                {
                    credentials._all.Add((entry.Key, credential));
                }
            }
        }

        return credentials;
    }

    public List<Credential> Of(string provider) =>
        [.. _all.Where(item => item.Provider == provider).Select(item => item.Credential).Distinct()];

    private Credential? Read(DataNode item, Variables variables)
    {
        if (item is DataMap signIn)
        {
            return Credential.ReadSignIn(signIn);
        }

        var key = (item as DataScalar)?.Text.Trim()
            ?? throw item.Origin.Error("expected a key or a list of keys, as in 'provider: YOUR-KEY'.");
        if (key.StartsWith('$'))
        {
            VariableNames.Add(key[1..].Trim('{', '}'));
            key = variables[VariableNames[^1]]?.Trim();
        }

        return key is null ? null : new Credential(key);
    }
}
