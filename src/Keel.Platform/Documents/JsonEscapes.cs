using System.Text.RegularExpressions;

namespace Keel.Platform.Documents;

public static partial class JsonEscapes
{
    /// <summary>Replaces each escape of half a surrogate pair with that of the replacement character.</summary>
    public static string WithoutHalfPairs(string json) =>
        json.Contains(@"\ud", StringComparison.OrdinalIgnoreCase)
            ? Escape().Replace(json, escape => escape.Groups[1].Success ? @"\ufffd" : escape.Value)
            : json;

    [GeneratedRegex(@"\\(?:\\|u[dD][89abAB]..\\u[dD][c-fC-F]..|(u[dD][89a-fA-F]..))")]
    private static partial Regex Escape();
}
