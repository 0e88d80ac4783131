using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>Runs the rules that need no data flow on one file. Nothing is compiled until a keyword shows that it could match.</summary>
internal sealed class Matcher(IReadOnlyList<Rule> rules)
{
    private readonly RegexMatcher[] _regexes = [.. rules.Where(rule => rule.Regex is not null).Select(rule => new RegexMatcher(rule))];
    private readonly ConcurrentDictionary<Language, QueryMatcher> _queries = new();

    public void MatchText(SourceFile file, Action<Hit> report)
    {
        var sketch = new TextSketch(file.Text);
        foreach (var regex in _regexes)
        {
            if (sketch.MayHoldAny(regex.Keywords))
            {
                regex.Match(file, report);
            }
        }
    }

    public void MatchSyntax(SourceFile file, SyntaxTree tree, Action<Hit> report) => _queries.GetOrAdd(file.Language!, key => new QueryMatcher(key, rules)).Match(file, tree, report);
}
