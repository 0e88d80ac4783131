using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Platform;

/// <summary>Tests the reading of YAML and JSON into nodes that know their origin.</summary>
public sealed class DocumentTests
{
    private const string Source = "f";

    private static readonly string[] SyntaxPieces =
    [
        "a",
        ": ",
        "\n",
        "  ",
        "- ",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "'",
        ",",
        "&a ",
        "*a",
        "<<",
        "---",
        "|",
        "!",
        "%",
        "\\ud800",
        "\\U",
        "\t",
        "? ",
        "#",
        "1",
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_text_is_read_or_refused_with_a_line(bool isYaml)
    {
        Func<string, string, DataNode?> parse = isYaml ? YamlData.Parse : JsonData.Parse;

        Property.ForAll(Property.TextOf(most: 12, SyntaxPieces), AssertReadOrRefused, cases: 5000);

        void AssertReadOrRefused(string text)
        {
            try
            {
                parse(text, Source);
            }
            catch (UsageException error)
            {
                Assert.StartsWith($"{Source}:", error.Message);
            }
        }
    }

    [Fact]
    public void Anchors_and_merges_are_followed()
    {
        const string Text = """
            base: &base {a: 1, b: 2}
            other:
              <<: *base
              b: 3
            """;

        var root = YamlData.Parse(Text, Source)!.AsMap();

        var other = root.Required("other").AsMap();
        Assert.Equal(1, other.Required("a").AsInteger());
        Assert.Equal(3, other.Required("b").AsInteger());
        Assert.Equal(4, other.Required("b").Origin.Line);
    }

    [Fact]
    public void Aliases_cannot_multiply_a_file_without_bound()
    {
        // Each list holds the one before it nine times.
        var text = "l0: &l0 [x]\n";
        for (var level = 1; level <= 12; level++)
        {
            var aliases = string.Join(", ", Enumerable.Repeat($"*l{level - 1}", 9));
            text += $"l{level}: &l{level} [{aliases}]\n";
        }

        var error = Assert.Throws<UsageException>(() => YamlData.Parse(text, Source));

        Assert.Contains("expands to more than", error.Message);
    }
}
