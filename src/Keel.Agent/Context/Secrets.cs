using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Agent.Context;

/// <summary>Swaps secrets for placeholders such as <c>[REDACTED:0123456789]</c>, and back.</summary>
/// <remarks>
/// A placeholder is a hash of the value and the session's salt. It is therefore the same after a resume, and tells a
/// provider nothing. The values are held only in memory. Once a value is known, it is also hidden where it appears
/// even without the surrounding text, such as a variable name, that first identified it as a secret.
/// </remarks>
/// <param name="find">Finds the secrets in a text. Null leaves all text as it is.</param>
public sealed partial class Secrets(Func<string, IEnumerable<Range>>? find, string salt)
{
    private const string PlaceholderStart = "[REDACTED:";

    // The regular expression Placeholder expects this many digits.
    private const int HashLength = 10;

    // Every text is searched for every known value, so these bound the time that redacting takes.
    private const int MaxKnownValues = 10_000;
    private const int MaxLearntLength = 2 * ByteSize.MiB;

    // A shorter value could be an ordinary word, which must not be hidden wherever it appears.
    private const int MinDistinctiveLength = 16;
    private const int MinDistinctiveLengthWithDigit = 8;

    private readonly Dictionary<string, string> _valuesByPlaceholder = [];
    private readonly Lock _lock = new();

    /// <summary>Returns the first placeholder in a text, or null if it has none.</summary>
    public static string? FindPlaceholder(string text)
    {
        if (!text.Contains(PlaceholderStart))
        {
            return null;
        }

        var match = Placeholder().Match(text);
        return match.Success ? match.Value : null;
    }

    /// <summary>Makes a value known, such as Keel's own API key, whether or not a rule would recognise it.</summary>
    public void Add(string value) => Register(value);

    /// <summary>
    /// Remembers the secrets in a whole file. The model may later be shown an excerpt in which they could not be
    /// detected, because the text that identifies them is missing.
    /// </summary>
    public void Learn(ReadOnlySpan<char> text)
    {
        if (find is not null && text.Length <= MaxLearntLength)
        {
            Redact(text.ToString());
        }
    }

    /// <summary>Replaces each secret in a text with its placeholder.</summary>
    public string Redact(string text)
    {
        if (find is null || text is "")
        {
            return text;
        }

        try
        {
            var found = find(text).Where(range => !IsAlreadyRedacted(text.AsSpan(range))).ToList();
            foreach (var range in found)
            {
                Add(text[range]);
            }

            AddKnownValuesIn(text, found);
            var inOrder = found.OrderBy(range => range.Start.Value).ThenByDescending(range => range.End.Value);
            return Replace(text, inOrder);
        }
        catch (TimeoutException)
        {
            return "[This text is withheld, because checking it for secrets took too long.]";
        }
    }

    /// <summary>Replaces each placeholder in a text with its value.</summary>
    /// <param name="onUnknown">Gives the text for a placeholder whose value is not known.</param>
    public string Restore(string text, Func<string, string> onUnknown)
    {
        if (!text.Contains(PlaceholderStart))
        {
            return text;
        }

        lock (_lock)
        {
            return Placeholder().Replace(text, ValueOf);
        }

        string ValueOf(Match placeholder) =>
            _valuesByPlaceholder.GetValueOrDefault(placeholder.Value) ?? onUnknown(placeholder.Value);
    }

    // A secret-detection rule may match a placeholder without its opening bracket, so the bracket is not required here.
    private static bool IsAlreadyRedacted(ReadOnlySpan<char> value) =>
        value.Contains("REDACTED:", StringComparison.Ordinal);

    private static bool IsDistinctive(string value)
    {
        if (value.Length >= MinDistinctiveLength)
        {
            return true;
        }

        return value.Length >= MinDistinctiveLengthWithDigit && value.Any(char.IsAsciiDigit);
    }

    [GeneratedRegex(@"\[REDACTED:[0-9a-f]{10}\]")]
    private static partial Regex Placeholder();

    /// <summary>
    /// Replaces each range with a placeholder. The ranges must be sorted by their start. If a range overlaps an earlier
    /// one, only the part after the overlap gets a new placeholder.
    /// </summary>
    private string Replace(string text, IEnumerable<Range> ranges)
    {
        var result = new StringBuilder();
        var doneUpTo = 0;
        foreach (var range in ranges)
        {
            if (range.End.Value <= doneUpTo)
            {
                continue;
            }

            var start = Math.Max(range.Start.Value, doneUpTo);
            result.Append(text.AsSpan(doneUpTo..start));
            result.Append(Register(text[start..range.End]));
            doneUpTo = range.End.Value;
        }

        if (doneUpTo == 0)
        {
            return text;
        }

        return result.Append(text.AsSpan(doneUpTo)).ToString();
    }

    /// <summary>Adds to a list the places in a text where known values occur.</summary>
    private void AddKnownValuesIn(string text, List<Range> ranges)
    {
        lock (_lock)
        {
            foreach (var value in _valuesByPlaceholder.Values.Where(IsDistinctive))
            {
                var start = text.IndexOf(value, StringComparison.Ordinal);
                while (start >= 0)
                {
                    var end = start + value.Length;
                    ranges.Add(start..end);
                    start = text.IndexOf(value, end, StringComparison.Ordinal);
                }
            }
        }
    }

    /// <summary>Remembers a value, if there is room, and returns its placeholder.</summary>
    private string Register(string value)
    {
        var hash = ContentHash.Of($"{salt}{value}{salt}")[..HashLength];
        var placeholder = $"{PlaceholderStart}{hash}]";
        lock (_lock)
        {
            if (_valuesByPlaceholder.Count < MaxKnownValues)
            {
                _valuesByPlaceholder.TryAdd(placeholder, value);
            }
        }

        return placeholder;
    }
}
