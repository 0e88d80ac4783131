using System.Buffers;
using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>All query rules of one language, as a single query that lives as long as the process.</summary>
internal sealed class QueryMatcher
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(10);

    private readonly Rule[] _rules;
    private readonly Lazy<SyntaxQuery> _query;
    private readonly ConcurrentDictionary<string, SearchValues<string>> _anyCase = [];

    public QueryMatcher(Language language, IEnumerable<Rule> rules)
    {
        _rules = [.. rules.Where(rule => rule.Query is not null && rule.Languages.Contains(language.Name))];
        _query = new Lazy<SyntaxQuery>(() =>
            new SyntaxQuery(language.Grammar, [.. _rules.Select(rule => rule.Query!)])
        );
    }

    public void Match(SourceFile file, SyntaxTree tree, in TextSketch sketch, Action<Hit> report)
    {
        // A rule's keywords are part of its meaning, whichever rule's keyword caused the run.
        var wanted = new bool[_rules.Length];
        foreach (var (index, rule) in _rules.Index())
        {
            foreach (var keyword in rule.Keywords)
            {
                wanted[index] = wanted[index] || (sketch.MayHold(keyword) && Holds(file.Text, keyword));
            }
        }

        foreach (var match in wanted.Contains(true) ? _query.Value.Run(tree, MatchLimit, wanted) : [])
        {
            if (match["finding"] is { } node)
            {
                report(new Hit(_rules[match.Part], new Site(file.Path, node.Start, node.End)));
            }
        }
    }

    /// <summary>A keyword with a capital must match exactly, or "DES" would cost a run on every file with a "description".</summary>
    private bool Holds(string text, string keyword) =>
        keyword.AsSpan().ContainsAnyInRange('A', 'Z')
            ? text.Contains(keyword)
            : text.AsSpan()
                .ContainsAny(
                    _anyCase.GetOrAdd(keyword, static word =>
                        SearchValues.Create([word], StringComparison.OrdinalIgnoreCase)
                    )
                );
}
