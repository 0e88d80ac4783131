using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>Reads files while refusing devices, pipes and sockets, which could block for ever or never end.</summary>
public static class RegularFile
{
    public static FileStatus Require(string path) =>
        FileStatus.Of(path) switch
        {
            { Kind: FileKind.Missing } => throw new FileNotFoundException($"{path} does not exist."),
            { Kind: FileKind.Folder } => throw new IOException($"{path} is a folder, not a file."),
            { Kind: FileKind.Special } => throw new IOException(
                $"{path} is a device, pipe or socket, not a regular file."
            ),
            var status => status,
        };

    /// <param name="status">If the caller has just asked for it.</param>
    public static SafeFileHandle Open(string path, out long size, FileStatus? status = null)
    {
        size = (status is { Kind: FileKind.Regular } known ? known : Require(path)).Size;
        return Host.Files.OpenToRead(path);
    }

    public static byte[] Read(string path, int maxBytes)
    {
        using var file = Open(path, out var size);
        if (size > maxBytes)
        {
            throw new IOException(
                $"{path} has {ByteSize.Format(size)}, more than the limit of {ByteSize.Format(maxBytes)}."
            );
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)size);
        var length = Fill(file, bytes, 0);
        return length == bytes.Length ? bytes : bytes[..length];
    }

    /// <summary>Unlike <see cref="File.ReadLines(string)"/> on Windows, this lets others append meanwhile.</summary>
    public static IEnumerable<string> ReadLines(string path)
    {
        using var reader = new StreamReader(new FileStream(Open(path, out _), FileAccess.Read));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>Reads until the buffer is full or the file ends.</summary>
    public static int Fill(SafeFileHandle file, Span<byte> buffer, long offset)
    {
        var length = 0;
        while (
            length < buffer.Length && RandomAccess.Read(file, buffer[length..], offset + length) is > 0 and var count
        )
        {
            length += count;
        }

        return length;
    }
}
