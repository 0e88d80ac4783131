using Keel.Agent.Tools;
using Keel.Tools.Editing;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

public sealed class PatchTests
{
    [Fact]
    public void A_patch_that_is_made_from_two_texts_turns_the_one_into_the_other()
    {
        var signs = Pick(' ', '+', '-');
        var texts = Pick("a", "b", "", "  c", "@@", "*** End Patch");
        var hunks = Gen.Select(signs, texts, (sign, text) => new HunkLine(sign, text)).Array[1, 12];

        ForAll(hunks, lines =>
        {
            var hunk = string.Concat(lines.Select(line => $"{line.Sign}{line.Text}\n"));
            var oldText = TextWithout('+', lines);
            var newText = TextWithout('-', lines);

            var patch = PatchParser.Parse($"*** Begin Patch\n*** Update File: f\n@@\n{hunk}*** End Patch").Single();

            Assert.Equal(newText, patch.Locate(oldText).Single().NewText);
        });
    }

    [Fact]
    public void Any_other_patch_applies_or_is_refused_with_advice()
    {
        string[] headers = ["*** Update File: f\n", "*** Move to: g\n", "@@\n", "@@ b\n", "*** End of File\n"];
        string[] lines = [" a\n", "-b\n", "+c\n", "\n", "x\n"];

        ForAll(TextOf(8, [.. headers, .. lines]), body =>
        {
            var error = Record.Exception(() => Apply($"*** Begin Patch\n{body}*** End Patch", "a\nb\n"));

            Assert.True(error is null or ToolException);
        });
    }

    private static string TextWithout(char sign, HunkLine[] lines) =>
        string.Concat(lines.Where(line => line.Sign != sign).Select(line => $"{line.Text}\n"));

    private static void Apply(string patchText, string fileText)
    {
        foreach (var patch in PatchParser.Parse(patchText))
        {
            patch.Locate(fileText);
        }
    }

    private sealed record HunkLine(char Sign, string Text);
}
