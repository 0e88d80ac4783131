using System.Text;

namespace Keel.Audit;

/// <param name="Target">A folder or one file.</param>
public sealed record AuditOptions(string Target, Encoding? LegacyEncoding = null, string? UserIgnoreFile = null)
{
    /// <summary>Reports and the baseline, which are left out so that a scan does not report on them.</summary>
    public IReadOnlyList<string> OwnFiles { get; init; } = [];

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<string> Packs { get; init; } = [];

    public string? CacheFolder { get; init; }

    public Shard? Shard { get; init; }

    /// <summary>Only what this earlier state of the tree lacks is reported.</summary>
    public Revision? Since { get; init; }

    public Action<string> Warn { get; init; } = _ => { };
}
