using System.Buffers;
using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>
/// Runs all query rules of one language. They are compiled into a single tree-sitter query, with a part for each rule,
/// so that a tree is walked once. The query is never disposed of, because it is needed until the process ends.
/// </summary>
internal sealed class QueryMatcher
{
    /// <summary>The time allowed for one file, so that a query on a very odd tree cannot hold up the audit.</summary>
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(10);

    private readonly Rule[] _rules;
    private readonly Lazy<SyntaxQuery> _query;
    private readonly ConcurrentDictionary<string, SearchValues<string>> _searchesIgnoringCase = [];

    public QueryMatcher(Language language, IEnumerable<Rule> rules)
    {
        _rules = [.. rules.Where(rule => rule.Query is not null && rule.Languages.Contains(language.Name))];
        _query = new Lazy<SyntaxQuery>(() => Compile(language));
    }

    public void Match(SourceFile file, SyntaxTree tree, in TextSketch sketch, Action<Hit> report)
    {
        // A rule may match only in a file that has one of its keywords, even if the query runs for another rule.
        var isWanted = new bool[_rules.Length];
        for (var index = 0; index < _rules.Length; index++)
        {
            isWanted[index] = HasKeywordOf(_rules[index], file.Text, sketch);
        }

        if (!isWanted.Contains(true))
        {
            return;
        }

        foreach (var match in _query.Value.Run(tree, MatchLimit, isWanted))
        {
            if (match["finding"] is { } node)
            {
                var hit = new Hit(_rules[match.Part], new Site(file.Path, node.Start, node.End));
                report(EnclosingConditions.Weigh(hit, tree));
            }
        }
    }

    private SyntaxQuery Compile(Language language) => new(language.Grammar, [.. _rules.Select(rule => rule.Query!)]);

    private bool HasKeywordOf(Rule rule, string text, in TextSketch sketch)
    {
        foreach (var keyword in rule.Keywords)
        {
            if (sketch.MayHold(keyword) && HasKeyword(text, keyword))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasKeyword(string text, string keyword)
    {
        // A keyword with a capital is case-sensitive, or "DES" would run the query on every file with "description".
        if (keyword.AsSpan().ContainsAnyInRange('A', 'Z'))
        {
            return text.Contains(keyword);
        }

        var search = _searchesIgnoringCase.GetOrAdd(keyword, CreateSearchIgnoringCase);
        return text.AsSpan().ContainsAny(search);
    }

    private static SearchValues<string> CreateSearchIgnoringCase(string keyword) =>
        SearchValues.Create([keyword], StringComparison.OrdinalIgnoreCase);
}
