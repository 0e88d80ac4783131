using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>
/// A fenced code block that is being rendered. Its lines get no gutter, padding or wrapping, so that they can be copied
/// from the screen.
/// </summary>
/// <param name="fence">The backticks or tildes that opened it.</param>
/// <param name="fenceIndent">
/// The indentation of the opening fence. Up to this many spaces are removed from each line of code.
/// </param>
internal sealed partial class CodeBlock(string fence, int fenceIndent, Highlighter highlighter)
{
    /// <returns>The block that the line opens, or null if the line is no fence.</returns>
    public static CodeBlock? TryOpen(string line)
    {
        var opening = OpeningFence().Match(line);
        if (!opening.Success)
        {
            return null;
        }

        var highlighter = new Highlighter(opening.Groups["language"].Value);
        return new CodeBlock(opening.Groups["fence"].Value, opening.Groups["indent"].Length, highlighter);
    }

    /// <summary>
    /// Whether a line is a closing fence. It must consist only of the opening fence's character, and be at least as
    /// long as that fence.
    /// </summary>
    public bool IsClosedBy(string line)
    {
        var trimmed = line.Trim();
        return trimmed.StartsWith(fence) && trimmed.All(character => character == fence[0]);
    }

    public Line Render(string line)
    {
        var leadingSpaces = line.Length - line.TrimStart(' ').Length;
        var code = line[Math.Min(fenceIndent, leadingSpaces)..];
        return highlighter.Paint(code);
    }

    /// <summary>
    /// An indent, three or more backticks or tildes, and an optional language. No backtick may follow, or the line
    /// would be inline code.
    /// </summary>
    [GeneratedRegex(@"^(?<indent> *)(?<fence>`{3,}|~{3,})\s*(?<language>[\w+#-]*)[^`]*$")]
    private static partial Regex OpeningFence();
}
