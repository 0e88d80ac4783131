using System.Text;
using Keel.Platform.Text;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// Builds the command line and the environment block of a new process. Windows gives a program one line of text, which
/// the program splits itself, so the line must be written to split back into the intended words.
/// </summary>
internal static class WindowsCommandLine
{
    // Microsoft's C library splits at whitespace and double quotes. The programs of Git Bash also interpret single
    // quotes, and expand patterns.
    private const string NeedsQuoting = " \t\n\v\"'*?[{~";

    private const string UnsafeInBatch = "\"%\r\n\0";
    private const string PlainPunctuationInBatch = "-_.:/@+";

    // Enough to recognise the word in an error message.
    private const int MaxQuotedProgramLength = 200;
    private const int MaxQuotedArgumentLength = 80;

    /// <summary>
    /// Whether Windows would run a program with cmd.exe. Windows ignores dots and spaces after a name.
    /// </summary>
    public static bool IsBatch(string program)
    {
        var name = program.TrimEnd('.', ' ');
        return name.EndsWith(".cmd", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith(".bat", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The line for a program that splits it by the rules of Microsoft's C library.</summary>
    /// <exception cref="IOException">No command line can represent these words.</exception>
    public static string ForProgram(IReadOnlyList<string> command)
    {
        var program = command[0];
        if (command.Any(word => word.Contains('\0')) || program.Contains('"'))
        {
            throw new IOException(
                $"Cannot start {SafeText.OneLine(program, MaxQuotedProgramLength)}: "
                    + "its name holds a quote, or an argument holds a NUL character."
            );
        }

        // Nothing can be escaped in the first word, so it only gets quotes around it.
        string[] words = [$"\"{program}\"", .. command.Skip(1).Select(QuoteForProgram)];
        return string.Join(' ', words);
    }

    /// <summary>
    /// The line for cmd.exe to run a batch file. cmd.exe reads the arguments as code, and does so again where the file
    /// passes them on. Inside quotes, every character is literal except a quote, a percent sign and a line end. Those
    /// three cannot be escaped in a way that works both times, so a word that contains one is refused.
    /// </summary>
    /// <exception cref="IOException">A word holds one of those characters.</exception>
    public static string ForBatch(IReadOnlyList<string> command)
    {
        var batchFile = command[0];
        var unsafeWord = command.FirstOrDefault(word => word.AsSpan().ContainsAny(UnsafeInBatch));
        if (unsafeWord is not null)
        {
            var quoted = SafeText.OneLine(unsafeWord, MaxQuotedArgumentLength);
            throw new IOException(
                $"Cannot pass '{quoted}' to the batch file {batchFile}: "
                    + "cmd.exe would read its quote, percent sign or line end as code. "
                    + "Name the program that the file starts."
            );
        }

        // /d skips AutoRun commands, /e:on enables extensions, /v:off makes "!" literal, and /s strips the outer
        // quotes.
        string[] words = [Quote(batchFile), .. command.Skip(1).Select(QuoteForBatch)];
        return $"cmd.exe /d /e:on /v:off /s /c \"{string.Join(' ', words)}\"";
    }

    /// <summary>
    /// The variables in the form that Windows requires: sorted, each ended by a NUL, and with one more NUL at the end.
    /// If several names differ only in letter case, only the first is kept.
    /// </summary>
    public static string EnvironmentBlock(IEnumerable<KeyValuePair<string, string>> variables)
    {
        var sorted = variables
            .DistinctBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
            .OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase);

        // A value is cut at a NUL, because what follows would be read as another variable.
        var entries = sorted.Select(pair => $"{pair.Key}={pair.Value}".Split('\0')[0]);
        return string.Join('\0', entries) + "\0\0";
    }

    private static string QuoteForProgram(string word)
    {
        var isPlain = word is not "" && !word.AsSpan().ContainsAny(NeedsQuoting);
        return isPlain ? word : Quote(word);
    }

    private static string QuoteForBatch(string word)
    {
        var isPlain = word is not "" && word.All(IsPlainInBatch);
        return isPlain ? word : Quote(word);
    }

    private static bool IsPlainInBatch(char character) =>
        char.IsAsciiLetterOrDigit(character) || PlainPunctuationInBatch.Contains(character);

    /// <summary>
    /// Puts a word in double quotes. Backslashes are special only before a quote, where each pair stands for one
    /// backslash.
    /// </summary>
    private static string Quote(string word)
    {
        var quoted = new StringBuilder("\"");
        var precedingBackslashes = 0;
        foreach (var character in word)
        {
            if (character == '"')
            {
                // This doubles the backslashes before the quote, and adds one that escapes the quote itself.
                quoted.Append('\\', precedingBackslashes + 1);
            }

            quoted.Append(character);
            precedingBackslashes = character == '\\' ? precedingBackslashes + 1 : 0;
        }

        // Backslashes at the end come before the closing quote, so they are doubled too.
        quoted.Append('\\', precedingBackslashes);
        return quoted.Append('"').ToString();
    }
}
