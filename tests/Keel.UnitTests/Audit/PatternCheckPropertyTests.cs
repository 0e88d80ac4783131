using System.Text.RegularExpressions;
using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Values;

namespace Keel.UnitTests.Audit;

/// <summary>
/// Holds what the auditor concludes from a regular expression against .NET's own engine, on seeded random expressions
/// and texts.
/// </summary>
public sealed class PatternCheckPropertyTests
{
    private const int Patterns = 300;
    private const int TextsPerPattern = 60;
    private const string Alphabet = "a1./-<";

    private static readonly string[] Atoms = ["a", @"\.", "/", "-", "<", @"\w", @"\W", ".", "[a.]", "[^/]", "[-/1]"];
    private static readonly string[] Quantifiers = ["", "", "", "?", "*", "+", "{2}", "{1,3}"];
    private static readonly string[] Assertions = ["^", "$", @"\b", "(?!/)", @"(?<!\.)", "(?=a)"];

    [Fact]
    public void A_probe_finds_a_match_exactly_where_the_engine_does()
    {
        foreach (var (pattern, parsed, texts) in Samples(seed: 1))
        {
            var engine = new Regex(pattern);

            Assert.All(texts, text =>
                Assert.True(engine.IsMatch(text) == new Probe(parsed, text).MatchesAnywhere(), pattern)
            );
        }
    }

    [Fact]
    public void A_text_that_matches_as_a_whole_keeps_to_what_the_pattern_is_said_to_admit()
    {
        var matched = 0;
        foreach (var (pattern, parsed, texts) in Samples(seed: 2))
        {
            var engine = new Regex($@"\A(?:{pattern})\z");
            foreach (var text in texts.Where(text => engine.IsMatch(text)))
            {
                matched++;
                AssertIsAdmitted(text, parsed);
            }
        }

        Assert.True(matched > Patterns, $"Only {matched} texts matched.");
    }

    private static void AssertIsAdmitted(string text, ParsedRegex parsed)
    {
        var prefixes = RequiredPrefixes.Of(parsed.Root, reachesEnd: true);
        Assert.Contains(prefixes, prefix => text.StartsWith(prefix, StringComparison.Ordinal));

        // A text that the expression spells out is the program's own, whatever it holds.
        var admitted = AdmittedText.Of(parsed.Root);
        if (admitted.IsFixed)
        {
            return;
        }

        var restriction = admitted.Restriction;
        Assert.False(text.Contains("..") && restriction.HasFlag(Restriction.NoParentSegment), parsed.Text);
        Assert.False(text.StartsWith('/') && restriction.HasFlag(Restriction.NotAbsolute), parsed.Text);
        Assert.False(text.Contains('/') && restriction.HasFlag(SpecialCharacters.Without("/")), parsed.Text);
    }

    private static IEnumerable<(string Pattern, ParsedRegex Parsed, string[] Texts)> Samples(int seed)
    {
        var random = new Random(seed);
        for (var count = 0; count < Patterns; count++)
        {
            var pattern = CreateSequence(random, depth: 0);
            var texts = Enumerable.Range(0, TextsPerPattern).Select(_ => random.GetString(Alphabet, random.Next(5)));
            yield return (pattern, RegexParser.Parse(pattern, RegexSyntax.DotNet)!, [.. texts]);
        }
    }

    private static string CreateSequence(Random random, int depth) =>
        string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => CreateItem(random, depth)));

    private static string CreateItem(Random random, int depth)
    {
        var choice = random.Next(10);
        if (choice == 0)
        {
            return Pick(random, Assertions);
        }

        var isGroup = choice < 3 && depth < 2;
        var body = isGroup
            ? $"({CreateSequence(random, depth + 1)}|{CreateSequence(random, depth + 1)})"
            : Pick(random, Atoms);
        return body + Pick(random, Quantifiers);
    }

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];
}
