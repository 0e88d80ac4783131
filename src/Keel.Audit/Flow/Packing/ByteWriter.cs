using System.Buffers;
using System.Text;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Writes the bytes that <see cref="ByteReader"/> reads. Numbers use the variable-length LEB128 encoding: seven bits
/// per byte, lowest bits first. Each text, block and list is prefixed with its length.
/// </summary>
internal sealed class ByteWriter
{
    public const int BitsPerByte = 7;

    /// <summary>Set in every byte of a number but its last.</summary>
    public const int ContinuationBit = 1 << BitsPerByte;

    /// <summary>Enough for 64 bits.</summary>
    private const int MaxNumberBytes = 10;

    private readonly ArrayBufferWriter<byte> _buffer = new();

    public ReadOnlyMemory<byte> Written => _buffer.WrittenMemory;

    /// <summary>Discards what was written, but keeps the buffer for reuse.</summary>
    public void Clear() => _buffer.ResetWrittenCount();

    public void WriteNumber(long value)
    {
        var span = _buffer.GetSpan(MaxNumberBytes);
        var rest = (ulong)value;
        var length = 0;
        while (rest >= ContinuationBit)
        {
            span[length++] = (byte)(rest | ContinuationBit);
            rest >>= BitsPerByte;
        }

        span[length++] = (byte)rest;
        _buffer.Advance(length);
    }

    public void WriteFlag(bool flag) => WriteNumber(flag ? 1 : 0);

    public void WriteBlock(ReadOnlySpan<byte> bytes)
    {
        WriteNumber(bytes.Length);
        _buffer.Write(bytes);
    }

    public void WriteText(string text)
    {
        WriteNumber(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, _buffer);
    }

    public void WriteList<T>(IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        WriteNumber(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }
}
