namespace Keel.Audit.Discovery;

/// <summary>Reads the <c>#!</c> line of a script.</summary>
internal static class Shebang
{
    /// <summary>How much of a first line is searched for the name of an interpreter.</summary>
    private const int MaxLength = 100;

    /// <summary>Words that start the interpreter which follows them.</summary>
    private static readonly string[] Launchers =
    [
        "env",
        "npx",
        "busybox",
        "with-contenv",
        "bundle",
        "poetry",
        "pipenv",
    ];

    /// <summary>
    /// Returns the name of the program that runs the script, without its folder and version. It is <c>python</c> for
    /// <c>#!/usr/bin/env -S python3.12 -u</c>, and empty for a text without such a line.
    /// </summary>
    public static string Interpreter(string text)
    {
        if (!text.StartsWith("#!"))
        {
            return "";
        }

        var line = text["#!".Length..Math.Min(text.Length, MaxLength)].Split('\n')[0];
        var words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
        var programs = words.Where(word => !IsArgumentOfLauncher(word)).Select(word => Path.GetFileName(word));
        var name = programs.FirstOrDefault(program => !Launchers.Contains(program), defaultValue: "");
        return name.AsSpan().TrimEnd("0123456789.").ToString();
    }

    private static bool IsArgumentOfLauncher(string word) =>
        word.StartsWith('-') || word.Contains('=') || word is "run" or "exec";
}
