using System.Text.RegularExpressions;

namespace Keel.Syntax;

/// <summary>A text condition such as <c>(#eq? @name "md5")</c>, which the C runtime leaves to its host.</summary>
internal sealed class QueryPredicate(string capture, bool negated, QueryPredicate.Test test)
{
    private static readonly TimeSpan RegexLimit = TimeSpan.FromSeconds(1);

    internal delegate bool Test(ReadOnlySpan<char> text, QueryMatch match);

    public static bool AllHold(QueryPredicate[] predicates, QueryMatch match)
    {
        foreach (var predicate in predicates)
        {
            if (!predicate.Holds(match))
            {
                return false;
            }
        }

        return true;
    }

    public static QueryPredicate From(List<(bool IsCapture, string Text)> words)
    {
        if (words is not [(false, var name), (true, var capture), _, ..])
        {
            throw new FormatException($"#{words[0].Text} needs a capture and then a value.");
        }

        var negated = name.StartsWith("not-");
        var (isCapture, value) = words[2];
        return new QueryPredicate(
            capture,
            negated,
            (negated ? name[4..] : name) switch
            {
                "eq?" when isCapture => (text, match) => match[value] is { } other && text.SequenceEqual(other.Span),
                "eq?" or "any-of?" => IsAnyOf([.. words.Skip(2).Select(word => word.Text)]),
                "match?" => Matches(new Regex(value, RegexOptions.None, RegexLimit)),
                _ => throw new FormatException(
                    $"Unknown predicate #{name}. Use #eq?, #any-of?, #match? or their #not- forms."
                ),
            }
        );
    }

    /// <summary>A condition on an optional capture holds when that capture is absent.</summary>
    private bool Holds(QueryMatch match) => match[capture] is not { } node || test(node.Span, match) != negated;

    private static Test IsAnyOf(HashSet<string> values)
    {
        var lookup = values.GetAlternateLookup<ReadOnlySpan<char>>();
        return (text, _) => lookup.Contains(text);
    }

    private static Test Matches(Regex regex) => (text, _) => regex.IsMatch(text);
}
