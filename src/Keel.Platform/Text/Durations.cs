using System.Text.RegularExpressions;

namespace Keel.Platform.Text;

/// <summary>Reads durations as Go writes them, such as <c>1m30s</c>. It also accepts days, as in <c>30d</c>.</summary>
public static partial class Durations
{
    // Enough to recognise the text in an error message.
    private const int MaxQuotedLength = 40;

    /// <summary>Parses a duration that is above zero and at most <paramref name="maxDays"/> days.</summary>
    /// <param name="source">The command-line flag that the text came from, for the error message.</param>
    /// <exception cref="UsageException">The text is not such a duration.</exception>
    public static TimeSpan Parse(string text, string source, int maxDays = 1)
    {
        var seconds = TotalSeconds(text);
        var maxSeconds = (double)maxDays * TimeSpan.SecondsPerDay;
        if (seconds <= 0 || seconds > maxSeconds)
        {
            var examples = maxDays > 1 ? "720h or 30d" : "500ms, 30s or 1m30s";
            var quoted = SafeText.OneLine(text, MaxQuotedLength);
            throw new UsageException(
                $"{source} takes a duration such as {examples}, up to {maxDays}d, not '{quoted}'."
            );
        }

        return TimeSpan.FromSeconds(seconds);
    }

    /// <summary>Adds up the parts, such as <c>1m</c> and <c>30s</c>. Returns 0 if the text is not a duration.</summary>
    private static double TotalSeconds(string text)
    {
        var match = Duration().Match(text);
        var counts = match.Groups["count"].Captures;
        var units = match.Groups["unit"].Captures;
        var seconds = 0.0;
        for (var i = 0; i < counts.Count; i++)
        {
            seconds += double.Parse(counts[i].Value) * SecondsPer(units[i].Value);
        }

        return seconds;
    }

    private static double SecondsPer(string unit) =>
        unit switch
        {
            "d" => TimeSpan.SecondsPerDay,
            "h" => TimeSpan.SecondsPerHour,
            "m" => TimeSpan.SecondsPerMinute,
            "s" => 1,
            _ => 1.0 / TimeSpan.MillisecondsPerSecond,
        };

    /// <summary>Matches a whole text of one or more parts, each a decimal number followed by its unit.</summary>
    [GeneratedRegex(@"\A(?:(?<count>[0-9]{1,9}(?:\.[0-9]{1,9})?)(?<unit>ms|s|m|h|d))+\z")]
    private static partial Regex Duration();
}
