using System.Text.RegularExpressions;
using Keel.Audit.Backtracking;
using Keel.Audit.Backtracking.Matching;
using Keel.Audit.Backtracking.Syntax;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Backtracking;

/// <summary>Properties of the parser, the matcher and the search for attacks, tested on generated patterns.</summary>
public sealed class RegexPropertyTests
{
    /// <summary>
    /// Some generated patterns are exponential. A run that reaches this limit has no answer to compare.
    /// </summary>
    private const int StepLimit = 10_000;

    private static readonly RegexEngine[] Engines =
    [
        RegexEngine.JavaScript,
        RegexEngine.Python,
        RegexEngine.Java,
        RegexEngine.DotNet,
        RegexEngine.Pcre,
        RegexEngine.Ruby,
    ];

    [Fact]
    public void Any_text_is_refused_or_analysed_in_every_syntax()
    {
        string[] groups = ["(", "(?:", "(?<n>", "(?P<n>", "(?<=", "(?!", "(?>", "(?x)", "(?i:", "(?#", ")", ")", ")+"];
        string[] classes = ["[", "[^", "]", "]", "-", "-[", "&&", "[:alpha:]", "[:"];
        string[] escapes = [@"\", @"\1", @"\k<n>", @"\w", @"\b", @"\p{", @"\pL", @"\x{", @"\u12", @"\Q", @"\E", @"\c"];
        string[] others =
        [
            "a",
            "a",
            "|",
            "*",
            "+",
            "?",
            "{2,",
            "{999999999}",
            "}",
            "^",
            "$",
            ".",
            " ",
            "#",
            "😀",
            "\uD83D",
        ];
        var texts = TextOf(9, [.. groups, .. classes, .. escapes, .. others]);

        ForAll(Gen.Select(texts, Pick(Engines)), CheckAnyText, cases: 3000);
    }

    [Fact]
    public void The_matcher_agrees_with_the_engine_of_dotnet()
    {
        var texts = TextOf(6, "a", "a", "b", "B", "1", " ", "\n");

        ForAll(Gen.Select(Patterns(depth: 2), texts.Array[5]), CheckAgainstDotNet, cases: 600);
    }

    [Fact]
    public void Remembering_failures_never_changes_whether_a_text_matches()
    {
        var texts = TextOf(8, "a", "a", "b", " ");
        var memories = Pick(LoopMemory.LeadingRun, LoopMemory.FirstRuns, LoopMemory.OutermostGroups);

        ForAll(Gen.Select(Patterns(depth: 2), texts, memories), CheckMemory, cases: 1000);
    }

    /// <summary>Generates a valid pattern, whose groups nest up to a depth.</summary>
    private static Gen<string> Patterns(int depth)
    {
        var characters = Pick("a", "a", "b", ".", "[ab]", "[^a]", @"[\w-[a]]", @"\w", @"\s", @"\D", @"\x61", @"\p{Lu}");
        var quantifiers = Pick("", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}", "{2,}");
        var repeated = Gen.Select(characters, quantifiers, (character, quantifier) => character + quantifier);
        var anchors = Pick("^", "$", @"\b", @"\B", @"\A", @"\z", @"\Z");
        var items = Gen.Frequency((6, repeated), (1, anchors));
        if (depth > 0)
        {
            var inner = Patterns(depth - 1);
            var openings = Pick("(", "(?:", "(?i:", "(?m:", "(?s:");

            // None is lazy, because .NET's interpreter can throw on a lazy group that matches nothing.
            var groupQuantifiers = Pick("", "*", "+", "?", "{2}", "{1,2}", "{2,}");
            var groups = Gen.Select(openings, inner, groupQuantifiers, (opening, body, quantifier) =>
                $"{opening}{body}){quantifier}"
            );

            // These get no quantifier, because .NET rewrites (?>a+)* to (?>a*), which matches other texts.
            var atomicOpenings = Pick("(?>", "(?=", "(?!", "(?<=", "(?<!");
            var atomicGroups = Gen.Select(atomicOpenings, inner, (opening, body) => $"{opening}{body})");
            items = Gen.Frequency((5, items), (3, groups), (1, atomicGroups));
        }

        var branches = items.Array[1, 3].Select(parts => string.Concat(parts));
        return branches.Array[1, 2].Select(parts => string.Join('|', parts));
    }

    private static void CheckAnyText((string Text, RegexEngine Engine) sample)
    {
        var text = sample.Engine.Syntax.HasDelimiters ? $"/{sample.Text}/" : sample.Text;

        var result = new PatternCatalog(sample.Engine).FindWorst(text, RegexFlags.None, MatchMode.All);

        if (result.Weakness is { } weakness)
        {
            Assert.All(weakness.Parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
            Assert.All(weakness.ToString(), character => Assert.InRange(character, ' ', '~'));
        }
    }

    private static void CheckAgainstDotNet((string Pattern, string[] Texts) sample)
    {
        var real = new Regex(sample.Pattern, RegexOptions.CultureInvariant, TimeSpan.FromMinutes(1));

        foreach (var text in sample.Texts)
        {
            if (IsMatch(sample.Pattern, text, LoopMemory.None) is { } isMatch)
            {
                Assert.Equal(real.IsMatch(text), isMatch);
            }
        }
    }

    private static void CheckMemory((string Pattern, string Text, LoopMemory Memory) sample)
    {
        if (IsMatch(sample.Pattern, sample.Text, LoopMemory.None) is { } isMatch)
        {
            Assert.Equal(isMatch, IsMatch(sample.Pattern, sample.Text, sample.Memory));
        }
    }

    private static bool? IsMatch(string pattern, string text, LoopMemory memory)
    {
        var regex = RegexParser.Parse(pattern, RegexSyntax.DotNet);
        Assert.NotNull(regex);

        var matcher = new BacktrackingMatcher(regex, RegexEngine.DotNet, MatchMode.First, memory);
        var outcome = matcher.Run([.. text.Select(character => (int)character)], StepLimit);
        return outcome.Steps > StepLimit ? null : outcome.IsMatch;
    }
}
