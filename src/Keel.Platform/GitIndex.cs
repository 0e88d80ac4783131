using System.Buffers.Binary;
using System.Text;

namespace Keel.Platform;

/// <summary>
/// Reads the paths in git's index, in versions 2 to 4. After a header, each entry has a file's status, its object id,
/// flags and its path. Versions 2 and 3 pad each entry. Version 4 instead stores how a path differs from the one
/// before.
/// </summary>
public static class GitIndex
{
    private const int HeaderLength = 12;

    /// <summary>Ten numbers of four bytes: times, device, inode, mode, owner and size.</summary>
    private const int StatusLength = 40;

    private const int FlagsLength = 2;

    /// <summary>In the first byte of the flags, it says that two more bytes of flags follow.</summary>
    private const int ExtendedFlag = 0x40;

    private const int EntryAlignment = 8;

    /// <summary>No system has longer paths. In version 4, a few bytes could otherwise repeat a huge one.</summary>
    private const int MaxPathBytes = 4096;

    /// <summary>Several times the files of the largest repositories whose index is small enough to be read.</summary>
    private const int MaxEntries = 1_000_000;

    /// <summary>
    /// The paths, relative to the top of the checkout. A damaged index gives those before the damage.
    /// </summary>
    /// <param name="idLength">The bytes of an object id: 20 for SHA-1, and 32 for SHA-256.</param>
    public static List<string> ReadPaths(ReadOnlySpan<byte> index, int idLength)
    {
        if (index.Length < HeaderLength || !index.StartsWith("DIRC"u8))
        {
            return [];
        }

        var version = BinaryPrimitives.ReadInt32BigEndian(index[4..]);
        var count = version is >= 2 and <= 4 ? BinaryPrimitives.ReadInt32BigEndian(index[8..]) : 0;
        var rest = index[HeaderLength..];
        List<string> paths = [];
        byte[]? path = [];
        while (paths.Count < Math.Min(count, MaxEntries))
        {
            path = ReadEntry(ref rest, StatusLength + idLength, previous: version == 4 ? path : null);
            if (path is null)
            {
                break;
            }

            paths.Add(Encoding.UTF8.GetString(path));
        }

        return paths;
    }

    /// <summary>Moves past one entry and returns its path, or null if the entry is damaged.</summary>
    /// <param name="previous">The path before, if the index stores differences.</param>
    private static byte[]? ReadEntry(ref ReadOnlySpan<byte> rest, int flagsOffset, byte[]? previous)
    {
        if (rest.Length <= flagsOffset)
        {
            return null;
        }

        var isExtended = (rest[flagsOffset] & ExtendedFlag) != 0;
        var offset = flagsOffset + (isExtended ? 2 * FlagsLength : FlagsLength);
        var keptLength = previous is null ? 0 : previous.Length - ReadVariableNumber(rest, ref offset);
        var addedLength = offset < rest.Length ? rest[offset..].IndexOf((byte)0) : -1;
        if (keptLength < 0 || addedLength < 0 || keptLength + addedLength > MaxPathBytes)
        {
            return null;
        }

        byte[] path = [.. previous.AsSpan(0, keptLength), .. rest.Slice(offset, addedLength)];
        var end = offset + addedLength + 1;
        if (previous is null)
        {
            end = (end + EntryAlignment - 1) / EntryAlignment * EntryAlignment;
        }

        rest = rest[Math.Min(end, rest.Length)..];
        return path;
    }

    /// <summary>
    /// Reads git's number of variable length. Each byte gives seven bits, and its top bit says that another follows.
    /// Reading stops once the number exceeds the length of any path.
    /// </summary>
    private static int ReadVariableNumber(ReadOnlySpan<byte> bytes, ref int offset)
    {
        const int MoreFlag = 0x80;

        var number = 0;
        while (offset < bytes.Length && number <= MaxPathBytes)
        {
            var next = bytes[offset];
            offset++;
            number += next & ~MoreFlag;
            if (next < MoreFlag)
            {
                break;
            }

            number = (number + 1) * MoreFlag;
        }

        return number;
    }
}
