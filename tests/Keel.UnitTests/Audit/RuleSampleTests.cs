using System.Text.RegularExpressions;
using Keel.Audit;
using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Rules;

namespace Keel.UnitTests.Audit;

public sealed class RuleSampleTests
{
    private static readonly IReadOnlyList<Rule> Rules = [.. new RuleBook().Rules.UnionBy(SecretFinder.ReadRules(), rule => rule.Id)];
    private static readonly Matcher Matcher = new(Rules);

    public static TheoryData<string> Ids => [.. Rules.Where(rule => rule.Regex is not null || rule.Query is not null).Select(rule => rule.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_rule_matches_its_own_samples_and_spares_its_counterexamples(string id)
    {
        var rule = Rules.Single(candidate => candidate.Id == id);
        string[] files = rule.Language switch
        {
            null => ["a.txt"],
            "javascript" => ["a.js", "a.ts", "a.tsx"],
            var language => [language switch { "csharp" => "a.cs", "python" => "a.py", "ruby" => "a.rb", _ => $"a.{language}" }],
        };

        Assert.NotEmpty(rule.MustMatch);
        Assert.NotEmpty(rule.MustNotMatch);
        foreach (var file in files)
        {
            Assert.All(rule.MustMatch, sample => Assert.Contains(id, Matches(file, sample)));
            Assert.All(rule.MustNotMatch, sample => Assert.DoesNotContain(id, Matches(file, sample)));
        }
    }

    private static List<string> Matches(string file, string sample)
    {
        var random = new Random(1);
        var text = Regex.Replace(sample, @"<<(\d+):?(\w*)>>", match => random.GetString(
            match.Groups[2].Value switch { "hex" => "0123456789abcdef", "upper" => "ABCDEFGHJKLMNPQRSTUVWYZ234567", _ => "ABCDEFGHJKLMNPQRSTUVWabcdefghijkmnopqrstuvw123456789" },
            int.Parse(match.Groups[1].Value)));
        List<Hit> hits = [];
        var source = new SourceFile(file, text);
        Matcher.MatchText(source, hits.Add);
        using var tree = source.Parse();
        if (tree is not null)
        {
            Matcher.MatchSyntax(source, tree, hits.Add);
        }

        return hits.ConvertAll(hit => hit.Rule.Id);
    }
}
