using System.Buffers;
using System.Text;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Text;

/// <summary>
/// Reads a text file of any size in blocks of a bounded size. A block ends between two lines, unless one line is longer
/// than a block. The unfinished line at the end of what was read is carried over to the next block.
/// </summary>
/// <remarks>
/// The constructor reads the first bytes but decodes nothing, so a caller can decide to skip a file from its
/// <see cref="Bytes"/> alone.
/// </remarks>
public sealed class TextBlocks : IDisposable
{
    /// <summary>Nearly every source file fits into one block of this size, and memory stays bounded.</summary>
    public const int MaxBlockBytes = 16 * ByteSize.MiB;

    // Files under /proc report a size of 0, although they have content.
    private const int BlockBytesForUnknownSize = 64 * ByteSize.KiB;

    private readonly SafeFileHandle _file;
    private readonly Encoding? _legacyEncoding;
    private readonly int _blockBytes;
    private readonly byte[] _bytes;
    private int _byteCount;
    private long _fileOffset;

    private TextFormat? _format;
    private bool _hasDetectedFormat;

    private Decoder? _decoder;
    private char[] _chars = [];

    // The part of _chars after the last block's final line break. The next block starts with it.
    private Range _unfinishedLine;
    private bool _hasEnded;

    /// <param name="legacy">The code page to try if the file is not in Unicode.</param>
    /// <param name="status">The file's status, if the caller has just read it. Passing it saves a system call.</param>
    public TextBlocks(string path, Encoding? legacy, int maxBlockBytes = MaxBlockBytes, FileStatus? status = null)
    {
        _file = RegularFile.Open(path, out var size, status);
        _legacyEncoding = legacy;

        // With one spare byte, a block that is not full shows that the file has ended.
        var expectedBytes = size == 0 ? BlockBytesForUnknownSize : size;
        _blockBytes = (int)Math.Min(expectedBytes, maxBlockBytes) + 1;
        _bytes = ArrayPool<byte>.Shared.Rent(_blockBytes);

        // If one read gives exactly the file's size, no second read is needed to find the end.
        _byteCount = RandomAccess.Read(_file, _bytes.AsSpan(0, _blockBytes), fileOffset: 0);
        if (_byteCount != size)
        {
            _byteCount += RegularFile.Fill(_file, _bytes.AsSpan(_byteCount.._blockBytes), offset: _byteCount);
        }

        _fileOffset = _byteCount;
    }

    /// <summary>The file's encoding. It is null for binary data, which has no blocks.</summary>
    public TextFormat? Format
    {
        get
        {
            if (!_hasDetectedFormat)
            {
                _format = TextFormat.Detect(Bytes, _legacyEncoding, IsWhole);
                _hasDetectedFormat = true;
            }

            return _format;
        }
    }

    /// <summary>Whether the first block is the whole file.</summary>
    public bool IsWhole => _fileOffset < _blockBytes;

    /// <summary>The bytes that were read last.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _byteCount);

    /// <summary>Reads the next block, or returns false if there is none.</summary>
    /// <param name="block">The text, which is valid until the next call.</param>
    public bool TryRead(out ReadOnlySpan<char> block)
    {
        if (_hasEnded || Format is not { } format)
        {
            block = default;
            return false;
        }

        var text = DecodeNextBytes(format);

        // A file without any line feed may end its lines with carriage returns, as classic Mac OS did.
        if (IsWhole && !text.Contains('\n'))
        {
            text.Replace('\r', '\n');
        }

        var end = _hasEnded ? text.Length : EndOfLastWholeLine(text);
        _unfinishedLine = end..text.Length;
        block = text[..end];
        return true;
    }

    public void Dispose()
    {
        _file.Dispose();
        ArrayPool<byte>.Shared.Return(_bytes);
        ArrayPool<char>.Shared.Return(_chars);
    }

    /// <summary>The offset after the last line break, or the end of the text if it has none.</summary>
    private static int EndOfLastWholeLine(ReadOnlySpan<char> text)
    {
        var lastBreak = text.LastIndexOf('\n');
        return lastBreak >= 0 ? lastBreak + 1 : text.Length;
    }

    /// <summary>
    /// Decodes the next bytes, and returns their text after the unfinished line carried over from the last block.
    /// </summary>
    private Span<char> DecodeNextBytes(TextFormat format)
    {
        ReadOnlySpan<byte> bytes;
        if (_decoder is null)
        {
            // This is the first block, whose bytes the constructor has already read.
            _decoder = format.Encoding.GetDecoder();

            // An unfinished line can be almost as long as a block, and the next block needs room after it.
            var blocksOfRoom = IsWhole ? 1 : 2;
            _chars = ArrayPool<char>.Shared.Rent(format.Encoding.GetMaxCharCount(_blockBytes) * blocksOfRoom);
            bytes = Bytes[format.MarkLength..];
        }
        else
        {
            _byteCount = RegularFile.Fill(_file, _bytes.AsSpan(0, _blockBytes), _fileOffset);
            _fileOffset += _byteCount;
            bytes = Bytes;
        }

        _hasEnded = _byteCount < _blockBytes;
        var carried = _chars.AsSpan(_unfinishedLine);
        carried.CopyTo(_chars);
        var decodedLength = _decoder.GetChars(bytes, _chars.AsSpan(carried.Length), flush: _hasEnded);
        return _chars.AsSpan(0, carried.Length + decodedLength);
    }
}
