using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching;

/// <summary>One regex rule behind its keywords: a vectorised search finds the few lines that are worth the expression's time.</summary>
internal sealed class RegexMatcher(Rule rule)
{
    private readonly Lazy<Regex> _pattern = new(() => Expressions.Compile(rule.Regex!.Pattern, default));
    private readonly Lazy<Regex?> _unless = new(() =>
        rule.Regex!.Unless is { } unless ? Expressions.Compile(unless, default) : null
    );

    public Rule Rule => rule;

    public void Match(SourceFile file, Action<Hit> report)
    {
        var text = file.Text;
        for (var end = 0; end < text.Length && text.AsSpan(end).IndexOfAny(rule.KeywordSearch) is >= 0 and var found; )
        {
            var keyword = end + found;
            var start = rule.Regex!.SpansLines ? 0 : text.LastIndexOf('\n', keyword) + 1;
            end =
                !rule.Regex.SpansLines && text.IndexOf('\n', keyword) is >= 0 and var lineEnd
                    ? lineEnd + 1
                    : text.Length;
            for (var match = _pattern.Value.Match(text, start, end - start); match.Success; match = match.NextMatch())
            {
                var reported = match.Groups["secret"] is { Success: true } secret ? secret : match;
                if (
                    _unless.Value?.IsMatch(reported.ValueSpan) != true
                    && (rule.Regex.MinEntropy == 0 || Entropy(reported.Value) >= rule.Regex.MinEntropy)
                )
                {
                    report(
                        new Hit(
                            rule,
                            new Site(file.Path, reported.Index, reported.Index + reported.Length),
                            reported == match ? null : reported.Value
                        )
                    );
                }
            }
        }
    }

    /// <summary>Shannon entropy, in bits for each character.</summary>
    private static double Entropy(string text) =>
        text.CountBy(c => c).Select(count => (double)count.Value / text.Length).Sum(share => -share * Math.Log2(share));
}
