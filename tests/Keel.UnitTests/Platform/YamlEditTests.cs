using Keel.Platform.Documents;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Platform;

public sealed class YamlEditTests
{
    private static readonly Gen<string> Document = Gen.Select(
        Pick("", "# top\n", "---\n"),
        Pick(
            "",
            "a: 1 # one\n",
            "a:\n    # inside\n    b: 'x # y'\n    c:\n    - p # item\n    - q\n\n",
            "a: {b: 1,\n  c: [p]} \n",
            "a:\n",
            "a:\n  b: |\n    text\n  c:\n    - k: v\n      l: w\n"
        ),
        Pick("", "# between\n"),
        Pick("", "d: [1, 2]", "d:\n  e: f\n# end\n"),
        Pick("\n", "\r\n"),
        (top, first, between, second, ending) => (top + first + between + second).Replace("\n", ending)
    );

    private static readonly Gen<DataNode?> Value = Pick<DataNode?>(
        null,
        new DataScalar(default, "null"),
        new DataScalar(default, "a: #b\n"),
        DataList.Of(["q", "new"]),
        DataList.Of([]),
        DataMap.Of(("k", "v")),
        new DataList(default, [DataMap.Of(("k", "v"), ("l", "w"))])
    );

    [Fact]
    public void An_edit_changes_that_value_alone_and_keeps_the_lines_of_comment() =>
        ForAll(Gen.Select(Document, Pick("a", "a.b", "a.c", "d", "d.e", "n.m"), Value), item =>
        {
            var (text, path, value) = (item.Item1, item.Item2.Split('.'), item.Item3);
            var before = YamlEdit.Parse(text, "file");
            if (path.Length == 1 || before[path[0]] is null or DataMap)
            {
                var change = YamlEdit.Set(text, "file", path, value);
                var after = text.Remove(change.Start, change.Length).Insert(change.Start, change.NewText);

                Assert.Equal(YamlEdit.Spell(before.With(path, value)), YamlEdit.Spell(YamlEdit.Parse(after, "file")));
                Assert.All(text.Split('\n').Where(line => line.TrimStart().StartsWith('#')), comment =>
                    Assert.Contains(comment, after)
                );
            }
        });
}
