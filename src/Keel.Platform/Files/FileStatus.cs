using Keel.Platform.Systems;

namespace Keel.Platform.Files;

public enum FileKind
{
    Missing,
    Regular,
    Folder,
    Special,
}

/// <summary>What a path leads to, with links followed. .NET's own API cannot tell a pipe or device from a file.</summary>
public readonly record struct FileStatus(FileKind Kind, long Size, int Mode, uint User, uint Group, uint Links)
{
    /// <summary>When it was last written, renamed or given other rights. Unlike the time of modification, no program can set this back.</summary>
    public DateTimeOffset Changed { get; init; }

    public DateTimeOffset Modified { get; init; }

    public static FileStatus Of(string path) => Host.Files.Status(path);
}
