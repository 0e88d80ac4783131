using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>
/// The records of a tree's last scan, by path. A stored cache that is damaged, or that comes from other rules or
/// another build of Keel, is ignored.
/// </summary>
/// <param name="SettingsHash">The hash of the configuration values that the flows were solved with.</param>
internal sealed record ScanCache(Dictionary<string, FileRecord> Files, string SettingsHash)
{
    /// <summary>The version of the layout that <see cref="ScanCacheWriter"/> writes.</summary>
    public const int Format = 4;

    /// <summary>The file is read into one array, so there must be some limit.</summary>
    private const int MaxBytes = 1024 * ByteSize.MiB;

    public static ScanCache Empty => new([], SettingsHash: "");

    /// <summary>What the analyses of whole applications found, for each language.</summary>
    public ApplicationRecord[] Applications { get; init; } = [];

    /// <summary>
    /// A copy that makes a scan solve all flows again. Cached flows are reused only if the settings hash matches, and
    /// an empty hash never does.
    /// </summary>
    public ScanCache WithoutFlows => this with { SettingsHash = "" };

    /// <summary>
    /// A hash that is the same for any scan of the same files. Empty files are left out, because a redirection such as
    /// <c>&gt; report.json</c> creates one in the tree before the scan starts.
    /// </summary>
    public string Digest
    {
        get
        {
            var lines = Files.Values.Where(file => file.Lines > 0).Select(file => $"{file.Path} {file.Hash}");
            return ContentHash.Of(string.Join('\n', lines.Order(StringComparer.Ordinal)));
        }
    }

    public static ScanCache Load(string path, RuleBook book, AuditLog log)
    {
        if (!File.Exists(path))
        {
            return Empty;
        }

        try
        {
            return ScanCacheReader.TryRead(RegularFile.Read(path, MaxBytes), book) ?? Empty;
        }
        catch (Exception error) when (error.IsFileError())
        {
            log.RecordSurvived(error, path);
            return Empty;
        }
    }

    /// <summary>
    /// Writes the cache to a file that only the user can read. The hits do not store the values of secrets, but each
    /// file's cached code contains its string literals.
    /// </summary>
    public void Save(string path, RuleBook book) =>
        PrivateFile.Write(path, file => new ScanCacheWriter(file).Write(this, book));
}
