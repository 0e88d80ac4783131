namespace Keel.Audit.Discovery;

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
    Special,
    OwnReport,
}

/// <param name="Path">Relative to the scanned folder. A folder ends in a slash and stands for all that it holds.</param>
public sealed record Skipped(string Path, SkipReason Reason);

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
