using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;

namespace Keel.Audit.Discovery;

/// <summary>The files to scan, and for everything else the reason why not.</summary>
internal sealed class SourceTree
{
    private const int MaxFileBytes = 2 * ByteSize.MiB,
        MaxNamedFileBytes = 16 * ByteSize.MiB;

    private readonly AuditOptions _options;

    // A file that the user names is scanned whatever it looks like.
    private readonly bool _isOneFile;
    private Revision? _revision;

    private SourceTree(AuditOptions options, string root, bool isOneFile) =>
        (_options, Root, _isOneFile) = (options, root, isOneFile);

    public string Root { get; }

    public List<string> Paths { get; } = [];

    public List<Skipped> Skipped { get; } = [];

    /// <summary>Configuration is often ignored by git and yet is what the program reads. Its values are used; nothing in it is reported.</summary>
    public IEnumerable<SourceFile> IgnoredSettings =>
        Skipped
            .Where(item =>
                item.Reason == SkipReason.Ignored
                && Flow.ConfigValues.Reads(item.Path)
                && new FileInfo(Path.Join(Root, item.Path)).LinkTarget is null
            )
            .Select(item => Open(item.Path, out _))
            .OfType<SourceFile>();

    public static SourceTree Discover(AuditOptions options, CancellationToken cancel)
    {
        var target = ResolvedPath.From(options.Target, Environment.CurrentDirectory).Real;
        switch (FileStatus.Of(target).Kind)
        {
            case FileKind.Regular:
                return new SourceTree(options, Path.GetDirectoryName(target)!, isOneFile: true)
                {
                    Paths = { Path.GetFileName(target) },
                };
            case FileKind.Folder:
                var tree = new SourceTree(options, target, isOneFile: false);
                new FileWalker(options.UserIgnoreFile)
                    .Walk(target, prune: folder => FileKinds.OfFolder(folder) is not null, cancel)
                    .ForEach(tree.Add);
                return tree;
            case FileKind.Missing:
                throw new UsageException($"{options.Target} does not exist. Name a folder or a file to audit.");
            default:
                throw new UsageException(
                    $"{options.Target} is a device, pipe or socket. Name a folder or a file to audit."
                );
        }
    }

    /// <summary>This tree as it was.</summary>
    public SourceTree At(Revision revision)
    {
        var earlier = new SourceTree(_options, Root, _isOneFile) { _revision = revision };
        var gone = revision.Contents.Keys.Where(path =>
            !_isOneFile && !File.Exists(Path.Join(Root, path)) && FileKinds.OfName(path) is null
        );
        earlier.Paths.AddRange(
            Paths.Concat(gone).Where(path => revision.Contents.GetValueOrDefault(path, []) is not null)
        );
        earlier.Skipped.AddRange(Skipped);
        return earlier;
    }

    public static string HashOf(ReadOnlySpan<char> text) =>
        ContentHash.Of(System.Runtime.InteropServices.MemoryMarshal.AsBytes(text));

    /// <summary>Whether a file is as it was when it had this stamp, which spares reading it.</summary>
    public bool IsUntouched(string path, long stamp) =>
        stamp != 0
        && _revision?.Contents.ContainsKey(path) != true
        && StampOf(FileStatus.Of(Path.Join(Root, path))) == stamp;

    /// <param name="reason">Why not, if the result is null.</param>
    public SourceFile? Open(string path, out SkipReason reason)
    {
        if (_revision?.Contents.GetValueOrDefault(path) is { } bytes)
        {
            reason = SkipReason.Binary;
            return TextFile.Decode(bytes, _options.LegacyEncoding) is { } old ? new SourceFile(path, old.Text) : null;
        }

        try
        {
            var absolute = Path.Join(Root, path);
            reason = SkipReason.Special;
            var status = FileStatus.Of(absolute);
            if (status.Kind == FileKind.Special)
            {
                return null;
            }

            using var blocks = new TextBlocks(
                absolute,
                _options.LegacyEncoding,
                _isOneFile ? MaxNamedFileBytes : MaxFileBytes,
                status
            );
            reason = blocks.Format is null ? SkipReason.Binary : SkipReason.TooLarge;
            if (!blocks.IsWhole || !blocks.TryRead(out var text))
            {
                return null;
            }

            var file = new SourceFile(path, text.ToString()) { Stamp = StampOf(status) };
            var kind = _isOneFile ? null : FileKinds.OfContent(file);
            reason = kind ?? reason;
            return kind is null ? file : null;
        }
        catch (Exception error) when (error.IsFileError())
        {
            reason = SkipReason.Unreadable;
            return null;
        }
    }

    /// <summary>The change time, which no program can set. It is 0 while another write could still fall in the same tick of the file system's clock.</summary>
    private static long StampOf(FileStatus status) =>
        TimeProvider.System.GetUtcNow() - status.Changed
        > TimeSpan.FromSeconds(status.Changed.Millisecond == 0 ? 3 : 0.1)
            ? status.Changed.UtcTicks ^ (status.Size << 40)
            : 0;

    private void Add(WalkEntry entry)
    {
        if (entry.Kind == EntryKind.Folder || _options.OwnFiles.Contains(entry.Path))
        {
            return;
        }

        var path = Platform.Files.Paths.Display(Root, entry.Path) + (entry.IsFolder ? "/" : "");
        var reason = entry.Kind switch
        {
            EntryKind.File => FileKinds.OfName(path),
            EntryKind.Pruned => FileKinds.OfFolder(entry.Path) ?? SkipReason.Vendored,
            EntryKind.Ignored => SkipReason.Ignored,
            EntryKind.Link => SkipReason.Link,
            _ => entry.Path == Root
                ? throw new UsageException($"The system does not permit reading {Root}. Check its permissions.")
                : SkipReason.Unreadable,
        };
        if (reason is { } skip)
        {
            Skipped.Add(new Skipped(path, skip));
        }
        else
        {
            Paths.Add(path);
        }
    }
}
