using System.Text;
using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>What to audit, and how.</summary>
/// <param name="Target">A folder or one file.</param>
/// <param name="LegacyEncoding">The encoding of files that are not Unicode.</param>
/// <param name="UserIgnoreFile">The user's own file of patterns to ignore.</param>
public sealed record AuditOptions(string Target, Encoding? LegacyEncoding = null, string? UserIgnoreFile = null)
{
    /// <summary>Reports and the baseline, which are left out so that a scan does not report on them.</summary>
    public IReadOnlyList<string> OwnFiles { get; init; } = [];

    /// <summary>The packs whose rules are reported. Empty for all.</summary>
    public IReadOnlyList<string> Packs { get; init; } = [];

    /// <summary>Null to neither use nor keep the results of earlier scans.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>Null to report on the whole tree.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Only what this earlier state of the tree lacks is reported.</summary>
    public Revision? Since { get; init; }

    /// <summary>Tells the user of a problem that does not affect the result.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    internal bool Includes(Rule rule) => Packs.Count == 0 || Packs.Contains(rule.Pack);
}
