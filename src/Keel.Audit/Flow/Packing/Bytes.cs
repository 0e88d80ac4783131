using System.Buffers;
using System.Text;

namespace Keel.Audit.Flow.Packing;

/// <summary>Whole numbers in as few bytes as they need, and blocks after their length.</summary>
internal sealed class ByteWriter
{
    private readonly ArrayBufferWriter<byte> _buffer = new();

    public ReadOnlyMemory<byte> Written => _buffer.WrittenMemory;

    public void Clear() => _buffer.ResetWrittenCount();

    public void Number(long value)
    {
        var span = _buffer.GetSpan(10);
        var (rest, length) = ((ulong)value, 0);
        for (; rest >= 128; rest >>= 7)
        {
            span[length++] = (byte)(rest | 128);
        }

        span[length++] = (byte)rest;
        _buffer.Advance(length);
    }

    public void Flags(params ReadOnlySpan<bool> flags)
    {
        var bits = 0;
        for (var i = 0; i < flags.Length; i++)
        {
            bits |= flags[i] ? 1 << i : 0;
        }

        Number(bits);
    }

    public void Block(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        _buffer.Write(bytes);
    }

    public void Text(string text)
    {
        Number(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, _buffer);
    }

    public void Each<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }
}

internal sealed class ByteReader(ArraySegment<byte> bytes)
{
    private int _position;

    public long Long()
    {
        for (var (value, shift) = (0L, 0); ; shift += 7)
        {
            var next = bytes[_position++];
            value |= (long)(next & 127) << shift;
            if (next < 128)
            {
                return value;
            }
        }
    }

    public int Number() => (int)Long();

    public bool Flag() => Long() != 0;

    public ArraySegment<byte> Block()
    {
        var length = Number();
        return bytes.Slice((_position += length) - length, length);
    }

    public string Text() => Encoding.UTF8.GetString(Block());

    public T[] Each<T>(Func<T> read)
    {
        var items = Number() is > 0 and var count ? new T[count] : [];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
