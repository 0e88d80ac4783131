using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>The kind of thing that a path leads to.</summary>
public enum FileKind
{
    Missing,
    Regular,
    Folder,

    /// <summary>A device, pipe or socket.</summary>
    Special,
}

/// <summary>
/// Describes what a path leads to, with links followed. .NET's own API cannot tell a pipe or device from a file.
/// The default value describes a missing file.
/// </summary>
/// <param name="Mode">The Unix permission bits.</param>
/// <param name="User">The id of the owning user.</param>
/// <param name="Group">The id of the owning group.</param>
/// <param name="Links">The number of hard links.</param>
public readonly record struct FileStatus(FileKind Kind, long Size, int Mode, uint User, uint Group, uint Links)
{
    /// <summary>
    /// When the file was last written, renamed or given other permissions. Unlike <see cref="Modified"/>, no program
    /// can set this time back.
    /// </summary>
    public DateTimeOffset Changed { get; init; }

    /// <summary>When the content was last written.</summary>
    public DateTimeOffset Modified { get; init; }

    /// <summary>Asks the system about a path, which need not exist.</summary>
    public static FileStatus Of(string path) => Host.Files.Status(path);
}
