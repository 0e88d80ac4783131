using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.Audit.Masking;

/// <summary>
/// Finds secrets in any text, such as a command's output. It runs before the first request to a model, so to start
/// quickly it loads only the rules for secrets. The many formats of tokens wait until a text may hold one.
/// </summary>
public sealed partial class SecretFinder
{
    /// <summary>The rules that serve only to hide secrets, and that an audit does not report.</summary>
    internal const string RedactionRules = "rules/redaction.yaml";

    private const string AuditRules = "rules/general/secrets.yaml";

    private const string TokenRules = "rules/general/tokens.yaml";

    /// <summary>The matcher needs a file name. This one stands for text of no special kind.</summary>
    private const string PlainTextName = "text.txt";

    private readonly Matcher _matcher = new([.. ReadRuleFile(AuditRules), .. ReadRuleFile(RedactionRules)]);
    private readonly Lazy<Matcher> _tokenMatcher = new(() => new Matcher([.. ReadRuleFile(TokenRules)]));

    /// <summary>
    /// The ranges of the secrets, which may overlap. A key of several lines gives one range for each line, so that
    /// replacing the ranges keeps the line breaks.
    /// </summary>
    /// <exception cref="TimeoutException">A rule took too long.</exception>
    public IEnumerable<Range> Find(string text) => HitsIn(text).SelectMany(RangesOf);

    internal static string MaskSecretsIn(string text)
    {
        var mask = new SecretMask(new SecretFinder().HitsIn(text));
        return mask.Apply(PlainTextName, text);
    }

    private static IEnumerable<Rule> ReadRuleFile(string name)
    {
        var data = DataFile.ReadResource(typeof(RuleBook), name);
        return RuleReader.Read(data, isCustom: false).Select(item => item.Rule);
    }

    private static IEnumerable<Range> RangesOf(Hit hit)
    {
        if (hit.Secret is null)
        {
            yield break;
        }

        if (!hit.Secret.Contains('\n'))
        {
            yield return new Range(hit.Site.Start, hit.Site.End);
            yield break;
        }

        foreach (Match line in Base64Line().Matches(hit.Secret))
        {
            var start = hit.Site.Start + line.Index;
            yield return new Range(start, start + line.Length);
        }
    }

    /// <summary>Matches one line of a key: a long run of base64, or a short final run that ends in padding.</summary>
    [GeneratedRegex(@"[A-Za-z0-9+/]{16,}={0,2}|[A-Za-z0-9+/]{2,}={1,2}(?=[\s\\""']|$)")]
    private static partial Regex Base64Line();

    /// <summary>
    /// Every format has a run of at least 20 characters, and hardly a token lacks a digit or a capital.
    /// </summary>
    private static bool MayHoldToken(string text)
    {
        foreach (var run in LongRun().EnumerateMatches(text))
        {
            var characters = text.AsSpan(run.Index, run.Length);
            if (characters.ContainsAnyInRange('0', '9') || characters.ContainsAnyInRange('A', 'Z'))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex("[A-Za-z0-9_-]{20,}")]
    private static partial Regex LongRun();

    private List<Hit> HitsIn(string text)
    {
        List<Hit> hits = [];
        var file = new SourceFile(PlainTextName, text);
        _matcher.MatchText(file, hits.Add);
        if (MayHoldToken(text))
        {
            _tokenMatcher.Value.MatchText(file, hits.Add);
        }

        return hits;
    }
}
