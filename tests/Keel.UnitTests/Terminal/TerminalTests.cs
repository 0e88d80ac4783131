using System.Text;
using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Markdown;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Terminal;

public sealed class TerminalTests
{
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

    private static readonly Gen<string> Markdown = TextOf(
        40,
        "word ",
        "漢",
        "\n",
        "\n",
        "\r\n",
        "```",
        "```py\n",
        "| a ",
        "|",
        "|---|:-:|\n",
        "**",
        "_",
        "`",
        "[x](y)",
        "# ",
        "- ",
        "1. ",
        "> ",
        "  ",
        "\"\"\"",
        "/*",
        "\\",
        "\e[2J",
        "\u009b"
    );

    [Fact]
    public void Keys_are_the_same_however_the_bytes_are_split() =>
        ForAll(
            Gen.Select(
                TextOf(
                    12,
                    "a",
                    "漢",
                    "👍",
                    "\e[A",
                    "\e[1;5D",
                    "\e[13;2u",
                    "\e[27;2;13~",
                    "\eb",
                    "\x01",
                    "\x7f",
                    "\e[200~x\r\n\e[Ay\e[201~",
                    "\e[?1;2c"
                ),
                Gen.Int[1, 5]
            ),
            item =>
                Assert.Equal(
                    Keys(Encoding.UTF8.GetBytes(item.Item1), 1000),
                    Keys(Encoding.UTF8.GetBytes(item.Item1), item.Item2)
                )
        );

    [Fact]
    public void Any_bytes_are_used_up_once_the_input_pauses() =>
        ForAll(Pick<byte>(27, 91, 50, 48, 49, 126, 59, 117, 13, 0, 255, 230, 79, 57).Array[0, 30], bytes =>
        {
            var parser = new KeyParser();
            parser.Feed(bytes, 0);
            parser.Feed([], 10_000);
            parser.Feed([], 20_000);
            Assert.Null(parser.Patience);
        });

    [Fact]
    public void Editing_never_splits_a_character_and_the_cursor_stays_on_the_screen() =>
        ForAll(Gen.Select(Prose, Gen.Int[(int)Command.Up, (int)Command.Undo].Array[0, 20], Gen.Int[10, 30]), item =>
        {
            var (box, width) = (new TextBox(), item.Item3);
            box.Set(item.Item1);
            foreach (var command in item.Item2)
            {
                box.Press(new Key("any"), (Command)command, width);
                var frame = box.Draw(new Line("› "), width, maxRows: 4);
                Assert.Equal(
                    box.Text[..box.Cursor],
                    Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(box.Text[..box.Cursor]))
                );
                Assert.InRange(frame.Cursor!.Value.Row, 0, frame.Lines.Count - 1);
                Assert.InRange(frame.Cursor.Value.Column, 2, width);
            }
        });

    [Fact]
    public void Wrapping_fits_the_width_and_loses_only_spaces() => ForAll(Gen.Select(Prose, Gen.Int[6, 30]), item =>
        {
            var rows = Line.Wrapped(item.Item1, Style.Plain, item.Item2).ToList();
            Assert.All(rows, row => Assert.InRange(row.Width, 0, item.Item2));
            Assert.Equal(
                Regex.Replace(item.Item1, @"\s", ""),
                Regex.Replace(string.Concat(rows.Select(row => row.Text)), @"\s", "")
            );
        });

    [Fact]
    public void Markdown_looks_the_same_however_it_streams_and_holds_no_control_character() =>
        ForAll(Gen.Select(Markdown, Gen.Int[1, 7]), item =>
        {
            var whole = Rendered(item.Item1, 1000);
            Assert.Equal(whole, Rendered(item.Item1, item.Item2));
            Assert.DoesNotMatch(@"[\x00-\x08\x0b-\x1f\x7f-\x9f]", Regex.Replace(whole, @"\e\[[\d;]*m", ""));
        });

    private static string Keys(byte[] bytes, int size)
    {
        var parser = new KeyParser();
        bytes.Chunk(size).ToList().ForEach(chunk => parser.Feed(chunk, 0));
        parser.Feed([], 10_000);
        return string.Concat(parser.Ready.Select(key => key.Name == Key.Typed ? key.Text : $"<{key.Name} {key.Text}>"));
    }

    private static string Rendered(string text, int size)
    {
        var output = new StringBuilder();
        var stream = new MarkdownStream(line => output.Append(line.Render(hasColour: true)).Append('\n'), () => 30);
        foreach (var piece in text.Chunk(size))
        {
            stream.Add(new string(piece));
            stream.Pending();
        }

        stream.Finish();
        return output.ToString();
    }
}
