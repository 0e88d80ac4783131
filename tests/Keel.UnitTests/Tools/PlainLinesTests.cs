using System.Text;
using Keel.Platform.Text;
using Keel.Tools.Editing;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

public sealed class PlainLinesTests
{
    [Fact]
    public void A_change_shows_in_the_plain_text_and_leaves_the_bytes_around_it()
    {
        var text = TextOf(8, "a", "b", "\n", "\r\n", "🚢", "🚣");
        var edits = Gen.Select(text, text, text, text, (before, old, after, inserted) =>
            new Edit(before, old, after, inserted)
        );

        ForAll(edits, CheckEdit, cases: 5000);
    }

    private static void CheckEdit(Edit edit)
    {
        var file = TextFile.Decode(Encoding.UTF8.GetBytes(edit.Before + edit.Old + edit.After))!;
        var lines = new PlainLines(file, defaultEnding: () => "\n");
        var plainBefore = PlainLines.Normalise(edit.Before);
        var plainOld = PlainLines.Normalise(edit.Old);
        var plainAfter = PlainLines.Normalise(edit.After);
        var plainNew = PlainLines.Normalise(edit.New);

        var changed = lines.With([new TextChange(plainBefore.Length, plainOld.Length, plainNew)]).Text;

        Assert.Equal(plainBefore + plainNew + plainAfter, PlainLines.Normalise(changed));
        Assert.StartsWith(edit.Before, changed);
        Assert.EndsWith(edit.After, changed);
    }

    /// <summary>A file in three parts, and the text that replaces the middle one.</summary>
    private sealed record Edit(string Before, string Old, string After, string New);
}
