using Keel.Platform.Walking;

namespace Keel.Permissions.Rules;

/// <summary>The specifier of a WebFetch rule. A leading <c>*.</c> is any depth of subdomain, and any other star stays within one name.</summary>
internal sealed class HostPattern(string pattern)
{
    private readonly string[] _names = Names(pattern);

    /// <summary>Null unless it has the form <c>domain:HOST</c>.</summary>
    public static HostPattern? Parse(string specifier) =>
        specifier.Split(':', 2, StringSplitOptions.TrimEntries) is ["domain", { Length: > 0 } host]
            ? new HostPattern(host)
            : null;

    public bool Matches(string host) =>
        (_names, Names(host)) switch
        {
            (["*"], _) => true,
            (["*", .. var rest], var names) => names.Length > rest.Length && Match(rest, names[^rest.Length..]),
            var (wanted, names) => wanted.Length == names.Length && Match(wanted, names),
        };

    private static bool Match(string[] patterns, string[] names) =>
        patterns.Zip(names).All(pair => Glob.MatchesName(pair.First, pair.Second));

    private static string[] Names(string host) => host.TrimEnd('.').ToLowerInvariant().Split('.');
}
