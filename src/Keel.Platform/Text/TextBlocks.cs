using System.Buffers;
using System.Text;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Text;

/// <summary>Reads a text file of any size in bounded blocks that end between lines, unless one line outgrows a block.</summary>
public sealed class TextBlocks : IDisposable
{
    public const int MaxBlockBytes = 16 * ByteSize.MiB;

    private readonly SafeFileHandle _file;
    private readonly byte[] _bytes;
    private readonly int _blockBytes;
    private readonly Encoding? _legacy;
    private System.Runtime.CompilerServices.StrongBox<TextFormat?>? _format;
    private Decoder? _decoder;
    private char[] _chars = [];
    private int _byteCount;
    private long _offset;
    private Range _carried;
    private bool _ended;

    /// <param name="status">If the caller has just asked for it.</param>
    public TextBlocks(string path, Encoding? legacy, int maxBlockBytes = MaxBlockBytes, FileStatus? status = null)
    {
        _file = RegularFile.Open(path, out var size, status);

        // Files under /proc report no size. One spare byte shows that the file ends within the block.
        _blockBytes = (int)Math.Min(size == 0 ? 64 * ByteSize.KiB : size, maxBlockBytes) + 1;
        _bytes = ArrayPool<byte>.Shared.Rent(_blockBytes);
        _legacy = legacy;

        // One read that gives just the file's size needs no second to find the end.
        _offset = _byteCount = RandomAccess.Read(_file, _bytes.AsSpan(0, _blockBytes), 0);
        _offset = _byteCount +=
            _byteCount == size ? 0 : RegularFile.Fill(_file, _bytes.AsSpan(_byteCount.._blockBytes), _offset);
    }

    /// <summary>Null for binary data, which has no blocks.</summary>
    public TextFormat? Format => (_format ??= new(TextFormat.Detect(Bytes, _legacy, IsWhole))).Value;

    /// <summary>Whether the first block is the whole file.</summary>
    public bool IsWhole => _offset < _blockBytes;

    /// <summary>The bytes read last.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _byteCount);

    /// <param name="block">Valid until the next call.</param>
    public bool TryRead(out ReadOnlySpan<char> block)
    {
        block = default;
        if (_ended || Format is null)
        {
            return false;
        }

        var skip = 0;
        if (_decoder is null)
        {
            (_decoder, skip) = (Format.Encoding.GetDecoder(), Format.MarkLength);
            _chars = ArrayPool<char>.Shared.Rent(Format.Encoding.GetMaxCharCount(_blockBytes) * (IsWhole ? 1 : 2));
        }
        else
        {
            Fill();
        }

        var carried = _chars.AsSpan(_carried);
        carried.CopyTo(_chars);
        _ended = _byteCount < _blockBytes;
        var text = _chars.AsSpan(
            0,
            carried.Length + _decoder.GetChars(Bytes[skip..], _chars.AsSpan(carried.Length), flush: _ended)
        );
        if (IsWhole && !text.Contains('\n'))
        {
            text.Replace('\r', '\n');
        }

        var end = !_ended && text.LastIndexOf('\n') is >= 0 and var lastBreak ? lastBreak + 1 : text.Length;
        _carried = end..text.Length;
        block = text[..end];
        return true;
    }

    public void Dispose()
    {
        _file.Dispose();
        ArrayPool<byte>.Shared.Return(_bytes);
        ArrayPool<char>.Shared.Return(_chars);
    }

    private void Fill()
    {
        _byteCount = RegularFile.Fill(_file, _bytes.AsSpan(0, _blockBytes), _offset);
        _offset += _byteCount;
    }
}
