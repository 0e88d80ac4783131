using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli;

/// <summary>What commands print. Data goes to stdout, and everything else goes to stderr.</summary>
internal static class Output
{
    public static bool AllowsColour(Variables variables) =>
        variables["NO_COLOR"] is null && variables["TERM"] != "dumb";

    /// <summary>Prints to stdout exactly what it is given. The caller must make untrusted text safe first.</summary>
    public static void Data(string text) => Stdio.Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Prints one line to stdout, as <see cref="Data"/> does.</summary>
    public static void Line(string text) => Data($"{text}\n");

    /// <summary>Prints one indented JSON object to stdout.</summary>
    public static void Json(Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = JsonWriting.ToObject(writeMembers, indented: true);
        Line(Encoding.UTF8.GetString(bytes.Span));
    }

    /// <summary>Prints rows to stdout in aligned columns. Every row must have the same number of cells.</summary>
    public static void Table(List<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var widths = new int[rows[0].Length];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = rows.Max(row => row[column].Length);
        }

        var table = new StringBuilder();
        foreach (var row in rows)
        {
            var paddedCells = row.Select((cell, column) => cell.PadRight(widths[column]));
            var line = SafeText.OneLine(string.Join("  ", paddedCells));
            table.Append(line.TrimEnd()).Append('\n');
        }

        Data(table.ToString());
    }

    public static void Warning(string text) => Status($"keel: warning: {text}");

    public static void Error(string text) => Status($"keel: {text}");

    /// <summary>Prints one line to stderr, with its control characters made visible.</summary>
    public static void Status(string text)
    {
        try
        {
            Stdio.Error.Write(Encoding.UTF8.GetBytes($"{SafeText.ForTerminal(text)}\n"));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // Stderr itself has failed, so there is nowhere left to report this.
        }
    }
}
