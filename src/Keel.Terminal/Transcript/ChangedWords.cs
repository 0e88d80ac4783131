using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

/// <summary>Marks the words in which a removed line and the added line that replaces it differ.</summary>
internal static partial class ChangedWords
{
    // Longer pairs of lines are not compared, because a comparison can take quadratic time.
    private const int MaxComparedLength = 1000;

    // If at least this fraction of a line's words has changed, marking them tells the reader nothing.
    private const double MostOfALine = 0.8;

    private static readonly CustomFunctionChunker Chunker = new(SplitIntoWords);

    /// <param name="counterpart">The line on the other side of the diff, or null if there is none.</param>
    public static Line Mark(string text, string? counterpart, Style colour)
    {
        if (counterpart is null || text.Length + counterpart.Length > MaxComparedLength)
        {
            return new Line(text, colour);
        }

        // This line is always passed as the old text, even if it is the added line. The words to mark are then always
        // those that the differ reports as deleted.
        var diff = Differ.Instance.CreateDiffs(text, counterpart, ignoreWhiteSpace: false, ignoreCase: false, Chunker);
        var words = diff.PiecesOld;
        HashSet<int> changedIndexes = [];
        foreach (var block in diff.DiffBlocks)
        {
            changedIndexes.UnionWith(Enumerable.Range(block.DeleteStartA, block.DeleteCountA));
        }

        var isWorthMarking = changedIndexes.Count < words.Count * MostOfALine;
        var line = new Line();
        foreach (var (index, word) in words.Index())
        {
            var isMarked = isWorthMarking && changedIndexes.Contains(index);
            line.Add(word, isMarked ? colour | Style.Reverse : colour);
        }

        return line;
    }

    private static string[] SplitIntoWords(string text) => Word().Matches(text).Select(word => word.Value).ToArray();

    /// <summary>A word, white space, or any one character. All characters outside ASCII count as letters.</summary>
    [GeneratedRegex(@"[\w\x80-\uffff]+|\s+|.")]
    private static partial Regex Word();
}
