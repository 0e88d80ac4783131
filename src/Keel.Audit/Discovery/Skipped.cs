namespace Keel.Audit.Discovery;

/// <summary>A file or folder that an audit left out, wholly or in part.</summary>
/// <param name="Path">
/// Relative to the scanned folder. A folder ends in a slash and stands for all that it holds.
/// </param>
public sealed record Skipped(string Path, SkipReason Reason)
{
    /// <summary>In the order of reports: by reason, and then by path.</summary>
    internal static List<Skipped> Sort(IEnumerable<Skipped> items) =>
        [.. items.OrderBy(item => item.Reason).ThenBy(item => item.Path, StringComparer.Ordinal)];
}

/// <summary>
/// Why something was left out. Reports list the reasons in this order, and shards store them by number.
/// </summary>
public enum SkipReason
{
    PartlyAnalysed,
    Unreadable,
    TooLarge,
    Ignored,
    Vendored,
    Generated,
    Minified,
    Binary,
    Link,

    /// <summary>A device, a pipe or a socket.</summary>
    Special,

    /// <summary>A JSON report of Keel's. It is not listed, so that writing one does not change the next.</summary>
    OwnReport,
}

/// <summary>Spells out a <see cref="SkipReason"/>.</summary>
public static class SkipReasons
{
    /// <summary>The name in reports, which scripts may rely on.</summary>
    public static string Name(this SkipReason reason) =>
        reason switch
        {
            SkipReason.PartlyAnalysed => "partly-analysed",
            SkipReason.TooLarge => "too-large",
            SkipReason.Link => "symlink",
            SkipReason.Special => "not-a-file",
            _ => reason.ToString().ToLowerInvariant(),
        };
}
