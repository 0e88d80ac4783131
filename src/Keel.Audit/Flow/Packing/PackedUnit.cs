using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// A unit's code as bytes, which is how it waits for the solver and how the cache keeps it. As objects, a large tree's
/// code would cost the garbage collector more time than it takes to solve. So a body is unpacked when it is run, and
/// dropped soon after.
/// </summary>
/// <remarks>
/// The bytes are two tables, each after the count of its entries. The first holds every name and string once, and code
/// refers to those by number. The second holds blocks that can each be read alone. Block 0 is the header, with what
/// other files need to know of the unit. Each other block is a function, a class, the top level or a field's first
/// value.
/// </remarks>
internal sealed class PackedUnit
{
    private UnitReader? _reader;

    private PackedUnit(string path, ArraySegment<byte> bytes)
    {
        Unit = new Unit(path) { Packed = this };
        Bytes = bytes;
    }

    public Unit Unit { get; }

    public ArraySegment<byte> Bytes { get; }

    /// <summary>
    /// The functions and classes that have been read, by the number of their block. They outlast a reader, since the
    /// solver tells them apart by identity.
    /// </summary>
    public object?[]? Declarations { get; set; }

    /// <summary>The reader keeps what it has unpacked until <see cref="DropUnpackedCode"/> is called.</summary>
    public UnitReader Reader => _reader ??= new UnitReader(this);

    /// <summary>Gives a unit that has its names and classes, and none of its bodies yet.</summary>
    public static Unit Open(string path, ArraySegment<byte> bytes)
    {
        var packed = new PackedUnit(path, bytes);
        new UnitReader(packed).ReadHeader();
        return packed.Unit;
    }

    /// <summary>
    /// Searches the table of texts without unpacking it. It may find a name by chance, but never misses one.
    /// </summary>
    public static bool Mentions(ArraySegment<byte> bytes, string name)
    {
        var entry = new ByteWriter();
        entry.WriteText(name);

        // Skip the count of the texts.
        var input = new ByteReader(bytes);
        input.ReadInt();
        var textTable = input.ReadBlock();
        return textTable.AsSpan().IndexOf(entry.Written.Span) >= 0;
    }

    /// <summary>Drops the unpacked bodies. They are read again if they are needed.</summary>
    public void DropUnpackedCode() => _reader = null;
}
