using System.Text.RegularExpressions;

namespace Keel.Platform.Text;

/// <summary>Durations as Go writes them, such as <c>1m30s</c>, and also in days.</summary>
public static partial class Durations
{
    /// <param name="source">The flag that it was given to.</param>
    public static TimeSpan Parse(string text, string source, int maxDays = 1)
    {
        var parts = Shape().Match(text).Groups;
        var seconds = parts[1]
            .Captures.Zip(parts[2].Captures, (count, unit) => double.Parse(count.Value)
                * unit.Value switch
                {
                    "d" => 86_400,
                    "h" => 3600,
                    "m" => 60,
                    "s" => 1,
                    _ => 0.001,
                })
            .Sum();
        return seconds > 0 && seconds <= maxDays * 86_400.0
            ? TimeSpan.FromSeconds(seconds)
            : throw new UsageException(
                $"{source} takes a duration such as {(maxDays > 1 ? "720h or 30d" : "500ms, 30s or 1m30s")}, up to {maxDays}d, not '{SafeText.OneLine(text, 40)}'."
            );
    }

    [GeneratedRegex(@"\A(?:([0-9]{1,9}(?:\.[0-9]{1,9})?)(ms|s|m|h|d))+\z")]
    private static partial Regex Shape();
}
