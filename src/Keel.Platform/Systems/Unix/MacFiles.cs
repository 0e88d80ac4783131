using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

internal sealed class MacFiles : UnixFiles
{
    public override FileStatus Status(string path) =>
        Darwin.Status(path, out var own) != 0
            ? MissingOrError(path)
            : new FileStatus(KindOf(own.Mode), own.Size, own.Mode & 0xFFF, own.User, own.Group, own.Links)
            {
                Changed = Moment(own.ChangeSeconds, own.ChangeNanoseconds),
                Modified = Moment(own.ModifySeconds, own.ModifyNanoseconds),
            };

    /// <summary>This system's <c>realpath</c> gives each name with the letter case and accents that are stored.</summary>
    public override unsafe string Spelling(string path)
    {
        var buffer = stackalloc byte[Darwin.PATH_MAX];
        foreach (var existing in Paths.Upwards(path))
        {
            if (Darwin.realpath(existing, buffer) is not null)
            {
                return MacPaths.WithoutFirmlink(
                    Path.Join(Marshal.PtrToStringUTF8((nint)buffer), path.AsSpan(existing.Length).TrimStart('/'))
                );
            }
        }

        return path;
    }

    protected override bool TryCopyAttributes(string path, SafeFileHandle to)
    {
        using var from = Libc.TryOpen(path, Libc.O_RDONLY | Libc.O_NONBLOCK);
        return from is not null && Darwin.fcopyfile(from, to, 0, Darwin.COPYFILE_ACL | Darwin.COPYFILE_XATTR) == 0;
    }
}
