using System.Text;

namespace Keel.Platform.Text;

/// <summary>
/// Makes text from a model, file or command safe to print, so that it cannot control the terminal. It also shortens
/// text without splitting a character.
/// </summary>
public static class SafeText
{
    // Unicode has a visible symbol for each control character below the space. The symbols start at this code point, in
    // the same order as the control characters.
    private const char FirstControlPicture = '\u2400';

    private const char ReplacementCharacter = '\uFFFD';

    /// <summary>
    /// Replaces each control character and direction override with one visible mark. Line feeds and tabs stay, and
    /// CRLF becomes a line feed.
    /// </summary>
    public static string ForTerminal(string text)
    {
        var isPrintableAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPrintableAscii)
        {
            return text;
        }

        var safe = new StringBuilder(text.Replace("\r\n", "\n"));
        for (var i = 0; i < safe.Length; i++)
        {
            safe[i] = ToSafeCharacter(safe[i]);
        }

        return safe.ToString();
    }

    /// <summary>Clips a text, replaces its line breaks with spaces, and makes it safe for a terminal.</summary>
    public static string OneLine(string text, int maxLength = int.MaxValue) =>
        ForTerminal(Clip(text, maxLength).ReplaceLineEndings(" "));

    /// <summary>Cuts a longer text to <paramref name="maxLength"/> characters, and then adds an ellipsis.</summary>
    public static string Clip(string text, int maxLength) =>
        text.Length <= maxLength ? text : $"{Slice(text, start: 0, maxLength)}…";

    /// <summary>
    /// Up to <paramref name="length"/> characters from <paramref name="start"/> on, without half of a surrogate pair at
    /// either end.
    /// </summary>
    public static ReadOnlySpan<char> Slice(ReadOnlySpan<char> text, int start, int length)
    {
        var slice = text.Slice(start, Math.Min(length, text.Length - start));
        if (!slice.IsEmpty && char.IsLowSurrogate(slice[0]))
        {
            slice = slice[1..];
        }

        if (!slice.IsEmpty && char.IsHighSurrogate(slice[^1]))
        {
            slice = slice[..^1];
        }

        return slice;
    }

    private static char ToSafeCharacter(char character)
    {
        if (character is '\n' or '\t')
        {
            return character;
        }

        if (character < ' ')
        {
            return (char)(FirstControlPicture + character);
        }

        var isDeleteOrC1Control = character is >= '\u007F' and <= '\u009F';
        var isDirectionOverride = character is >= '\u202A' and <= '\u202E';
        var isDirectionIsolate = character is >= '\u2066' and <= '\u2069';
        return isDeleteOrC1Control || isDirectionOverride || isDirectionIsolate ? ReplacementCharacter : character;
    }
}
