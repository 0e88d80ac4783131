namespace Keel.Platform.Walking;

/// <summary>The kind of entry that a walk found. A walk enters only a <see cref="Folder"/>.</summary>
public enum EntryKind
{
    /// <summary>Anything that is neither a folder nor a link, including a device, pipe or socket.</summary>
    File,

    Folder,

    /// <summary>A link, which is never followed.</summary>
    Link,

    /// <summary>Something that an ignore file excludes.</summary>
    Ignored,

    /// <summary>A folder that the caller chose not to enter.</summary>
    Pruned,

    /// <summary>A folder that could not be listed.</summary>
    Unreadable,
}

/// <summary>One result of a <see cref="FileWalker"/>.</summary>
/// <param name="IsFolder">True for any folder, including one that was ignored, pruned or unreadable.</param>
public readonly record struct WalkEntry(string Path, EntryKind Kind, bool IsFolder);
