using Keel.Platform.Walking;

namespace Keel.Permissions.Rules;

/// <summary>
/// The specifier of a WebFetch rule. A leading <c>*.</c> stands for any depth of subdomain, and any other star stays
/// within one label of the host name.
/// </summary>
internal sealed class HostPattern(string pattern)
{
    private readonly string[] _labels = SplitLabels(pattern);

    /// <summary>Returns null unless the specifier has the form <c>domain:HOST</c>.</summary>
    public static HostPattern? Parse(string specifier)
    {
        var parts = specifier.Split(':', 2, StringSplitOptions.TrimEntries);
        if (parts is not ["domain", var host] || host is "")
        {
            return null;
        }

        return new HostPattern(host);
    }

    public bool Matches(string host)
    {
        var hostLabels = SplitLabels(host);
        if (_labels[0] != "*")
        {
            return hostLabels.Length == _labels.Length && AllMatch(_labels, hostLabels);
        }

        var domain = _labels[1..];
        var hasSubdomain = hostLabels.Length > domain.Length;
        return hasSubdomain && AllMatch(domain, hostLabels[^domain.Length..]);
    }

    private static bool AllMatch(string[] patterns, string[] labels) =>
        patterns.Zip(labels).All(pair => Glob.MatchesName(pair.First, pair.Second));

    private static string[] SplitLabels(string host) => host.TrimEnd('.').ToLowerInvariant().Split('.');
}
