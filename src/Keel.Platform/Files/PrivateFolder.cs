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
