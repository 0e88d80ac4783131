using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// A unit's code as bytes, which is how it waits for the solver and how the cache keeps it. As objects, a large tree's
/// code would cost the collector more time than it takes to solve. So a body is unpacked when it is run, and soon forgotten.
/// </summary>
internal sealed class PackedUnit
{
    private UnitReader? _reader;

    private PackedUnit(string path, ArraySegment<byte> bytes) =>
        (Unit, Bytes) = (new Unit(path) { Packed = this }, bytes);

    public Unit Unit { get; }

    public ArraySegment<byte> Bytes { get; }

    /// <summary>Its functions and classes by their block. They outlast a reader, since the solver tells them apart by identity.</summary>
    public object?[]? Declarations { get; set; }

    public UnitReader Reader => _reader ??= new UnitReader(this);

    /// <summary>With its names and classes, and none of its bodies yet.</summary>
    public static Unit Open(string path, ArraySegment<byte> bytes)
    {
        var packed = new PackedUnit(path, bytes);
        new UnitReader(packed).ReadOutline();
        return packed.Unit;
    }

    /// <summary>Never false if the unit's code holds the name.</summary>
    public static bool Mentions(ArraySegment<byte> bytes, string name)
    {
        var spelling = new ByteWriter();
        spelling.Text(name);
        var input = new ByteReader(bytes);
        input.Number();
        return input.Block().AsSpan().IndexOf(spelling.Written.Span) >= 0;
    }

    public void Forget() => _reader = null;
}
