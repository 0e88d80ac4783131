using System.Text;
using Keel.Platform.Text;
using Keel.Tools.Editing;
using Keel.Tools.Reading;

namespace Keel.UnitTests.Tools;

public sealed class EditingTests
{
    [Fact]
    public void A_change_shows_in_the_plain_text_and_leaves_the_bytes_around_it()
    {
        var text = Property.TextOf(8, "a", "b", "\n", "\r\n", "🚢", "🚣");
        Property.ForAll(
            text.Array[4],
            parts =>
            {
                var plain = Array.ConvertAll(parts, PlainLines.Normalise);
                var lines = new PlainLines(TextFile.Decode(Encoding.UTF8.GetBytes(string.Concat(parts[..3])))!, () =>
                    "\n"
                );

                var changed = lines.With([new TextChange(plain[0].Length, plain[1].Length, plain[3])]).Text;

                Assert.Equal(plain[0] + plain[3] + plain[2], PlainLines.Normalise(changed));
                Assert.StartsWith(parts[0], changed);
                Assert.EndsWith(parts[2], changed);
            },
            cases: 5000
        );
    }

    [Theory]
    [InlineData("474946383961 0300 0200", "image/gif")]
    [InlineData("FFD8 FFE0 0004 0000 FFC2 0011 08 0002 0003 00", "image/jpeg")]
    [InlineData("52494646 00000000 57454250 56503858 0A000000 00000000 020000 010000", "image/webp")]
    [InlineData("52494646 00000000 57454250 5650384C 00000000 2F 02400000 0000000000", "image/webp")]
    [InlineData("52494646 00000000 57454250 56503820 00000000 000000 9D012A 0300 0200", "image/webp")]
    public void An_images_size_is_read_from_its_header_and_no_damage_to_it_throws(string hex, string type)
    {
        var header = Convert.FromHexString(hex.Replace(" ", ""));

        Assert.Equal((type, 3, 2), Images.Identify(header));
        Property.ForAll(Gen.Select(Gen.Int[0, header.Length], Gen.Byte.Array[0, 12]), damage =>
            Images.Identify([.. header[..damage.Item1], .. damage.Item2])
        );
    }
}
