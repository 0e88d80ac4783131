namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Blocks of bytes by their number. Most are never read, so only the offset and length of each block are kept.
/// </summary>
internal readonly struct BlockTable
{
    private readonly byte[] _bytes;
    private readonly (int Offset, int Length)[] _places;

    /// <summary>Reads the count of the blocks, and then one block that holds them all.</summary>
    public BlockTable(ByteReader input)
    {
        var count = input.ReadInt();
        var table = input.ReadBlock();
        _bytes = table.Array!;
        _places = new (int, int)[count];

        var entries = new ByteReader(table);
        for (var i = 0; i < count; i++)
        {
            var block = entries.ReadBlock();
            _places[i] = (block.Offset, block.Count);
        }
    }

    public int Count => _places.Length;

    public ArraySegment<byte> this[int number] => new(_bytes, _places[number].Offset, _places[number].Length);
}
