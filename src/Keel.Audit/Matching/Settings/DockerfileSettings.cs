using System.Text.RegularExpressions;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads a Dockerfile as settings. Each build stage is a setting named <c>stage</c>, whose children are its
/// instructions, with keys such as <c>RUN</c>. The last stage is repeated as <c>final</c>, which also has the
/// <c>user</c> that the image runs as.
/// </summary>
internal static partial class DockerfileSettings
{
    /// <summary>A backslash at the end of a line, with any lines of comment that follow it.</summary>
    private const string ContinuationPattern = @"\\[ \t]*\r?\n(?:[ \t]*#.*\n)*";

    /// <summary>The keys that this reader adds, and that do not appear in the file's text.</summary>
    public static readonly string[] ImpliedKeys = ["stage", "final", "user"];

    public static Setting Read(string text)
    {
        var document = Setting.Document();

        // Instructions before the first FROM go into a stage that is not part of the document.
        var stage = Setting.Document();
        foreach (Match instruction in Instruction().Matches(text))
        {
            var name = instruction.Groups["name"].Value.ToUpperInvariant();
            var start = instruction.Groups["name"].Index;
            if (name == "FROM")
            {
                stage = document.AddSection("stage", start, end: start);
            }

            var arguments = Continuation().Replace(instruction.Groups["arguments"].Value, " ").Trim();
            stage.Add(name, arguments, start, instruction.Index + instruction.Length);
        }

        AddFinalStage(document, stage);
        return document;
    }

    private static void AddFinalStage(Setting document, Setting lastStage)
    {
        var final = document.AddSection("final", start: 0, end: 0);
        final.Children.AddRange(lastStage.Children);
        if (lastStage.ChildrenNamed("USER").LastOrDefault() is { } user)
        {
            final.Children.Add(new Setting("user", user.Value, user.Start, user.End));
        }
    }

    /// <summary>Matches the name of an instruction and its arguments, across continued lines.</summary>
    [GeneratedRegex(
        @"^[ \t]*(?<name>[A-Za-z]+)[ \t]+(?<arguments>(?>" + ContinuationPattern + "|.)*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Instruction();

    [GeneratedRegex(ContinuationPattern)]
    private static partial Regex Continuation();
}
