using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded.Notebooks;

/// <summary>
/// Decodes and encodes the content of JSON strings. Unlike a JSON reader, it tells where each escape was, and accepts
/// any part of a string, even one in which a secret has been masked.
/// </summary>
internal static partial class JsonStrings
{
    /// <summary>The escapes in a range of a text, each with the character that it stands for.</summary>
    public static IEnumerable<Edit> EscapesIn(string text, Extent range) =>
        Escape().AllMatchesIn(text, range).Select(match => new Edit(match.ToExtent(), CharacterOf(match)));

    public static string Decode(string content) => Escape().Replace(content, CharacterOf);

    public static string Encode(string text) =>
        JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;

    /// <summary>Whether the text lies within one string, which it does if all its quotes are escaped.</summary>
    public static bool IsContent(string text) => !Escape().Replace(text, "").Contains('"');

    private static string CharacterOf(Match escape) =>
        escape.ValueSpan[1..] switch
        {
            "b" => "\b",
            "f" => "\f",
            "n" => "\n",
            "r" => "\r",
            "t" => "\t",
            ['u', _, ..] code => $"{(char)int.Parse(code[1..], NumberStyles.HexNumber)}",
            var other => other.ToString(),
        };

    [GeneratedRegex(@"\\(?:u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
