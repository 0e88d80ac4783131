using System.Runtime.InteropServices;
using Keel.Audit.Flow;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using FilePaths = Keel.Platform.Files.Paths;

namespace Keel.Audit.Discovery;

/// <summary>Lists the files to scan, gives the reason for each one that is left out, and reads them.</summary>
internal sealed class SourceTree
{
    /// <summary>A larger file is unlikely to have been written by hand.</summary>
    private const int MaxFileBytes = 2 * ByteSize.MiB;

    /// <summary>The limit for a file that the user names, and so wants scanned.</summary>
    private const int MaxNamedFileBytes = 16 * ByteSize.MiB;

    private readonly AuditOptions _options;
    private readonly AuditLog _log;

    /// <summary>
    /// Whether the user named a single file. That file is scanned even if it looks generated or minified.
    /// </summary>
    private readonly bool _isOneFile;

    /// <summary>The earlier revision to read files from, or null to read the files as they are on disk.</summary>
    private readonly Revision? _revision;

    private SourceTree(AuditOptions options, AuditLog log, string root, bool isOneFile, Revision? revision = null)
    {
        _options = options;
        _log = log;
        _isOneFile = isOneFile;
        _revision = revision;
        Root = root;
    }

    /// <summary>The scanned folder, or the folder of the scanned file.</summary>
    public string Root { get; }

    /// <summary>
    /// The files to scan, relative to <see cref="Root"/>. <see cref="Open"/> may still skip a file because of its
    /// content.
    /// </summary>
    public List<string> Paths { get; } = [];

    public List<Skipped> Skipped { get; } = [];

    /// <summary>
    /// The configuration files that git ignores. The scanned program still reads them, so the audit uses their values,
    /// but it reports no findings in them.
    /// </summary>
    public IEnumerable<SourceFile> IgnoredSettings =>
        Skipped.Where(IsIgnoredSettingsFile).Select(item => Open(item.Path, out _)).OfType<SourceFile>();

    public static SourceTree Discover(AuditOptions options, CancellationToken cancel, AuditLog? log = null)
    {
        log ??= AuditLog.None;
        var target = ResolvedPath.From(options.Target, Environment.CurrentDirectory).Real;
        switch (FileStatus.Of(target).Kind)
        {
            case FileKind.Regular:
                var oneFile = new SourceTree(options, log, Path.GetDirectoryName(target)!, isOneFile: true);
                oneFile.Paths.Add(Path.GetFileName(target));
                return oneFile;
            case FileKind.Folder:
                var tree = new SourceTree(options, log, target, isOneFile: false);
                tree.Walk(cancel);
                return tree;
            case FileKind.Missing:
                throw new UsageException($"{options.Target} does not exist. Name a folder or a file to audit.");
            default:
                throw new UsageException(
                    $"{options.Target} is a device, pipe or socket. Name a folder or a file to audit."
                );
        }
    }

    public static string HashOf(ReadOnlySpan<char> text) => ContentHash.Of(MemoryMarshal.AsBytes(text));

    /// <summary>
    /// Returns this tree as it was at an earlier revision. Files deleted since then are included, and files added since
    /// then are left out.
    /// </summary>
    public SourceTree AtRevision(Revision revision)
    {
        var earlier = new SourceTree(_options, _log, Root, _isOneFile, revision);
        var deleted = _isOneFile ? [] : revision.Contents.Keys.Where(IsDeletedSourceFile);
        foreach (var path in Paths.Concat(deleted))
        {
            var isNew = revision.Contents.TryGetValue(path, out var content) && content is null;
            if (!isNew)
            {
                earlier.Paths.Add(path);
            }
        }

        earlier.Skipped.AddRange(Skipped);
        return earlier;
    }

    /// <summary>
    /// Whether a file still has the given stamp, which shows that it is unchanged without reading it.
    /// </summary>
    public bool IsUntouched(string path, long stamp)
    {
        var differsInRevision = _revision is not null && _revision.Contents.ContainsKey(path);
        if (stamp == FileStamp.Unknown || differsInRevision)
        {
            return false;
        }

        return FileStamp.Of(FileStatus.Of(Path.Join(Root, path))) == stamp;
    }

    /// <summary>Reads a file, or returns null if it is not to be scanned.</summary>
    /// <param name="reason">Why the file is skipped. It is meaningful only if the result is null.</param>
    public SourceFile? Open(string path, out SkipReason reason)
    {
        if (_revision?.Contents.GetValueOrDefault(path) is { } earlierBytes)
        {
            reason = SkipReason.Binary;
            var decoded = TextFile.Decode(earlierBytes, _options.LegacyEncoding);
            return decoded is { } earlier ? new SourceFile(path, earlier.Text) : null;
        }

        try
        {
            return ReadFromDisk(path, out reason);
        }
        catch (Exception error) when (error.IsFileError())
        {
            _log.RecordSurvived(error, path);
            reason = SkipReason.Unreadable;
            return null;
        }
    }

    private SourceFile? ReadFromDisk(string path, out SkipReason reason)
    {
        var absolutePath = Path.Join(Root, path);
        var status = FileStatus.Of(absolutePath);
        if (status.Kind == FileKind.Special)
        {
            reason = SkipReason.Special;
            return null;
        }

        var maxBytes = _isOneFile ? MaxNamedFileBytes : MaxFileBytes;
        using var blocks = new TextBlocks(absolutePath, _options.LegacyEncoding, maxBytes, status);
        reason = blocks.Format is null ? SkipReason.Binary : SkipReason.TooLarge;
        if (!blocks.IsWhole || !blocks.TryRead(out var text))
        {
            return null;
        }

        var file = new SourceFile(path, text.ToString()) { Stamp = FileStamp.Of(status) };
        if (!_isOneFile && FileKinds.SkipReasonOfContent(file) is { } contentReason)
        {
            reason = contentReason;
            return null;
        }

        return file;
    }

    private bool IsIgnoredSettingsFile(Skipped item)
    {
        if (item.Reason != SkipReason.Ignored || !ConfigValues.IsConfigFile(item.Path))
        {
            return false;
        }

        // A link could lead out of the tree.
        return new FileInfo(Path.Join(Root, item.Path)).LinkTarget is null;
    }

    private bool IsDeletedSourceFile(string path) =>
        !File.Exists(Path.Join(Root, path)) && FileKinds.SkipReasonOfName(path) is null;

    private void Walk(CancellationToken cancel)
    {
        var walker = new FileWalker(_options.UserIgnoreFile) { KeepsTracked = true };
        var entries = walker.Walk(Root, prune: folder => FileKinds.SkipReasonOfFolder(folder) is not null, cancel);
        foreach (var entry in entries)
        {
            Add(entry);
        }
    }

    private void Add(WalkEntry entry)
    {
        if (entry.Kind == EntryKind.Folder || _options.OwnFiles.Contains(entry.Path))
        {
            return;
        }

        var path = FilePaths.Display(Root, entry.Path) + (entry.IsFolder ? "/" : "");
        if (ReasonToSkip(entry, path) is { } reason)
        {
            Skipped.Add(new Skipped(path, reason));
        }
        else
        {
            Paths.Add(path);
        }
    }

    private SkipReason? ReasonToSkip(WalkEntry entry, string relativePath)
    {
        switch (entry.Kind)
        {
            case EntryKind.File:
                return FileKinds.SkipReasonOfName(relativePath);
            case EntryKind.Pruned:
                return FileKinds.SkipReasonOfFolder(entry.Path) ?? SkipReason.Vendored;
            case EntryKind.Ignored:
                return SkipReason.Ignored;
            case EntryKind.Link:
                return SkipReason.Link;
        }

        if (entry.Path == Root)
        {
            throw new UsageException($"The system does not permit reading {Root}. Check its permissions.");
        }

        return SkipReason.Unreadable;
    }
}
