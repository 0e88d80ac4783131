using System.Text;
using System.Text.RegularExpressions;
using Keel.Terminal.Markdown;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Terminal;

public sealed class MarkdownStreamTests
{
    private const int ScreenWidth = 30;
    private const string StyleSequence = @"\e\[[\d;]*m";
    private const string ControlCharacter = @"[\x00-\x08\x0b-\x1f\x7f-\x9f]";

    private static readonly string[] Words = ["word ", "漢", "  ", "\n", "\n", "\r\n"];
    private static readonly string[] Code = ["```", "```py\n", "\"\"\"", "/*"];
    private static readonly string[] TableParts = ["| a ", "|", "|---|:-:|\n"];
    private static readonly string[] Markup = ["**", "_", "`", "[x](y)", "# ", "- ", "1. ", "> ", "\\"];
    private static readonly string[] TerminalCommands = ["\e[2J", "\u009b"];

    private static readonly Gen<string> Documents = TextOf(
        40,
        [.. Words, .. Code, .. TableParts, .. Markup, .. TerminalCommands]
    );

    [Fact]
    public void Markdown_looks_the_same_however_it_streams_and_holds_no_control_character()
    {
        ForAll(Gen.Select(Documents, Gen.Int[1, 7]), sample =>
        {
            var (document, pieceLength) = sample;

            var whole = Render(document, pieceLength: 1000);
            var streamed = Render(document, pieceLength);

            Assert.Equal(whole, streamed);
            Assert.DoesNotMatch(ControlCharacter, Regex.Replace(whole, StyleSequence, ""));
        });
    }

    private static string Render(string document, int pieceLength)
    {
        var output = new StringBuilder();
        var stream = new MarkdownStream(
            line => output.Append(line.Render(hasColour: true)).Append('\n'),
            () => ScreenWidth
        );
        foreach (var piece in document.Chunk(pieceLength))
        {
            stream.Add(new string(piece));

            // The screen asks for a preview after every piece, which must not change what is printed.
            stream.Pending();
        }

        stream.Finish();
        return output.ToString();
    }
}
