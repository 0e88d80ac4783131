using System.Text;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// A unit (one lowered source file) serialised to bytes. Units are stored in this form until the solver needs them, and
/// in the cache. If a large project's code were kept as objects, garbage collection would take longer than solving. So
/// a function body is unpacked when it is run, and dropped soon after.
/// </summary>
/// <remarks>
/// The bytes consist of two tables, each prefixed with its number of entries. The first stores every name and string
/// once, and code refers to them by number. The second stores blocks that can be read independently. Block 0 is the
/// header, with what other files need to know about the unit. Each other block is a function, a class, the top-level
/// code or a field's initialiser.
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
    /// The functions and classes that have been read, indexed by block number. They are kept when the reader is
    /// dropped, because the solver compares them by reference.
    /// </summary>
    public object?[]? Declarations { get; set; }

    /// <summary>The reader keeps what it has unpacked until <see cref="DropUnpackedCode"/> is called.</summary>
    public UnitReader Reader => _reader ??= new UnitReader(this);

    /// <summary>Reads a unit's header, with its names and classes. Function bodies stay packed.</summary>
    public static Unit Open(string path, ArraySegment<byte> bytes)
    {
        var packed = new PackedUnit(path, bytes);
        new UnitReader(packed).ReadHeader();
        return packed.Unit;
    }

    /// <summary>
    /// Whether the unit may mention a name, judging by a search of its raw text table. False positives are possible,
    /// but false negatives are not.
    /// </summary>
    public static bool Mentions(ArraySegment<byte> bytes, string name)
    {
        var entry = new ByteWriter();
        entry.WriteText(name);
        return TextTableOf(bytes).IndexOf(entry.Written.Span) >= 0;
    }

    /// <summary>All the unit's names and strings as one text, with the bytes of their lengths between them.</summary>
    public static string TextsOf(ArraySegment<byte> bytes) => Encoding.UTF8.GetString(TextTableOf(bytes));

    /// <summary>Drops the unpacked bodies. They are read again if they are needed.</summary>
    public void DropUnpackedCode() => _reader = null;

    private static ReadOnlySpan<byte> TextTableOf(ArraySegment<byte> bytes)
    {
        // Skip the count of the texts.
        var input = new ByteReader(bytes);
        input.ReadInt();
        return input.ReadBlock();
    }
}
