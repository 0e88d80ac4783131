namespace Keel.Agent.Rewinding;

/// <summary>What is at a path in a snapshot. The numbers are stored, so the order must not change.</summary>
internal enum PathKind : byte
{
    Absent,
    File,
    Link,
    Folder,

    /// <summary>Something that was not saved, because it is ignored, too large or unreadable.</summary>
    LeftOut,
}

/// <summary>What a snapshot knows about one path. The default value means that nothing is there.</summary>
/// <param name="Content">A file's hash, or a link's target.</param>
/// <param name="Mode">A file's permission bits.</param>
/// <param name="ChangeTicks">
/// When a file last changed. The next snapshot does not reread a file whose time is the same. The value is 0 for a file
/// that changed so recently that a further change could get the same timestamp.
/// </param>
internal readonly record struct SnapshotEntry(
    PathKind Kind,
    string? Content = null,
    int Mode = 0,
    long Size = 0,
    long ChangeTicks = 0
)
{
    public static SnapshotEntry LeftOut => new(PathKind.LeftOut);

    public bool IsFileOrLink => Kind is PathKind.File or PathKind.Link;

    /// <summary>Whether a rewind sees no difference. The time of the last change does not count.</summary>
    public bool IsSameAs(SnapshotEntry other) => Kind == other.Kind && Content == other.Content && Mode == other.Mode;
}
