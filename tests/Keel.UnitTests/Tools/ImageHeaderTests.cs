using Keel.Tools.Reading;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

public sealed class ImageHeaderTests
{
    [Theory]
    [InlineData("474946383961 0300 0200", "image/gif")]
    [InlineData("FFD8 FFE0 0004 0000 FFC2 0011 08 0002 0003 00", "image/jpeg")]
    [InlineData("52494646 00000000 57454250 56503858 0A000000 00000000 020000 010000", "image/webp")]
    [InlineData("52494646 00000000 57454250 5650384C 00000000 2F 02400000 0000000000", "image/webp")]
    [InlineData("52494646 00000000 57454250 56503820 00000000 000000 9D012A 0300 0200", "image/webp")]
    public void An_images_size_is_read_from_its_header_and_no_damage_to_it_throws(string hex, string type)
    {
        var header = Convert.FromHexString(hex.Replace(" ", ""));
        var damagedHeaders = Gen.Select(Gen.Int[0, header.Length], Gen.Byte.Array[0, 12], CutAndAppend);

        Assert.Equal(new ImageHeader(type, Width: 3, Height: 2), ImageHeader.Read(header));
        ForAll(damagedHeaders, bytes => ImageHeader.Read(bytes));

        byte[] CutAndAppend(int length, byte[] noise) => [.. header[..length], .. noise];
    }
}
