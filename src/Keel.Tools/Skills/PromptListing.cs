using Keel.Platform.Text;

namespace Keel.Tools.Skills;

/// <summary>Writes the section of the system prompt that tells the model which skills or agents there are.</summary>
public static class PromptListing
{
    /// <summary>The descriptions share this many characters, because the list is part of every request.</summary>
    private const int DescriptionBudget = 16_000;

    /// <summary>A description that is cut shorter than this would no longer tell the model anything.</summary>
    private const int MinDescriptionLength = 60;

    public static string Format(string heading, IReadOnlyList<(string Name, string Description)> items)
    {
        if (items.Count == 0)
        {
            return "";
        }

        var maxLength = Math.Max(DescriptionBudget / items.Count, MinDescriptionLength);
        var lines = items.Select(item => $"- {item.Name}: {SafeText.Clip(item.Description, maxLength)}");
        return $"# {heading}\n{string.Join('\n', lines)}";
    }
}
