using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The file operations that macOS does differently from Linux.</summary>
internal sealed class MacFiles : UnixFiles
{
    public override FileStatus Status(string path)
    {
        if (Darwin.Status(path, out var status) != 0)
        {
            return MissingOrThrow(path);
        }

        var permissions = status.Mode & Libc.ALLPERMS;
        return new FileStatus(KindOf(status.Mode), status.Size, permissions, status.User, status.Group, status.Links)
        {
            Changed = ToTime(status.ChangeSeconds, status.ChangeNanoseconds),
            Modified = ToTime(status.ModifySeconds, status.ModifyNanoseconds),
        };
    }

    /// <summary>On macOS, <c>realpath</c> gives each name with the letter case and accents that are stored.</summary>
    public override unsafe string StoredSpelling(string path)
    {
        var buffer = stackalloc byte[Darwin.PATH_MAX];
        foreach (var ancestor in Paths.Upwards(path))
        {
            if (Darwin.realpath(ancestor, buffer) is null)
            {
                continue;
            }

            var existingPart = Marshal.PtrToStringUTF8((nint)buffer);
            var missingPart = path.AsSpan(ancestor.Length).TrimStart('/');
            return MacPaths.WithoutFirmlink(Path.Join(existingPart, missingPart));
        }

        return path;
    }

    protected override bool TryCopyAttributes(string path, SafeFileHandle to)
    {
        using var from = Libc.TryOpen(path, Libc.O_RDONLY | Libc.O_NONBLOCK);
        if (from is null)
        {
            return false;
        }

        return Darwin.fcopyfile(from, to, state: 0, Darwin.COPYFILE_ACL | Darwin.COPYFILE_XATTR) == 0;
    }
}
