using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>
/// A private file opened with <c>O_APPEND</c>. .NET's own append mode remembers an offset, so two processes
/// that share a file would overwrite each other. Nothing is buffered: what was appended survives a kill.
/// </summary>
public sealed class AppendOnlyFile(string path) : IDisposable
{
    private readonly SafeFileHandle _file = Libc.Open(path, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_APPEND | Libc.O_NONBLOCK, PrivateFolder.FileMode);

    public long Length => RandomAccess.GetLength(_file);

    /// <summary>Takes a lock that ends when the file is closed or the process dies.</summary>
    public bool TryLock(bool isShared = false) => Libc.flock(_file, (isShared ? Libc.LOCK_SH : Libc.LOCK_EX) | Libc.LOCK_NB) == 0;

    public unsafe void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            fixed (byte* start = bytes)
            {
                var written = Libc.write(_file, start, bytes.Length);
                if (!Libc.WasInterrupted(written))
                {
                    bytes = written < 0 ? throw Libc.LastError($"Cannot write to {path}") : bytes[(int)written..];
                }
            }
        }
    }

    public void Dispose() => _file.Dispose();
}
