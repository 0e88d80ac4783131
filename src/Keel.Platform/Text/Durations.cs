using System.Text.RegularExpressions;

namespace Keel.Platform.Text;

/// <summary>Durations as Go writes them, such as <c>1m30s</c>.</summary>
public static partial class Durations
{
    private static readonly TimeSpan Longest = TimeSpan.FromHours(24);

    /// <param name="source">The flag that it was given to.</param>
    public static TimeSpan Parse(string text, string source)
    {
        var parts = Shape().Match(text).Groups;
        var seconds = parts[1].Captures.Zip(parts[2].Captures, (count, unit) => double.Parse(count.Value) * unit.Value switch { "h" => 3600, "m" => 60, "s" => 1, _ => 0.001 }).Sum();
        return seconds > 0 && seconds <= Longest.TotalSeconds ? TimeSpan.FromSeconds(seconds)
            : throw new UsageException($"{source} takes a duration such as 500ms, 30s or 1m30s, up to {Longest.TotalHours}h, not '{SafeText.OneLine(text, 40)}'.");
    }

    [GeneratedRegex(@"\A(?:([0-9]{1,9}(?:\.[0-9]{1,9})?)(ms|s|m|h))+\z")]
    private static partial Regex Shape();
}
