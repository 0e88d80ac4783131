using System.Buffers;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>All query rules of one language, as a single query that lives as long as the process.</summary>
internal sealed class QueryMatcher
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(10);

    private readonly Rule[] _rules;
    private readonly SearchValues<string> _keywords;
    private readonly Lazy<SyntaxQuery> _query;

    public QueryMatcher(Language language, IEnumerable<Rule> rules)
    {
        _rules = [.. rules.Where(rule => rule.Query is not null && rule.Language == language.Name)];
        _keywords = SearchValues.Create([.. _rules.SelectMany(rule => rule.Keywords)], StringComparison.OrdinalIgnoreCase);
        _query = new Lazy<SyntaxQuery>(() => new SyntaxQuery(language.Grammar, [.. _rules.Select(rule => rule.Query!)]));
    }

    public bool CouldMatch(SourceFile file) => file.Text.AsSpan().ContainsAny(_keywords);

    public void Match(SourceFile file, SyntaxTree tree, Action<Hit> report)
    {
        foreach (var match in _query.Value.Run(tree, MatchLimit))
        {
            // A rule's keywords are part of its meaning, whichever rule's keyword caused the parse.
            var rule = _rules[match.Part];
            if (match["finding"] is { } node && rule.Keywords.Any(keyword => file.Text.Contains(keyword, StringComparison.OrdinalIgnoreCase)))
            {
                report(new Hit(rule, new Site(file.Path, node.Start, node.End)));
            }
        }
    }
}
