using System.IO.Hashing;
using System.Text;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Lets files share the <see cref="Name"/> objects that are created during unpacking. Many files use the same names,
/// and without sharing each would keep its own copy in memory. A name's hash selects one slot, and a newer name
/// replaces an older one there. No lock is needed, because names are immutable.
/// </summary>
internal static class NameCache
{
    /// <summary>
    /// A longer text is probably a string literal rather than an identifier, and is unlikely to recur.
    /// </summary>
    private const int MaxNameBytes = 80;

    /// <summary>The table has a fixed size, so that it does not grow with the scanned tree.</summary>
    private const int SlotCount = 8192;

    private static readonly Name?[] Slots = new Name?[SlotCount];

    public static Name Get(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > MaxNameBytes)
        {
            return new Name(Encoding.UTF8.GetString(utf8));
        }

        var slot = XxHash3.HashToUInt64(utf8) % SlotCount;
        if (Slots[slot] is { } known && Ascii.Equals(utf8, known.Text))
        {
            return known;
        }

        var name = new Name(Encoding.UTF8.GetString(utf8));
        Slots[slot] = name;
        return name;
    }
}
