using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Settings.Layering;

namespace Keel.Settings.Providers;

/// <summary>
/// The content of the user's <c>auth.yaml</c>. Each provider has one item or a list of them. An item is a key, a
/// reference such as <c>$VARIABLE</c>, a sign-in, or <c>""</c> for a server that needs no key.
/// </summary>
internal sealed class Credentials
{
    private readonly List<(string Provider, Credential Credential)> _all = [];

    /// <summary>The environment variables that the file refers to, whether or not they are set.</summary>
    public List<string> VariableNames { get; } = [];

    /// <summary>The keys and access tokens of all providers.</summary>
    public IEnumerable<string> Secrets => _all.Select(item => item.Credential.Secret);

    /// <summary>Returns the items of one provider's entry.</summary>
    public static IReadOnlyList<DataNode> Items(DataNode? entry) =>
        entry switch
        {
            null => [],
            DataList list => list.Items,
            _ => [entry],
        };

    public static Credentials Load(string path, Variables variables)
    {
        var credentials = new Credentials();
        foreach (var entry in ConfigFile.WithoutVersion(DataFile.ReadMap(path)).Entries)
        {
            foreach (var item in Items(entry.Value))
            {
                if (credentials.ReadItem(item, variables) is { } credential)
                {
                    credentials._all.Add((entry.Key, credential));
                }
            }
        }

        return credentials;
    }

    public List<Credential> ForProvider(string provider) =>
        [.. _all.Where(item => item.Provider == provider).Select(item => item.Credential).Distinct()];

    /// <summary>Returns null for a reference to a variable that is not set.</summary>
    private Credential? ReadItem(DataNode item, Variables variables)
    {
        if (item is DataMap signIn)
        {
            return Credential.ReadSignIn(signIn);
        }

        if (item is not DataScalar scalar)
        {
            throw item.Origin.Error("expected a key or a list of keys, as in 'provider: YOUR-KEY'.");
        }

        var text = scalar.Text.Trim();
        if (!text.StartsWith('$'))
        {
            return new Credential(text);
        }

        var variable = text[1..].Trim('{', '}');
        VariableNames.Add(variable);
        return variables[variable] is { } key ? new Credential(key.Trim()) : null;
    }
}
