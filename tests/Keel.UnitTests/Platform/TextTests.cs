using System.Text;
using Keel.Platform.Text;

namespace Keel.UnitTests.Platform;

public sealed class TextTests
{
    [Theory]
    [InlineData("utf-8", "é 日 🚢")]
    [InlineData("utf-16", "é 日 🚢")]
    [InlineData("utf-32BE", "é 日 🚢")]
    [InlineData("shift_jis", "表 ソ ｱ")]
    [InlineData("gb18030", "中 é 🚢")]
    public void A_splice_equals_encoding_the_changed_text(string name, string characters)
    {
        var encoding = CodePages.Find(name) ?? Encoding.GetEncoding(name);
        var text = Property.TextOf(6, [.. characters.Split(' '), "a", "\r\n", "\\"]);
        Property.ForAll(text.Array[7], parts =>
        {
            var original = string.Concat(parts[..5]);
            var file = new TextFile(
                [.. encoding.Preamble, .. encoding.GetBytes(original)],
                new TextFormat(encoding, encoding.Preamble.Length),
                original
            );

            var changed = file.With([
                new(parts[0].Length, parts[1].Length, parts[5]),
                new(string.Concat(parts[..3]).Length, parts[3].Length, parts[6]),
            ]);

            Assert.Equal(
                [.. encoding.Preamble, .. encoding.GetBytes(parts[0] + parts[5] + parts[2] + parts[6] + parts[4])],
                changed.Bytes
            );
        });
    }

    [Fact]
    public void Any_bytes_around_an_edit_are_kept()
    {
        var noise = Property
            .Pick<byte[]>(
                [0x80],
                [0xC3],
                [0xE2, 0x82],
                [0xF0, 0x9F],
                [0xC3, 0xA9],
                [0xC3, 0xA9, 0xC3, 0xA9],
                [0xF0, 0x9F, 0x9A, 0xA2],
                [0x0D],
                [0x20]
            )
            .Array[0, 8]
            .Select(parts => parts.SelectMany(part => part).ToArray());
        Property.ForAll(Gen.Select(noise, noise), sides =>
        {
            var file = TextFile.Decode([.. sides.Item1, .. "old"u8, .. sides.Item2])!;

            Assert.Equal(
                [.. sides.Item1, .. "newer"u8, .. sides.Item2],
                file.With([new(file.Text.IndexOf("old", StringComparison.Ordinal), 3, "newer")]).Bytes
            );
        });
    }

    [Fact]
    public void Blocks_add_up_to_the_file_whatever_their_size()
    {
        using var scratch = new Scratch();
        Property.ForAll(
            Gen.Select(
                Property.TextOf(40, "a", "\n", "日", "🚢", "long line"),
                Gen.Int[4, 30],
                Property.Pick(Encoding.UTF8, Encoding.Unicode)
            ),
            item =>
            {
                var (text, size, encoding) = item;
                using var blocks = new TextBlocks(
                    scratch.Write("f", [.. encoding.Preamble, .. encoding.GetBytes(text)]),
                    null,
                    size
                );
                var read = new StringBuilder();
                while (blocks.TryRead(out var block))
                {
                    read.Append(block);
                }

                Assert.Equal(text, read.ToString());
            },
            cases: 400
        );
    }

    [Fact]
    public void Text_for_a_terminal_holds_no_control_character() =>
        Property.ForAll(Gen.Char['\0', '\u00FF'].Array[0, 30], chars =>
            Assert.DoesNotContain(SafeText.ForTerminal(new string(chars)), c =>
                char.IsControl(c) && c is not ('\n' or '\t')
            )
        );
}
