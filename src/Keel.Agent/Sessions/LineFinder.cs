using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Agent.Sessions;

/// <summary>Finds the line breaks of a file from either end, reading only as far as the caller enumerates.</summary>
/// <param name="length">How many bytes of the file to search. Another process may be appending to the file.</param>
internal sealed class LineFinder(SafeFileHandle file, long length)
{
    // This is below the size at which an array goes to the large object heap.
    private const int ChunkBytes = 64 * ByteSize.KiB;

    private const byte LineFeed = (byte)'\n';

    private readonly byte[] _forwardChunk = new byte[ChunkBytes];

    /// <summary>
    /// Yields the position of each line feed, from the first to the last. All enumerations share one buffer, so only
    /// one can run at a time.
    /// </summary>
    public IEnumerable<long> EndsFromFirst()
    {
        for (var offset = 0L; offset < length; offset += ChunkBytes)
        {
            var count = ReadChunk(_forwardChunk, offset, Math.Min(offset + ChunkBytes, length));
            var index = Array.IndexOf(_forwardChunk, LineFeed, 0, count);
            while (index >= 0)
            {
                yield return offset + index;
                var next = index + 1;
                index = Array.IndexOf(_forwardChunk, LineFeed, next, count - next);
            }
        }
    }

    /// <summary>The position after each line feed, from the last to the first, and then 0.</summary>
    public IEnumerable<long> StartsFromLast()
    {
        var chunk = new byte[ChunkBytes];
        for (var end = length; end > 0; end -= ChunkBytes)
        {
            var offset = Math.Max(0, end - ChunkBytes);
            var count = ReadChunk(chunk, offset, end);
            var index = chunk.AsSpan(0, count).LastIndexOf(LineFeed);
            while (index >= 0)
            {
                yield return offset + index + 1;
                index = chunk.AsSpan(0, index).LastIndexOf(LineFeed);
            }
        }

        yield return 0;
    }

    private int ReadChunk(byte[] chunk, long start, long end) =>
        RegularFile.Fill(file, chunk.AsSpan(0, (int)(end - start)), start);
}
