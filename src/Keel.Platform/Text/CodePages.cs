using System.Text;
using System.Text.RegularExpressions;

namespace Keel.Platform.Text;

/// <summary>
/// Finds legacy encodings, and converts text strictly. It never substitutes a look-alike or a question mark for a
/// character that an encoding lacks.
/// </summary>
public static partial class CodePages
{
    // Python and Emacs look for an encoding declaration in the first two lines, since the first may be a shebang.
    private const int DeclarationLines = 2;

    // Enough for two ordinary lines. The limit stops the regular expression from scanning a file that is one enormous
    // line.
    private const int DeclarationBytes = 400;

    /// <summary>
    /// In this code page .NET maps all 256 byte values to characters, so any file can be read and written back
    /// unchanged.
    /// </summary>
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Finds a code page by name or number, such as <c>shift_jis</c>, <c>cp1251</c> or <c>936</c>.</summary>
    public static Encoding? Find(string name)
    {
        name = name.ToLowerInvariant();
        if (name is "latin1" or "latin-1" or "iso-8859-1")
        {
            return Encoding.Latin1;
        }

        var provider = CodePagesEncodingProvider.Instance;
        var digits = name.StartsWith("cp") ? name["cp".Length..] : name;
        if (ushort.TryParse(digits, out var number) && number > 0)
        {
            return provider.GetEncoding(number);
        }

        return provider.GetEncoding(name) ?? provider.GetEncoding(name.Replace('_', '-'));
    }

    /// <summary>Encodes a text that is about to be written into a file.</summary>
    /// <exception cref="IOException">The encoding has no bytes for one of the characters.</exception>
    public static byte[] Encode(Encoding encoding, string text)
    {
        try
        {
            return Strict(encoding).GetBytes(text);
        }
        catch (EncoderFallbackException error)
        {
            var codePoint = error.IsUnknownSurrogate()
                ? char.ConvertToUtf32(error.CharUnknownHigh, error.CharUnknownLow)
                : error.CharUnknown;
            throw new IOException(
                $"The file is encoded as {encoding.WebName}, which cannot hold the character U+{codePoint:X4}. "
                    + "Write it as an escape sequence or use another character. The file is unchanged.",
                error
            );
        }
    }

    /// <summary>The code page that a file's first lines declare, as in Python, Ruby, Emacs, XML or HTML.</summary>
    internal static Encoding? DeclaredIn(ReadOnlySpan<byte> head)
    {
        var text = Encoding.Latin1.GetString(head[..Math.Min(head.Length, DeclarationBytes)]);
        foreach (var line in text.Split('\n').Take(DeclarationLines))
        {
            var declaration = Declaration().Match(line);
            if (declaration.Success)
            {
                return Find(declaration.Groups["name"].Value);
            }
        }

        return null;
    }

    /// <summary>Whether all of the bytes are valid in the encoding.</summary>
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

    private static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    /// <summary>Matches a comment, tag or at-rule that names an encoding, such as <c># coding: cp1251</c>.</summary>
    [GeneratedRegex("""^\s*(?:#|//|/\*|;|--|<|@).*?(?:coding|charset)\s*[:=]?\s*["']?(?<name>[-\w]+)""")]
    private static partial Regex Declaration();
}
