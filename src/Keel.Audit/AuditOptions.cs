using System.Text;
using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>What to audit, and how.</summary>
/// <param name="Target">A folder or one file.</param>
/// <param name="LegacyEncoding">The encoding of files that are not Unicode.</param>
/// <param name="UserIgnoreFile">The user's own file of patterns to ignore.</param>
public sealed record AuditOptions(string Target, Encoding? LegacyEncoding = null, string? UserIgnoreFile = null)
{
    /// <summary>
    /// The paths of Keel's reports and baseline. They are excluded, so that a scan does not report on them.
    /// </summary>
    public IReadOnlyList<string> OwnFiles { get; init; } = [];

    /// <summary>The rule packs to report findings for. An empty list means all packs.</summary>
    public IReadOnlyList<string> Packs { get; init; } = [];

    /// <summary>Where scan results are cached. Null turns the cache off.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>
    /// The share of the tree to report on, when a scan is split into several runs. Null means the whole tree.
    /// </summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// An earlier revision of the tree. If it is set, only findings introduced since then are reported.
    /// </summary>
    public Revision? Since { get; init; }

    /// <summary>Tells the user of a problem that does not affect the result.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    internal bool Includes(Rule rule) => Packs.Count == 0 || Packs.Contains(rule.Pack);
}
