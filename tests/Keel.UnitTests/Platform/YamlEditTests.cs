using Keel.Platform.Documents;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Platform;

/// <summary>Sets values of each shape in documents of each layout.</summary>
public sealed class YamlEditTests
{
    private const string Source = "file";

    [Fact]
    public void An_edit_changes_that_value_alone_and_keeps_the_lines_of_comment()
    {
        var dottedPaths = Pick("a", "a.b", "a.c", "d", "d.e", "n.m");

        ForAll(Gen.Select(Documents(), dottedPaths, Values()), sample =>
        {
            var (text, dottedPath, value) = sample;
            AssertEditIsExact(text, dottedPath.Split('.'), value);
        });
    }

    private static void AssertEditIsExact(string text, string[] path, DataNode? value)
    {
        var original = YamlEdit.Parse(text, Source);
        var leadsThroughNonMap = path.Length > 1 && original[path[0]] is (DataScalar or DataList);
        if (leadsThroughNonMap)
        {
            return;
        }

        var change = YamlEdit.Set(text, Source, path, value);

        var editedText = text.Remove(change.Start, change.Length).Insert(change.Start, change.NewText);
        var edited = YamlEdit.Parse(editedText, Source);
        Assert.Equal(YamlEdit.ToFlowText(original.With(path, value)), YamlEdit.ToFlowText(edited));

        var comments = text.Split('\n').Where(line => line.TrimStart().StartsWith('#'));
        Assert.All(comments, comment => Assert.Contains(comment, editedText));
    }

    private static Gen<string> Documents()
    {
        var tops = Pick("", "# top\n", "---\n");
        var firstEntries = Pick(
            "",
            "a: 1 # one\n",
            "a:\n    # inside\n    b: 'x # y'\n    c:\n    - p # item\n    - q\n\n",
            "a: {b: 1,\n  c: [p]} \n",
            "a:\n",
            "a:\n  b: |\n    text\n  c:\n    - k: v\n      l: w\n"
        );
        var comments = Pick("", "# between\n");
        var secondEntries = Pick("", "d: [1, 2]", "d:\n  e: f\n# end\n");
        var lineEndings = Pick("\n", "\r\n");
        return Gen.Select(tops, firstEntries, comments, secondEntries, lineEndings, Assemble);

        static string Assemble(string top, string first, string comment, string second, string lineEnding) =>
            (top + first + comment + second).Replace("\n", lineEnding);
    }

    private static Gen<DataNode?> Values() =>
        Pick<DataNode?>(
            null,
            new DataScalar(Origin: default, "null"),
            new DataScalar(Origin: default, "a: #b\n"),
            DataList.Of(["q", "new"]),
            DataList.Of([]),
            DataMap.Of(("k", "v")),
            new DataList(Origin: default, [DataMap.Of(("k", "v"), ("l", "w"))])
        );
}
