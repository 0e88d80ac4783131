namespace Keel.Audit.Discovery;

/// <summary>A file or folder that an audit left out, wholly or in part.</summary>
/// <param name="Path">
/// Relative to the scanned folder. The path of a folder ends in a slash, and covers everything in that folder.
/// </param>
public sealed record Skipped(string Path, SkipReason Reason)
{
    /// <summary>Sorts the items as reports list them: by reason, and then by path.</summary>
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

    /// <summary>
    /// A JSON report that Keel wrote. Reports do not list it as skipped, so writing one report does not change the
    /// next.
    /// </summary>
    OwnReport,
}

/// <summary>Converts a <see cref="SkipReason"/> to the name that reports use.</summary>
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
