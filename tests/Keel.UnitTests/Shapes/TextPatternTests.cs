using System.Text.RegularExpressions;
using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Shapes.Patterns;

namespace Keel.UnitTests.Shapes;

/// <summary>The matcher that tries a scanned program's patterns on probes.</summary>
public sealed class TextPatternTests
{
    private static readonly string[] Pieces =
    [
        .. new[] { "a", "b", ".", @"\.", "[ab]", "[^a]", "|", "^", "$", @"\b" },
        .. new[] { "a*", "b+", ".*?", "a?", "(a|ab)", "(?:ab)+", "a{1,2}", "(?=a)", "(?!b)", "(?<=a)", "(?>a+)" },
    ];

    [Fact]
    public void It_replaces_what_the_engine_of_the_platform_replaces()
    {
        var cases = Gen.Select(Property.TextOf(5, Pieces), Property.TextOf(8, "a", "b", ".", " "));

        Property.ForAll(cases, pair =>
        {
            var (source, text) = pair;
            var pattern = TextPattern.Parse(source, RegexSyntax.DotNet)!;

            Assert.Equal(Regex.Replace(text, source, "_"), pattern.Replace(text, "_", isFirstOnly: false));
        });
    }

    [Fact]
    public void It_gives_up_on_a_pattern_that_backtracks_without_end()
    {
        var pattern = TextPattern.Parse("^(a+)+$", RegexSyntax.JavaScript)!;

        Assert.Null(pattern.Matches(new string('a', 60) + "b"));
    }
}
