using System.Text;
using Keel.Platform.Text;

namespace Keel.UnitTests.Platform;

/// <summary>Tests the decoding and editing of text files, and the cleaning of text for a terminal.</summary>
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
        var format = new TextFormat(encoding, MarkLength: encoding.Preamble.Length);
        var texts = Property.TextOf(most: 6, [.. characters.Split(' '), "a", "\r\n", "\\"]);

        Property.ForAll(texts.Array[7], parts =>
        {
            var start = parts[0];
            var firstOld = parts[1];
            var middle = parts[2];
            var secondOld = parts[3];
            var end = parts[4];
            var firstNew = parts[5];
            var secondNew = parts[6];
            var original = start + firstOld + middle + secondOld + end;
            var file = new TextFile(EncodeWithMark(encoding, original), format, original);
            var firstChange = new TextChange(start.Length, firstOld.Length, firstNew);
            var secondChange = new TextChange((start + firstOld + middle).Length, secondOld.Length, secondNew);

            var changed = file.With([firstChange, secondChange]);

            Assert.Equal(EncodeWithMark(encoding, start + firstNew + middle + secondNew + end), changed.Bytes);
        });
    }

    [Fact]
    public void Any_bytes_around_an_edit_are_kept()
    {
        byte[][] pieces =
        [
            // Broken sequences of UTF-8.
            [0x80],
            [0xC3],
            [0xE2, 0x82],
            [0xF0, 0x9F],
            // Valid text.
            [.. "é"u8],
            [.. "éé"u8],
            [.. "🚢"u8],
            [.. "\r"u8],
            [.. " "u8],
        ];
        var noise = Property.Pick(pieces).Array[0, 8].Select(parts => parts.SelectMany(part => part).ToArray());

        Property.ForAll(Gen.Select(noise, noise), sides =>
        {
            var (before, after) = sides;
            var file = TextFile.Decode([.. before, .. "old"u8, .. after])!;
            var start = file.Text.IndexOf("old", StringComparison.Ordinal);

            var changed = file.With([new TextChange(start, "old".Length, "newer")]);

            Assert.Equal([.. before, .. "newer"u8, .. after], changed.Bytes);
        });
    }

    [Fact]
    public void Blocks_add_up_to_the_file_whatever_their_size()
    {
        using var scratch = new Scratch();
        var texts = Property.TextOf(most: 40, "a", "\n", "日", "🚢", "long line");
        var blockSizes = Gen.Int[4, 30];
        var encodings = Property.Pick(Encoding.UTF8, Encoding.Unicode);

        Property.ForAll(Gen.Select(texts, blockSizes, encodings), AssertBlocksAddUp, cases: 400);

        void AssertBlocksAddUp((string Text, int BlockBytes, Encoding Encoding) sample)
        {
            var path = scratch.Write("f", EncodeWithMark(sample.Encoding, sample.Text));
            using var blocks = new TextBlocks(path, legacy: null, sample.BlockBytes);
            var read = new StringBuilder();
            while (blocks.TryRead(out var block))
            {
                read.Append(block);
            }

            Assert.Equal(sample.Text, read.ToString());
        }
    }

    [Fact]
    public void Text_for_a_terminal_holds_no_control_character()
    {
        Property.ForAll(Gen.Char['\0', '\u00FF'].Array[0, 30], characters =>
        {
            var safe = SafeText.ForTerminal(new string(characters));

            Assert.DoesNotContain(safe, character => char.IsControl(character) && character is not ('\n' or '\t'));
        });
    }

    private static byte[] EncodeWithMark(Encoding encoding, string text) =>
        [.. encoding.Preamble, .. encoding.GetBytes(text)];
}
