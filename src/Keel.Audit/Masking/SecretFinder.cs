using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Platform.Documents;

namespace Keel.Audit.Masking;

/// <summary>Finds secrets in any text, such as a command's output. It reads only the rules for secrets, since it runs before the first request.</summary>
public sealed partial class SecretFinder
{
    internal const string OwnRules = "rules/redaction.yaml";

    private const string AnyFile = "text.txt";

    private readonly Matcher _matcher = new(ReadRules());

    internal static List<Rule> ReadRules() =>
        [
            .. ((string[])["rules/general/secrets.yaml", OwnRules]).SelectMany(
                name => RuleFile.Read(DataFile.ReadResource(typeof(RuleBook), name), isCustom: false),
                (_, item) => item.Rule
            ),
        ];

    internal static string Masked(string text) => new SecretMask(new SecretFinder().HitsIn(text)).Apply(AnyFile, text);

    /// <summary>They may overlap. A key of several lines comes a line at a time, so that the lines stay as they are.</summary>
    /// <exception cref="TimeoutException">A rule took too long.</exception>
    public IEnumerable<Range> Find(string text)
    {
        var hits = HitsIn(text);
        return hits.Where(hit => hit.Secret is not null)
            .SelectMany(hit =>
                !hit.Secret!.Contains('\n')
                    ? [hit.Site.Start..hit.Site.End]
                    : KeyLine()
                        .Matches(hit.Secret)
                        .Select(line => new Range(
                            hit.Site.Start + line.Index,
                            hit.Site.Start + line.Index + line.Length
                        ))
            );
    }

    private List<Hit> HitsIn(string text)
    {
        List<Hit> hits = [];
        _matcher.MatchText(new SourceFile(AnyFile, text), hits.Add);
        return hits;
    }

    [GeneratedRegex(@"[A-Za-z0-9+/]{16,}={0,2}|[A-Za-z0-9+/]{2,}={1,2}(?=[\s\\""']|$)")]
    private static partial Regex KeyLine();
}
