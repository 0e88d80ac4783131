using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>Reads files while refusing devices, pipes and sockets, which could block for ever or never end.</summary>
public static class RegularFile
{
    /// <summary>The status of a path that must lead to a regular file.</summary>
    /// <exception cref="IOException">The path leads to nothing, or to something else.</exception>
    public static FileStatus Require(string path)
    {
        var status = FileStatus.Of(path);
        return status.Kind switch
        {
            FileKind.Missing => throw new FileNotFoundException($"{path} does not exist."),
            FileKind.Folder => throw new IOException($"{path} is a folder, not a file."),
            FileKind.Special => throw new IOException($"{path} is a device, pipe or socket, not a regular file."),
            _ => status,
        };
    }

    /// <summary>Opens a regular file for reading.</summary>
    /// <param name="status">The file's status, if the caller has just asked for it. It saves a system call.</param>
    public static SafeFileHandle Open(string path, out long size, FileStatus? status = null)
    {
        var regular = status is { Kind: FileKind.Regular } known ? known : Require(path);
        size = regular.Size;
        return Host.Files.OpenToRead(path);
    }

    /// <summary>Reads a whole file.</summary>
    /// <exception cref="IOException">It is not a regular file, or is larger than the limit.</exception>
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
        var length = Fill(file, bytes, offset: 0);
        return length == bytes.Length ? bytes : bytes[..length];
    }

    /// <summary>
    /// Reads a file line by line. Unlike <see cref="File.ReadLines(string)"/> on Windows, this lets other processes
    /// append to the file while it is being read.
    /// </summary>
    public static IEnumerable<string> ReadLines(string path)
    {
        var file = Open(path, out _);
        using var reader = new StreamReader(new FileStream(file, FileAccess.Read));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    /// <summary>Reads from an offset until the buffer is full or the file ends, and returns the byte count.</summary>
    public static int Fill(SafeFileHandle file, Span<byte> buffer, long offset)
    {
        var length = 0;
        while (length < buffer.Length)
        {
            var count = RandomAccess.Read(file, buffer[length..], offset + length);
            if (count == 0)
            {
                break;
            }

            length += count;
        }

        return length;
    }
}
