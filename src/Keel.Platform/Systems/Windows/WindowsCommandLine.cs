using System.Text;
using Keel.Platform.Text;

namespace Keel.Platform.Systems.Windows;

/// <summary>Windows gives a program one line of text, which the program splits. This writes the line that splits back into the given words.</summary>
internal static class WindowsCommandLine
{
    public static bool IsBatch(string program) =>
        program.TrimEnd('.', ' ') is var name
        && (
            name.EndsWith(".cmd", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith(".bat", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>By the rules of Microsoft's C library.</summary>
    public static string Of(IReadOnlyList<string> command) =>
        command.Any(word => word.Contains('\0')) || command[0].Contains('"')
            ? throw new IOException(
                $"Cannot start {SafeText.OneLine(command[0], 200)}: its name holds a quote, or an argument holds a NUL character."
            )
            : string.Join(
                ' ',
                command
                    .Skip(1)
                    .Select(word =>
                        word is not "" && word.AsSpan().IndexOfAny(" \t\n\v\"'*?[{~") < 0 ? word : Quote(word)
                    )
                    .Prepend($"\"{command[0]}\"")
            );

    /// <summary>
    /// cmd.exe reads a batch file's arguments as code, and does so again where the file passes them on. Between quotes
    /// all is text but a quote, a percent sign and a line end, and no way of escaping those lasts through both readings.
    /// </summary>
    public static string OfBatch(IReadOnlyList<string> command) =>
        command.FirstOrDefault(word => word.AsSpan().IndexOfAny("\"%\r\n\0") >= 0) is { } unsafeWord
            ? throw new IOException(
                $"Cannot pass '{SafeText.OneLine(unsafeWord, 80)}' to the batch file {command[0]}: cmd.exe would read its quote, percent sign or line end as code. Name the program that the file starts."
            )
            : $"cmd.exe /d /e:on /v:off /s /c \"{string.Join(' ', command.Select((word, index) => index > 0 && word is not "" && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_.:/@+".Contains(c)) ? word : Quote(word)))}\"";

    /// <summary>Sorted, as Windows requires. Of names that differ only in letter case, the first counts.</summary>
    public static string EnvironmentBlock(IEnumerable<KeyValuePair<string, string>> variables) =>
        string.Concat(
            variables
                .DistinctBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .Select(pair => $"{pair.Key}={pair.Value}".Split('\0')[0] + '\0')
                .DefaultIfEmpty("\0")
        ) + '\0';

    // Backslashes are special only before a quote, where each pair stands for one.
    private static string Quote(string word)
    {
        var (quoted, backslashes) = (new StringBuilder("\""), 0);
        foreach (var c in word)
        {
            quoted.Append('\\', c == '"' ? backslashes + 1 : 0).Append(c);
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }

        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}
