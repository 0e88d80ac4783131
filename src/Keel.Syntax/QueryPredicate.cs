using System.Text.RegularExpressions;

namespace Keel.Syntax;

/// <summary>
/// A condition on the text of a capture, such as <c>(#eq? @name "md5")</c>. Tree-sitter only parses these, and leaves
/// it to its caller to test them.
/// </summary>
internal sealed class QueryPredicate(string capture, bool isNegated, QueryPredicate.Test test)
{
    private const string NegationPrefix = "not-";

    /// <summary>Users write these regexes, so a timeout stops heavy backtracking from stalling an audit.</summary>
    private static readonly TimeSpan RegexLimit = TimeSpan.FromSeconds(1);

    /// <param name="text">The text of the capture that the predicate is about.</param>
    /// <param name="match">The whole match, for a predicate that compares two captures.</param>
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

    /// <param name="words">The predicate's name, the capture that it is about, and one or more values.</param>
    public static QueryPredicate Parse(List<Word> words)
    {
        var isWellFormed = words.Count >= 3 && !words[0].IsCapture && words[1].IsCapture;
        if (!isWellFormed)
        {
            throw new FormatException($"#{words[0].Text} needs a capture and then a value.");
        }

        var name = words[0].Text;
        var isNegated = name.StartsWith(NegationPrefix);
        var operation = isNegated ? name[NegationPrefix.Length..] : name;
        var values = words[2..];
        var test = operation switch
        {
            "eq?" when values[0].IsCapture => EqualsCapture(values[0].Text),
            "eq?" or "any-of?" => IsAnyOf([.. values.Select(value => value.Text)]),
            "match?" => Matches(new Regex(values[0].Text, RegexOptions.None, RegexLimit)),
            _ => throw new FormatException(
                $"Unknown predicate #{name}. Use #eq?, #any-of?, #match? or their #not- forms."
            ),
        };
        return new QueryPredicate(words[1].Text, isNegated, test);
    }

    private static Test EqualsCapture(string otherName) =>
        (text, match) => match[otherName] is { } other && text.SequenceEqual(other.Span);

    private static Test IsAnyOf(HashSet<string> values)
    {
        var lookup = values.GetAlternateLookup<ReadOnlySpan<char>>();
        return (text, _) => lookup.Contains(text);
    }

    private static Test Matches(Regex regex) => (text, _) => regex.IsMatch(text);

    private bool Holds(QueryMatch match)
    {
        // A condition on an optional capture counts as true when that capture is absent.
        if (match[capture] is not { } captured)
        {
            return true;
        }

        var passes = test(captured.Span, match);
        return isNegated ? !passes : passes;
    }

    /// <summary>One word of a predicate: the name of a capture, or a plain text.</summary>
    internal readonly record struct Word(string Text, bool IsCapture);
}
