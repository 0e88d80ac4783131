using System.Text;

namespace Keel.Audit.Backtracking;

/// <summary>
/// A family of texts: the prefix leads to an ambiguous loop, the pump goes round it any number of times, and the suffix
/// makes the match fail. Each is a list of code points.
/// </summary>
internal sealed record Attack(int[] Prefix, int[] Pump, int[] Suffix)
{
    public int[] TextWith(int pumps)
    {
        List<int> text = [.. Prefix];
        for (var count = 0; count < pumps; count++)
        {
            text.AddRange(Pump);
        }

        return [.. text, .. Suffix];
    }

    /// <summary>Writes it as <c>"&lt;" + "a" * n + "!"</c>, with JSON strings of printable ASCII.</summary>
    public override string ToString()
    {
        var prefix = Prefix.Length > 0 ? $"{Quote(Prefix)} + " : "";
        var suffix = Suffix.Length > 0 ? $" + {Quote(Suffix)}" : "";
        return $"{prefix}{Quote(Pump)} * n{suffix}";
    }

    /// <summary>Writes a character so that it is harmless to a terminal, and visible.</summary>
    public static string Printable(char character) =>
        character switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            >= ' ' and <= '~' => character.ToString(),
            _ => $@"\u{(int)character:x4}",
        };

    private static string Quote(int[] codePoints)
    {
        var quoted = new StringBuilder("\"");
        foreach (var character in codePoints.SelectMany(ToUtf16))
        {
            quoted.Append(character is '"' or '\\' ? $@"\{character}" : Printable(character));
        }

        return quoted.Append('"').ToString();
    }

    private static string ToUtf16(int codePoint) =>
        codePoint <= char.MaxValue ? ((char)codePoint).ToString() : char.ConvertFromUtf32(codePoint);
}
