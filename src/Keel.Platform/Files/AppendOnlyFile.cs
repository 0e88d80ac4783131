using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>
/// A file that only its owner can access, opened so that the operating system puts every write at the end. .NET's own
/// append mode remembers an offset, so two processes that share a file would overwrite each other. Nothing is buffered,
/// so appended data is not lost if the process is killed.
/// </summary>
public sealed class AppendOnlyFile(string path) : IDisposable
{
    private readonly SafeFileHandle _file = Host.Files.OpenToAppend(path);

    /// <summary>The current size in bytes, including what other processes have appended.</summary>
    public long Length => RandomAccess.GetLength(_file);

    /// <summary>Takes a lock without waiting. It is released when the file is closed or the process dies.</summary>
    public bool TryLock(bool isShared = false) => Host.Files.TryLock(_file, isShared);

    /// <summary>Appends all of the bytes, even if the system takes them in several writes.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var written = Host.Files.Append(_file, bytes, path);
            bytes = bytes[written..];
        }
    }

    public void Dispose() => _file.Dispose();
}
