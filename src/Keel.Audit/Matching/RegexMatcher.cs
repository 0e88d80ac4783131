using System.Text.RegularExpressions;
using Keel.Audit.Credentials;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching;

/// <summary>
/// Runs one regex rule. A vectorised search first finds the few lines that contain one of the rule's keywords. The
/// regular expression is compiled only if there is such a line. It runs on those lines alone, unless the rule spans
/// lines.
/// </summary>
internal sealed class RegexMatcher
{
    private readonly Rule _rule;
    private readonly RegexPattern _options;
    private readonly Lazy<Regex> _pattern;
    private readonly Lazy<Regex>? _unless;

    public RegexMatcher(Rule rule)
    {
        _rule = rule;
        _options = rule.Regex!;
        _pattern = RuleRegex.CompileWhenNeeded(_options.Pattern);
        _unless = _options.Unless is null ? null : RuleRegex.CompileWhenNeeded(_options.Unless);
    }

    public bool FindsSecrets => _rule.IsSecret;

    public bool MayMatch(SourceFile file, in TextSketch sketch)
    {
        if (!sketch.MayHoldAny(_rule.Keywords))
        {
            return false;
        }

        return _rule.Languages.Length == 0 || _rule.Languages.Contains(file.Language?.Name);
    }

    public void Match(SourceFile file, Action<Hit> report)
    {
        var text = file.Text;
        var searchFrom = 0;
        while (searchFrom < text.Length)
        {
            var distance = text.AsSpan(searchFrom).IndexOfAny(_rule.KeywordSearch);
            if (distance < 0)
            {
                return;
            }

            var (start, end) = _options.SpansLines ? (0, text.Length) : LineAround(text, searchFrom + distance);
            MatchRange(file, start, end, report);
            searchFrom = end;
        }
    }

    /// <summary>The range of the line, with its line break.</summary>
    private static (int Start, int End) LineAround(string text, int position)
    {
        var start = text.LastIndexOf('\n', position) + 1;
        var lineBreak = text.IndexOf('\n', position);
        return (start, lineBreak < 0 ? text.Length : lineBreak + 1);
    }

    private void MatchRange(SourceFile file, int start, int end, Action<Hit> report)
    {
        var match = _pattern.Value.Match(file.Text, start, end - start);
        while (match.Success)
        {
            var secret = match.Groups["secret"];
            var reported = secret.Success ? secret : match;
            if (!IsDropped(reported) && SeverityOf(match) is { } severity)
            {
                var site = new Site(file.Path, reported.Index, reported.Index + reported.Length);
                report(new Hit(_rule, site, secret.Success ? secret.Value : null) { Severity = severity });
            }

            match = match.NextMatch();
        }
    }

    /// <summary>Null if the match has a name in the group <c>credential</c>, but is not a credential.</summary>
    private Severity? SeverityOf(Match match)
    {
        if (match.Groups["credential"] is not { Success: true } name)
        {
            return _rule.Severity;
        }

        return Credential.Recognise(name.Value, match.Groups["secret"].Value) switch
        {
            null => null,
            { Form: ValueForm.Placeholder } or { IsDatabaseDefault: true } => Severity.Low,
            _ => _rule.Severity,
        };
    }

    private bool IsDropped(Group reported)
    {
        if (_unless is not null && _unless.Value.IsMatch(reported.ValueSpan))
        {
            return true;
        }

        return _options.MinEntropy > 0 && Entropy(reported.Value) < _options.MinEntropy;
    }

    /// <summary>Shannon entropy, in bits for each character.</summary>
    private static double Entropy(string text)
    {
        var bits = 0.0;
        foreach (var (_, count) in text.CountBy(character => character))
        {
            var share = (double)count / text.Length;
            bits -= share * Math.Log2(share);
        }

        return bits;
    }
}
