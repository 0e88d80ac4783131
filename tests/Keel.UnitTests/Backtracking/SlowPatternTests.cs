using Keel.Audit.Backtracking;
using Keel.Audit.Backtracking.Syntax;

namespace Keel.UnitTests.Backtracking;

/// <summary>
/// The verdict on patterns whose cost is known. Each is searched for once, unless a test says otherwise.
/// </summary>
public sealed class SlowPatternTests
{
    private const string Fast = "fast";
    private const string Quadratic = "n^2";
    private const string Cubic = "n^3";
    private const string Exponential = "exponential";
    private const string Defended = "defended";

    [Theory]
    [InlineData(@"^(a+)+$", Exponential)]
    [InlineData(@"^(a|a)*$", Exponential)]
    [InlineData(@"(a|b|ab)*c", Exponential)]
    [InlineData(@"^(\w+\s?)*$", Exponential)]
    [InlineData(@"^(\d{1,3})+$", Exponential)]
    [InlineData(@"^(a|a){1,100}$", Exponential)]
    [InlineData(@"^(?:,\s*x?\s*)*$", Exponential)]
    [InlineData(@"/\*(.|\s)*?\*/", Exponential)]
    [InlineData(@"^(?=(a+)+$)", Exponential)]
    [InlineData(@"^(['""])(\\.|.)*\1$", Exponential)]
    [InlineData(@"^(\w+\s)*$", Fast)]
    [InlineData(@"^(a|b)*$", Fast)]
    [InlineData(@"^(a|a){1,4}$", Fast)]
    [InlineData(@"^(\w+\b\s?)*$", Fast)]
    [InlineData(@"^(?:(?!b).|b)*$", Fast)]
    [InlineData(@"^(?:(?=(a+))\1)+$", Fast)]
    public void A_loop_is_exponential_if_it_can_match_a_text_in_two_ways(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.JavaScript));

    [Theory]
    [InlineData(@"\s+$", Quadratic)]
    [InlineData(@"^\s+|\s+$", Quadratic)]
    [InlineData(@"<.*?>", Quadratic)]
    [InlineData(@"\b[\w.]+@", Quadratic)]
    [InlineData(@"(?=.*x)", Quadratic)]
    [InlineData(@"^[^=]+\s*=", Quadratic)]
    [InlineData(@"^a*a*a*$", Cubic)]
    [InlineData(@"(?m)^[^\n]+\n", Quadratic)]
    [InlineData(@"(?m)\r+.*$", Fast)]
    [InlineData(@"^\s+$", Fast)]
    [InlineData(@"\b\w+=", Fast)]
    [InlineData(@"(?<!\s)\s+$", Fast)]
    [InlineData(@"^[^=]+\s{0,256}=", Fast)]
    public void Loops_are_polynomial_if_they_scan_the_same_text(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.JavaScript));

    [Theory]
    [InlineData(@"(a+)+")]
    [InlineData(@"\s+")]
    [InlineData(@"^(a|a)*[^]*$")]
    [InlineData(@"^[^]*$|^(a+)+$")]
    public void An_ambiguous_pattern_is_fast_if_no_suffix_makes_it_fail(string pattern) =>
        Assert.Equal(Fast, VerdictOn(pattern, RegexEngine.JavaScript));

    [Fact]
    public void The_cost_depends_on_where_a_function_looks_for_matches()
    {
        Assert.Equal(Exponential, VerdictOn("(a+)+", RegexEngine.Python, MatchMode.Whole));
        Assert.Equal(Fast, VerdictOn(@"\s+$", RegexEngine.Python, MatchMode.Start));
        Assert.Equal(Fast, VerdictOn("a.*b|a", RegexEngine.Python, MatchMode.First));
        Assert.Equal(Quadratic, VerdictOn("a.*b|a", RegexEngine.Python, MatchMode.All));
    }

    [Theory]
    [InlineData(@"^(a++)+$", Fast)]
    [InlineData(@"^(?>a+)+$", Fast)]
    [InlineData(@"^(\w|\d)+$", Fast)]
    [InlineData(@"^([a-z]+[A-Z])+$", Fast)]
    [InlineData(@"(?i)^([a-z]+[A-Z])+$", Exponential)]
    [InlineData(@"^(\w+é)+$", Exponential)]
    [InlineData(@"(?a)^(\w+é)+$", Fast)]
    [InlineData(@"^(?P<word>a{,5})+\Z", Exponential)]
    [InlineData("(?x) ^ ( a+ # letters )\n ) + $", Exponential)]
    public void The_syntax_of_Python_is_understood(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.Python));

    [Theory]
    [InlineData(@"^(a|a)*$", Defended)]
    [InlineData(@"^(a+)+$", Quadratic)]
    [InlineData(@"^(a+)+?$", Exponential)]
    [InlineData(@"^((a+)+)+$", Exponential)]
    [InlineData(@"^(a+)+\1$", Exponential)]
    [InlineData(@"^([a-z&&[^b]]+b)+?$", Fast)]
    [InlineData(@"^(\p{Alpha}+\Qb\E)+?$", Exponential)]
    public void Java_remembers_only_its_outermost_greedy_groups(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.Java));

    [Theory]
    [InlineData(@"\A(a+)+\z", Defended)]
    [InlineData(@"[[:space:]]+\z", Defended)]
    [InlineData(@"\A(\h+)+\1\z", Exponential)]
    [InlineData(@"\A(?=(a|a)*\z)", Exponential)]
    public void Ruby_remembers_everything_unless_captures_matter(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.Ruby));

    [Theory]
    [InlineData(@"\s+$", Defended)]
    [InlineData(@"(\s+)$", Quadratic)]
    [InlineData(@"^(a+)+$", Exponential)]
    [InlineData(@"^([a-z-[b]]+b)+$", Fast)]
    public void DotNet_skips_only_a_leading_run(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.DotNet));

    [Theory]
    [InlineData(@"/^(a+)+$/", Defended)]
    [InlineData(@"#(\s+)$#", Defended)]
    [InlineData(@"{^\d*\w*$}", Quadratic)]
    [InlineData(@"/\s+$/A", Fast)]
    public void Php_limits_backtracking_but_not_scanning(string pattern, string expected) =>
        Assert.Equal(expected, VerdictOn(pattern, RegexEngine.Pcre));

    [Fact]
    public void A_weakness_names_its_part_and_its_attack()
    {
        var catalog = new PatternCatalog(RegexEngine.JavaScript);

        var weakness = catalog.FindExponential("^\"(\t+)+\"", RegexFlags.None, MatchMode.First).Weakness;

        Assert.Equal(
            """
            the ambiguous part `(\t+)+`, which takes exponential time on "\"\t" + "\t" * n
            """,
            weakness?.ToString()
        );
    }

    private static string VerdictOn(string pattern, RegexEngine engine, MatchMode mode = MatchMode.First)
    {
        Assert.NotNull(RegexParser.Parse(pattern, engine.Syntax));

        var result = new PatternCatalog(engine).FindWorst(pattern, RegexFlags.None, mode);

        Assert.False(result.WasCutShort);
        return result.Weakness switch
        {
            null => Fast,
            { Defence: not null } => Defended,
            { IsExponential: true } => Exponential,
            { Degree: var degree } => $"n^{degree}",
        };
    }
}
