using System.Runtime.InteropServices;

namespace Keel.Platform.Files;

/// <summary>Folders that only their owner can enter.</summary>
public static class PrivateFolder
{
    internal const UnixFileMode FileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void Create(string path)
    {
        if (!Directory.Exists(path))
        {
            TryCreateNew(path);
        }
    }

    /// <summary>Leaves a file to its owner alone. One that is missing is made, so that it is private from its first byte.</summary>
    public static void Restrict(string file)
    {
        using var handle = Libc.Open(file, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_NONBLOCK, FileMode);
        _ = Libc.fchmod(handle, (int)FileMode);
    }

    /// <summary>False if the name is taken. Of two processes that race for one name, exactly one gets true.</summary>
    public static bool TryCreateNew(string path)
    {
        Create(Path.GetDirectoryName(path)!);
        if (Libc.mkdir(path, (int)(FileMode | UnixFileMode.UserExecute)) == 0)
        {
            return true;
        }

        return Marshal.GetLastPInvokeError() == Libc.EEXIST ? false : throw Libc.LastError($"Cannot create {path}");
    }
}
