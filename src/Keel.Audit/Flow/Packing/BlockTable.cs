namespace Keel.Audit.Flow.Packing;

/// <summary>
/// A table of byte blocks, indexed by number. Most blocks are never read, so the table stores only the offset and
/// length of each and copies no bytes.
/// </summary>
internal readonly struct BlockTable
{
    private readonly byte[] _bytes;
    private readonly (int Offset, int Length)[] _ranges;

    /// <summary>Reads the number of blocks, and then one outer block that contains them all.</summary>
    public BlockTable(ByteReader input)
    {
        var count = input.ReadInt();
        var table = input.ReadBlock();
        _bytes = table.Array!;
        _ranges = new (int, int)[count];

        var entries = new ByteReader(table);
        for (var i = 0; i < count; i++)
        {
            var block = entries.ReadBlock();
            _ranges[i] = (block.Offset, block.Count);
        }
    }

    public int Count => _ranges.Length;

    public ArraySegment<byte> this[int number] => new(_bytes, _ranges[number].Offset, _ranges[number].Length);
}
