using System.Text;
using Keel.Terminal.Input;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Terminal;

public sealed class KeyParserTests
{
    // Longer than the parser waits for anything, in milliseconds.
    private const long LongPause = 10_000;

    private static readonly Gen<string> Keystrokes = TextOf(
        12,
        "a",
        "漢",
        "👍",
        "\e[A", // Up
        "\e[1;5D", // Ctrl+Left
        "\e[13;2u", // Shift+Enter, as kitty sends it
        "\e[27;2;13~", // Shift+Enter, as xterm sends it
        "\eb", // Alt+B
        "\x01", // Ctrl+A
        "\x7f", // Backspace
        "\e[200~x\r\n\e[Ay\e[201~", // A paste that holds a line break and an escape sequence
        "\e[?1;2c" // A terminal's reply to a query, which is no key
    );

    [Fact]
    public void Keys_are_the_same_however_the_bytes_are_split()
    {
        ForAll(Gen.Select(Keystrokes, Gen.Int[1, 5]), sample =>
        {
            var (input, bytesPerRead) = sample;
            var bytes = Encoding.UTF8.GetBytes(input);

            Assert.Equal(ParseKeys(bytes, bytesPerRead: 1000), ParseKeys(bytes, bytesPerRead));
        });
    }

    [Fact]
    public void Any_bytes_are_used_up_once_the_input_pauses()
    {
        byte[] partsOfSequences = [.. "\e[201~;u\r\0O9"u8];
        byte[] brokenUtf8 = [0xFF, 0xE6];

        ForAll(Pick([.. partsOfSequences, .. brokenUtf8]).Array[0, 30], bytes =>
        {
            var parser = new KeyParser();

            parser.Feed(bytes, now: 0);
            parser.Feed([], now: LongPause);
            parser.Feed([], now: 2 * LongPause);

            Assert.Null(parser.TimeUntilFlush);
        });
    }

    /// <summary>The keys as one string, in which it makes no difference how typed text was divided.</summary>
    private static string ParseKeys(byte[] bytes, int bytesPerRead)
    {
        var parser = new KeyParser();
        foreach (var chunk in bytes.Chunk(bytesPerRead))
        {
            parser.Feed(chunk, now: 0);
        }

        parser.Feed([], now: LongPause);
        return string.Concat(parser.Ready.Select(Describe));
    }

    private static string Describe(Key key) => key.Name == Key.Typed ? key.Text : $"<{key.Name} {key.Text}>";
}
