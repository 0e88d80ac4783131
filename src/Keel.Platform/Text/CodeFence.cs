namespace Keel.Platform.Text;

/// <summary>Quotes text as a code block in Markdown.</summary>
public static class CodeFence
{
    /// <summary>Puts the text between fences that are so long that nothing in it can close the block.</summary>
    public static string Around(string text, string language = "")
    {
        var fence = "```";
        while (text.Contains(fence))
        {
            fence += fence;
        }

        return $"{fence}{language}\n{text.TrimEnd('\n')}\n{fence}\n";
    }
}
