using System.Text;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Reads what a <see cref="ByteWriter"/> wrote, in the same order. It trusts its input, so bytes from a file must be
/// checked against a hash first.
/// </summary>
internal sealed class ByteReader(ArraySegment<byte> bytes)
{
    private int _position;

    public long ReadLong()
    {
        long value = 0;
        var shift = 0;
        while (true)
        {
            var next = bytes[_position++];
            value |= (long)(next & ~ByteWriter.ContinuationBit) << shift;
            if (next < ByteWriter.ContinuationBit)
            {
                return value;
            }

            shift += ByteWriter.BitsPerByte;
        }
    }

    public int ReadInt() => (int)ReadLong();

    public bool ReadFlag() => ReadLong() != 0;

    /// <summary>The result is a view of the input, not a copy.</summary>
    public ArraySegment<byte> ReadBlock()
    {
        var length = ReadInt();
        var block = bytes.Slice(_position, length);
        _position += length;
        return block;
    }

    public string ReadText() => Encoding.UTF8.GetString(ReadBlock());

    public T[] ReadList<T>(Func<T> readItem) => ReadList(readItem, static read => read());

    /// <summary>
    /// Reads a list, passing <paramref name="state"/> to the callback so that the caller need not allocate a closure.
    /// </summary>
    public T[] ReadList<TState, T>(TState state, Func<TState, T> readItem)
    {
        var count = ReadInt();
        if (count <= 0)
        {
            return [];
        }

        var items = new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = readItem(state);
        }

        return items;
    }
}
