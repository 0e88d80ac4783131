using System.Text;

namespace Keel.Platform.Text;

/// <summary>Keeps text from a model, file or command from acting on the terminal that shows it.</summary>
public static class SafeText
{
    /// <summary>Replaces control characters, other than line feed and tab, and direction overrides, one for one, with visible marks.</summary>
    public static string ForTerminal(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder(text.Replace("\r\n", "\n"));
        for (var i = 0; i < safe.Length; i++)
        {
            safe[i] = safe[i] switch
            {
                '\n' or '\t' => safe[i],
                < ' ' and var control => (char)('\u2400' + control),
                (>= '\u007F' and <= '\u009F') or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
                    '\uFFFD',
                var plain => plain,
            };
        }

        return safe.ToString();
    }

    public static string OneLine(string text, int maxLength = int.MaxValue) =>
        ForTerminal(Clip(text, maxLength).ReplaceLineEndings(" "));

    public static string Clip(string text, int maxLength) =>
        text.Length <= maxLength ? text : $"{Slice(text, 0, maxLength)}…";

    /// <summary>Up to <paramref name="length"/> characters from <paramref name="start"/>, without half of a surrogate pair at either end.</summary>
    public static ReadOnlySpan<char> Slice(ReadOnlySpan<char> text, int start, int length)
    {
        var slice = text.Slice(start, Math.Min(length, text.Length - start));
        slice = slice is [var first, ..] && char.IsLowSurrogate(first) ? slice[1..] : slice;
        return slice is [.., var last] && char.IsHighSurrogate(last) ? slice[..^1] : slice;
    }
}
