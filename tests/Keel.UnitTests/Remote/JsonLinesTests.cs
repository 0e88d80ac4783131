using System.Text;
using Keel.Remote.Json;

namespace Keel.UnitTests.Remote;

public sealed class JsonLinesTests
{
    private const int MaxLength = 8;

    [Fact]
    public void Lines_are_the_same_however_the_input_is_cut()
    {
        var inputs = Property.TextOf(40, "a", "bcd", "\n", "\r\n", " ");
        var pieceSizes = Gen.Int[1, 9];

        Property.ForAll(Gen.Select(inputs, pieceSizes), sample =>
        {
            var (input, pieceSize) = sample;
            Assert.Equal(ExpectedLines(input), SplitInPieces(input, pieceSize));
        });
    }

    /// <summary>Null stands for a line that is too long, even if it is blank.</summary>
    private static IEnumerable<string?> ExpectedLines(string input)
    {
        foreach (var line in input.Split('\n'))
        {
            if (line.Length > MaxLength)
            {
                yield return null;
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                yield return line;
            }
        }
    }

    private static IEnumerable<string?> SplitInPieces(string input, int pieceSize)
    {
        var stream = new MemoryStream(Encoding.ASCII.GetBytes(input));
        var lines = JsonLines.Split(buffer => stream.Read(buffer, 0, pieceSize), MaxLength);
        return lines.Select(line => line is null ? null : Encoding.ASCII.GetString(line));
    }
}
