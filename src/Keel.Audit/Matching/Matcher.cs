using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>Runs the rules that need no data flow on one file. Nothing is compiled or parsed until a keyword shows that it could match.</summary>
internal sealed class Matcher(IReadOnlyList<Rule> rules)
{
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    private readonly RegexMatcher[] _regexes = [.. rules.Where(rule => rule.Regex is not null).Select(rule => new RegexMatcher(rule))];
    private readonly ConcurrentDictionary<Language, QueryMatcher> _queries = new();

    /// <exception cref="TimeoutException">The file took too long; the hits so far have been reported.</exception>
    public void Match(SourceFile file, Action<Hit> report)
    {
        foreach (var regex in _regexes)
        {
            regex.Match(file, report);
        }

        if (file.Language is { } language && _queries.GetOrAdd(language, key => new QueryMatcher(key, rules)) is var queries && queries.CouldMatch(file))
        {
            using var tree = SyntaxTree.Parse(language.Grammar, file.Text, ParseLimit);
            queries.Match(file, tree, report);
        }
    }
}
