using System.Text;

namespace Keel.UnitTests.Flow.Harness;

/// <summary>A complete program, and the truth about it.</summary>
/// <param name="Name">Either <c>flawed</c> or <c>safe</c>.</param>
/// <param name="FlawedLines">Where input reaches a sink, each as <c>path:line</c>. The safe twin has none.</param>
/// <param name="KnownGap">Why the engine gets this twin wrong, or null if it gets it right.</param>
internal sealed record Twin(
    string Name,
    IReadOnlyList<TwinFile> Files,
    IReadOnlySet<string> FlawedLines,
    string? KnownGap
)
{
    /// <summary>The files with line numbers, for the message of a failed test.</summary>
    public string Listing()
    {
        var listing = new StringBuilder();
        foreach (var file in Files)
        {
            listing.AppendLine(file.Path);
            foreach (var (index, line) in file.Lines.Index())
            {
                listing.AppendLine($"{index + 1, 4}  {line}");
            }
        }

        return listing.ToString();
    }
}

/// <summary>One file of a twin, with a path that is relative to the audited folder.</summary>
internal sealed record TwinFile(string Path, IReadOnlyList<string> Lines)
{
    public string Text => string.Join('\n', Lines) + "\n";
}
