using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.UnitTests.Platform;

public sealed class DocumentTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_text_is_read_or_refused_with_a_line(bool isYaml) =>
        Property.ForAll(
            Property.TextOf(
                12,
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
                "1"
            ),
            text =>
                Assert.True(
                    Record.Exception(() => isYaml ? YamlData.Parse(text, "f") : JsonData.Parse(text, "f")) switch
                    {
                        null => true,
                        UsageException error => error.Message.StartsWith("f:"),
                        var other => throw other,
                    }
                ),
            cases: 5000
        );

    [Fact]
    public void Anchors_and_merges_are_followed()
    {
        var map = YamlData.Parse("base: &base {a: 1, b: 2}\nother:\n  <<: *base\n  b: 3", "f")!.AsMap()[
            "other"
        ]!.AsMap();

        Assert.Equal((1, 3, 4), (map["a"]!.AsInteger(), map["b"]!.AsInteger(), map["b"]!.Origin.Line));
    }

    [Fact]
    public void Aliases_cannot_multiply_a_file_without_bound()
    {
        var text =
            "l0: &l0 [x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .Select(level =>
                        $"l{level}: &l{level} [{string.Join(", ", Enumerable.Repeat($"*l{level - 1}", 9))}]\n"
                    )
            );

        Assert.Contains("expands to more than", Assert.Throws<UsageException>(() => YamlData.Parse(text, "f")).Message);
    }
}
