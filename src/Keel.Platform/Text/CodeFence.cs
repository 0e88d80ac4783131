namespace Keel.Platform.Text;

public static class CodeFence
{
    /// <summary>A block of Markdown that the text cannot close.</summary>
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
