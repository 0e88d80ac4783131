using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Audit;

/// <summary>Properties of code patterns, settings files and packed bytes, tested on generated input.</summary>
public sealed class ParserPropertyTests
{
    [Fact]
    public void A_pattern_matches_a_call_whatever_its_layout_and_other_arguments()
    {
        var gaps = TextOf(2, " ", "\n", "/* , ) */", "// flag: true\n");
        var arguments = TextOf(3, "a, ", "g(1, [2]), ", "'), flag: true', ", "{flag: true}, ", "x => { y(); }, ");

        ForAll(Gen.Select(gaps, arguments, arguments, Gen.Bool), CheckCall, cases: 300);
    }

    [Fact]
    public void Any_pattern_is_refused_or_finds_only_ranges_of_the_text()
    {
        string[] terms = ["f", "a|f", "*", "$X", "$Y/a/", "...", "\"a\""];
        string[] punctuation = ["(", ")", ",", ".", "\"", "=", " ", "\n", "#"];
        var texts = TextOf(10, [.. terms, .. punctuation]);

        ForAll(Gen.Select(texts, texts), CheckSearch, cases: 3000);
    }

    [Theory]
    [InlineData("a.yaml")]
    [InlineData("a.tf")]
    [InlineData("a.xml")]
    [InlineData("a.properties")]
    [InlineData("a.ini")]
    [InlineData("Dockerfile")]
    public void Any_text_gives_settings_that_start_within_it(string name)
    {
        string[] common = ["a", "\n", "\r\n", "  ", "{", "}", "[", "]", "\"", " = ", "😀"];
        string[] yaml = ["a: ", "- ", "&a ", "*a", "<<: ", "{{ .a }}", "---\n", "? "];
        string[] xml = ["<a>", "</a>", "<a b='c'/>"];
        string[] dockerfileAndTerraform = ["FROM ", "\\\n", "<<E\n{", "\nE\n"];
        var texts = TextOf(14, [.. common, .. yaml, .. xml, .. dockerfileAndTerraform]);

        ForAll(texts, text => CheckSettings(new SourceFile(name, text), text.Length), cases: 3000);
    }

    [Fact]
    public void Numbers_and_texts_come_back_from_their_bytes()
    {
        ForAll(Gen.Select(Gen.Long, TextOf(60, "a", "é", "😀", "\0")), pair =>
        {
            var (number, text) = pair;
            var output = new ByteWriter();
            output.WriteNumber(number);
            output.WriteText(text);
            output.WriteNumber(7);

            var input = new ByteReader(output.Written.ToArray());

            Assert.Equal(number, input.ReadLong());
            Assert.Equal(text, input.ReadText());
            Assert.Equal(7, input.ReadInt());
        });
    }

    private static void CheckCall((string Gap, string Before, string After, bool IsWanted) call)
    {
        var (gap, before, after, isWanted) = call;
        var argument = isWanted ? "secret" : "f(secret)";
        var file = new SourceFile("a.js", $"db{gap}.run({gap}{before}{argument}{gap}, {after}{gap});");
        var pattern = CodePattern.Parse("db.run(..., secret, ...)");
        using var tree = file.Parse()!;

        var matches = new PatternSearch(file.Text, tree.Root).Find(pattern, 0, file.Text.Length, []);

        Assert.Equal(isWanted ? 1 : 0, matches.Count());
    }

    private static void CheckSearch((string Pattern, string Code) search)
    {
        var pattern = CodePattern.Parse(search.Pattern);
        var file = new SourceFile("a.py", search.Code);
        using var tree = file.Parse()!;
        if (Record.Exception(pattern.Check) is FormatException)
        {
            return;
        }

        var matches = new PatternSearch(file.Text, tree.Root).Find(pattern, 0, file.Text.Length, []);

        Assert.All(matches, match => Assert.InRange(match.End, match.Start, file.Text.Length));
    }

    private static void CheckSettings(SourceFile file, int length)
    {
        var everySetting = new SettingPath("**");

        var found = SettingFile.Read(file).SelectMany(document => everySetting.FindFrom(document, document));

        Assert.All(found, match => Assert.InRange(match.Setting.Start, 0, length));
    }
}
