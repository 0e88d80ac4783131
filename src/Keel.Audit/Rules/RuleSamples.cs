using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Platform.Walking;

namespace Keel.Audit.Rules;

/// <summary>Runs a rule's samples through the whole auditor, as files of its first language or of its first kind.</summary>
public sealed partial class RuleSamples(RuleBook book)
{
    private readonly Auditor _auditor = new(book);

    /// <summary>What went wrong. Empty if the rule passes.</summary>
    public List<string> Test(Rule rule, CancellationToken cancel)
    {
        List<string> faults =
        [
            .. rule.MustMatch is [] ? ["it has no must_match sample"] : (string[])[],
            .. rule.MustNotMatch is [] ? ["it has no must_not_match sample"] : (string[])[],
        ];
        foreach (
            var (sample, isWanted) in rule
                .MustMatch.Select(sample => (sample, true))
                .Concat(rule.MustNotMatch.Select(sample => (sample, false)))
        )
        {
            var framed = LanguageOf(sample) is null ? rule.SampleFrame?.Replace("<<code>>", sample) ?? sample : sample;
            var (language, code) = LanguageOf(framed) is { } named
                ? (named, framed[$"<<{named}>>".Length..].TrimStart())
                : (rule.Languages.FirstOrDefault(), framed);
            string[] names =
                rule.Files is [var glob, ..] ? [Braces.Expand(glob)[0].Replace("**/", "").Replace('*', 'a')]
                : language is null ? ["a.txt"]
                : Array.ConvertAll(Language.ExtensionsOf(language), extension => $"a{extension}");
            faults.AddRange(
                names
                    .Where(name =>
                        _auditor
                            .Hits(new SourceFile(name, Filled(code)), suspectsCallers: false, cancel)
                            .Exists(hit => hit.Rule.Id == rule.Id) != isWanted
                    )
                    .Take(1)
                    .Select(name => $"it {(isWanted ? "misses" : "flags")}, in {name}: {sample.Trim()}")
            );
        }

        return faults;
    }

    private static string? LanguageOf(string sample) =>
        Array.Find(Language.Names, name => sample.StartsWith($"<<{name}>>"));

    /// <summary>Samples hold no text that looks like a real secret. It is drawn here, the same each time.</summary>
    private static string Filled(string sample)
    {
        var random = new Random(1);
        return Placeholder()
            .Replace(sample, match => random.GetString(
                    match.Groups[2].Value switch
                    {
                        "hex" => "0123456789abcdef",
                        "upper" => "ABCDEFGHJKLMNPQRSTUVWYZ234567",
                        _ => "ABCDEFGHJKLMNPQRSTUVWabcdefghijkmnopqrstuvw123456789",
                    },
                    int.Parse(match.Groups[1].Value)
                ));
    }

    [GeneratedRegex(@"<<(\d{1,4}):?(\w*)>>")]
    private static partial Regex Placeholder();
}
