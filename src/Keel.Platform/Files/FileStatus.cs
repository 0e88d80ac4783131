using System.Runtime.InteropServices;

namespace Keel.Platform.Files;

public enum FileKind { Missing, Regular, Folder, Special }

/// <summary>What a path leads to, with links followed. .NET's own API cannot tell a pipe or device from a file.</summary>
public readonly record struct FileStatus(FileKind Kind, long Size, int Mode, uint User, uint Group, uint Links)
{
    /// <summary>When it was last written, renamed or given other rights. Unlike the time of modification, no program can set this back.</summary>
    public DateTimeOffset Changed { get; init; }

    public DateTimeOffset Modified { get; init; }

    public static FileStatus Of(string path)
    {
        if (Libc.statx(Libc.AT_FDCWD, path, 0, Libc.STATX_BASIC_STATS, out var status) != 0)
        {
            return Marshal.GetLastPInvokeError() is Libc.ENOENT or Libc.ENOTDIR ? default : throw Libc.LastError(path);
        }

        var kind = (status.Mode & 0xF000) switch
        {
            0x8000 => FileKind.Regular,
            0x4000 => FileKind.Folder,
            _ => FileKind.Special,
        };
        return new FileStatus(kind, status.Size, status.Mode & 0xFFF, status.User, status.Group, status.Links)
        {
            Changed = Moment(status.ChangeSeconds, status.ChangeNanoseconds),
            Modified = Moment(status.ModifySeconds, status.ModifyNanoseconds),
        };
    }

    // A file system can hold times that .NET cannot.
    private static DateTimeOffset Moment(long seconds, long nanoseconds) => DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(seconds, 0, 1L << 37)).AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
}
