using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Agent.Context;

/// <summary>
/// Swaps secrets for placeholders and back. A placeholder comes from the value and the session's salt, so it is the same
/// after a resume, and tells a provider nothing. The values are held only in memory.
/// </summary>
/// <param name="find">Null to leave all text as it is.</param>
public sealed partial class Secrets(Func<string, IEnumerable<Range>>? find, string salt)
{
    private const int MaxValues = 10_000,
        MaxLearntLength = 2 * ByteSize.MiB;

    private readonly Dictionary<string, string> _values = [];
    private readonly Lock _lock = new();

    /// <summary>A value that no rule need recognise, such as Keel's own key.</summary>
    public void Add(string value) => PlaceholderFor(value);

    /// <summary>Notes the secrets in a file, of which the model may be shown only a part.</summary>
    public void Learn(ReadOnlySpan<char> text)
    {
        if (find is not null && text.Length <= MaxLearntLength)
        {
            Redact(text.ToString());
        }
    }

    public string Redact(string text)
    {
        if (find is null || text is "")
        {
            return text;
        }

        try
        {
            var found = find(text)
                .Where(range => !text.AsSpan(range).Contains("REDACTED:", StringComparison.Ordinal))
                .ToList();
            found.ForEach(range => Add(text[range]));
            return Replace(
                text,
                found
                    .Concat(Repeats(text))
                    .OrderBy(range => range.Start.Value)
                    .ThenByDescending(range => range.End.Value)
            );
        }
        catch (TimeoutException)
        {
            return "[This text is withheld, because checking it for secrets took too long.]";
        }
    }

    /// <param name="onUnknown">Gives the text for a placeholder whose value is not known.</param>
    public string Restore(string text, Func<string, string> onUnknown)
    {
        lock (_lock)
        {
            return text.Contains("[REDACTED:")
                ? Placeholder().Replace(text, match => _values.GetValueOrDefault(match.Value) ?? onUnknown(match.Value))
                : text;
        }
    }

    public static string? PlaceholderIn(string text) =>
        text.Contains("[REDACTED:") && Placeholder().Match(text) is { Success: true } match ? match.Value : null;

    private string Replace(string text, IEnumerable<Range> ranges)
    {
        var (result, end) = (new StringBuilder(), 0);
        foreach (var range in ranges.Where(range => range.End.Value > end))
        {
            var start = Math.Max(range.Start.Value, end);
            result.Append(text.AsSpan(end..start)).Append(PlaceholderFor(text[start..range.End]));
            end = range.End.Value;
        }

        return end == 0 ? text : result.Append(text.AsSpan(end)).ToString();
    }

    /// <summary>Where known values occur without the context that gave them away. One that could be an ordinary word is left alone there.</summary>
    private List<Range> Repeats(string text)
    {
        List<Range> ranges = [];
        lock (_lock)
        {
            foreach (
                var value in _values.Values.Where(value =>
                    value.Length >= 16 || (value.Length >= 8 && value.Any(char.IsAsciiDigit))
                )
            )
            {
                for (
                    var at = text.IndexOf(value, StringComparison.Ordinal);
                    at >= 0;
                    at = text.IndexOf(value, at + value.Length, StringComparison.Ordinal)
                )
                {
                    ranges.Add(at..(at + value.Length));
                }
            }
        }

        return ranges;
    }

    private string PlaceholderFor(string value)
    {
        var placeholder = $"[REDACTED:{ContentHash.Of($"{salt}{value}{salt}")[..10]}]";
        lock (_lock)
        {
            if (_values.Count < MaxValues)
            {
                _values.TryAdd(placeholder, value);
            }
        }

        return placeholder;
    }

    [GeneratedRegex(@"\[REDACTED:[0-9a-f]{10}\]")]
    private static partial Regex Placeholder();
}
