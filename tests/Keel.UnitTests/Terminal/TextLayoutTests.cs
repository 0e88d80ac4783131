using System.Text;
using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Terminal;

public sealed class TextLayoutTests
{
    // It has wide characters, and clusters of several characters.
    private static readonly Gen<string> Prose = TextOf(
        30,
        "a",
        "word ",
        " ",
        "漢",
        "👨‍👩‍👧",
        "e\u0301",
        "🇩🇪",
        "\t",
        "\n"
    );

    private static readonly Gen<KeyAction> EditingCommand = Gen.Int[(int)KeyAction.Up, (int)KeyAction.Undo]
        .Select(number => (KeyAction)number);

    [Fact]
    public void Editing_never_splits_a_character_and_the_cursor_stays_on_the_screen()
    {
        ForAll(Gen.Select(Prose, EditingCommand.Array[0, 20], Gen.Int[10, 30]), sample =>
        {
            var (text, commands, width) = sample;
            var box = new TextBox();
            box.Set(text);

            foreach (var command in commands)
            {
                box.Press(new Key("any"), command, width);

                // Half of a surrogate pair would not survive being encoded.
                var beforeCursor = box.Text[..box.Cursor];
                Assert.Equal(beforeCursor, Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(beforeCursor)));

                var frame = box.Draw(new Line("› "), width, maxRows: 4);
                var cursor = Assert.NotNull(frame.Cursor);
                Assert.InRange(cursor.Row, 0, frame.Lines.Count - 1);
                Assert.InRange(cursor.Column, 2, width);
            }
        });
    }

    [Fact]
    public void Wrapping_fits_the_width_and_loses_only_spaces()
    {
        ForAll(Gen.Select(Prose, Gen.Int[6, 30]), sample =>
        {
            var (text, width) = sample;

            var rows = Line.Wrapped(text, Style.Plain, width).ToList();

            Assert.All(rows, row => Assert.InRange(row.Width, 0, width));
            var wrappedText = string.Concat(rows.Select(row => row.Text));
            Assert.Equal(WithoutWhiteSpace(text), WithoutWhiteSpace(wrappedText));
        });
    }

    private static string WithoutWhiteSpace(string text) => Regex.Replace(text, @"\s", "");
}
