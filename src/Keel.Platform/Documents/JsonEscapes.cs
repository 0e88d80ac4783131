using System.Text.RegularExpressions;

namespace Keel.Platform.Documents;

/// <summary>Repairs escapes that JSON's grammar allows, but that .NET refuses to read as a string.</summary>
public static partial class JsonEscapes
{
    /// <summary>Replaces each escape of half a surrogate pair with the escape of the replacement character.</summary>
    public static string WithoutHalfPairs(string json)
    {
        var mayHaveSurrogates = json.Contains(@"\ud", StringComparison.OrdinalIgnoreCase);
        if (!mayHaveSurrogates)
        {
            return json;
        }

        return Escape().Replace(json, escape => escape.Groups["half"].Success ? @"\ufffd" : escape.Value);
    }

    /// <summary>
    /// Matches an escaped backslash, a whole surrogate pair, or half of a pair. The first two are matched only so that
    /// no part of them is mistaken for the third.
    /// </summary>
    [GeneratedRegex(@"\\(?:\\|u[dD][89abAB]..\\u[dD][c-fC-F]..|(?<half>u[dD][89a-fA-F]..))")]
    private static partial Regex Escape();
}
