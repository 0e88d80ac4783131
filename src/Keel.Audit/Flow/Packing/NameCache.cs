using System.IO.Hashing;
using System.Text;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Shares unpacked names between files. Files use much the same names, and each copy would outlive its reader. A name's
/// hash chooses one slot, and a newer name replaces an older one there. Threads need no lock, since a name never
/// changes.
/// </summary>
internal static class NameCache
{
    /// <summary>A longer text is a string rather than a name, and is unlikely to recur.</summary>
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
