using System.Text;
using System.Text.RegularExpressions;

namespace Keel.Platform.Text;

/// <summary>Legacy encodings, and strict conversion that never substitutes a look-alike or a question mark.</summary>
public static partial class CodePages
{
    /// <summary>.NET gives all 256 bytes a character here, so any file can be read and written back unchanged.</summary>
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Finds a code page by name or number, such as <c>shift_jis</c>, <c>cp1251</c> or <c>936</c>.</summary>
    public static Encoding? Find(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        name = name.ToLowerInvariant();
        if (name is "latin1" or "latin-1" or "iso-8859-1")
        {
            return Encoding.Latin1;
        }

        return ushort.TryParse(name.StartsWith("cp") ? name[2..] : name, out var number) && number > 0
            ? provider.GetEncoding(number)
            : provider.GetEncoding(name) ?? provider.GetEncoding(name.Replace('_', '-'));
    }

    /// <summary>The code page that the first two lines name, in the manner of Python, Ruby, Emacs, XML or HTML.</summary>
    internal static Encoding? DeclaredIn(ReadOnlySpan<byte> head)
    {
        var lines = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 400)]).Split('\n').Take(2);
        return lines.Select(line => Declaration().Match(line)).FirstOrDefault(match => match.Success) is { } found
            ? Find(found.Groups[1].Value)
            : null;
    }

    internal static bool CanDecode(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            Strict(encoding).GetCharCount(bytes);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <exception cref="IOException">The encoding has no bytes for a character.</exception>
    public static byte[] Encode(Encoding encoding, string text)
    {
        try
        {
            return Strict(encoding).GetBytes(text);
        }
        catch (EncoderFallbackException error)
        {
            var code = error.IsUnknownSurrogate()
                ? char.ConvertToUtf32(error.CharUnknownHigh, error.CharUnknownLow)
                : error.CharUnknown;
            throw new IOException(
                $"The file is encoded as {encoding.WebName}, which cannot hold the character U+{code:X4}. "
                    + "Write it as an escape sequence or use another character. The file is unchanged.",
                error
            );
        }
    }

    private static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        (strict.EncoderFallback, strict.DecoderFallback) = (
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );
        return strict;
    }

    [GeneratedRegex("""^\s*(?:#|//|/\*|;|--|<|@).*?(?:coding|charset)\s*[:=]?\s*["']?([-\w]+)""")]
    private static partial Regex Declaration();
}
