using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli;

/// <summary>Data goes to stdout, and everything else to stderr.</summary>
internal static class Output
{
    public static bool AllowsColour(Variables variables) =>
        variables["NO_COLOR"] is null && variables["TERM"] != "dumb";

    public static void Data(string text) => Stdio.Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>One indented object.</summary>
    public static string Json(Action<Utf8JsonWriter> writeMembers) =>
        $"{Encoding.UTF8.GetString(JsonWriting.ToObject(writeMembers, indented: true).Span)}\n";

    public static string Table(List<string[]> rows)
    {
        int[] widths = [.. rows.FirstOrDefault([]).Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Concat(
            rows.Select(row =>
                $"{SafeText.OneLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd()}\n"
            )
        );
    }

    public static void Warning(string text) => Status($"keel: warning: {text}");

    public static void Error(string text) => Status($"keel: {text}");

    public static void Status(string text)
    {
        try
        {
            Stdio.Error.Write(Encoding.UTF8.GetBytes($"{SafeText.ForTerminal(text)}\n"));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // There is nowhere left to report this.
        }
    }
}
