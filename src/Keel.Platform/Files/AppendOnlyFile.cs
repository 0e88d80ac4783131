using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>
/// A private file whose every write the system puts at the end. .NET's own append mode remembers an offset, so two processes
/// that share a file would overwrite each other. Nothing is buffered: what was appended survives a kill.
/// </summary>
public sealed class AppendOnlyFile(string path) : IDisposable
{
    private readonly SafeFileHandle _file = Host.Files.OpenToAppend(path);

    public long Length => RandomAccess.GetLength(_file);

    /// <summary>Takes a lock that ends when the file is closed or the process dies.</summary>
    public bool TryLock(bool isShared = false) => Host.Files.TryLock(_file, isShared);

    public void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[Host.Files.Append(_file, bytes, path)..];
        }
    }

    public void Dispose() => _file.Dispose();
}
