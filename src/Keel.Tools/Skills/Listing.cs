using Keel.Platform.Text;

namespace Keel.Tools.Skills;

/// <summary>Tells the model which skills or agents there are.</summary>
public static class Listing
{
    private const int MaxLength = 16_000,
        LeastEach = 60;

    /// <summary>With many of them, each description is cut short.</summary>
    public static string Of(string heading, IReadOnlyList<(string Name, string Description)> items) =>
        items.Count == 0
            ? ""
            : $"# {heading}\n{string.Join('\n', items.Select(item => $"- {item.Name}: {SafeText.Clip(item.Description, Math.Max(MaxLength / items.Count, LeastEach))}"))}";
}
