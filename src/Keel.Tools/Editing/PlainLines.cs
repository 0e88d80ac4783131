using DiffPlex;
using DiffPlex.Chunkers;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// A view of a file with its line endings normalised to line feeds, as the model sees it. Changes to this plain text
/// are mapped back to the real file. Each change is first narrowed to the characters that differ, and only those are
/// replaced. Unchanged text therefore keeps its bytes, even in a file with mixed line endings.
/// </summary>
internal sealed class PlainLines
{
    /// <summary>A line diff takes quadratic time when everything differs.</summary>
    private const int MaxDiffedLines = 10_000;

    private const string CrLf = "\r\n";

    private readonly TextFile _file;
    private readonly Func<string> _defaultEnding;

    /// <summary>
    /// The offsets in <see cref="Text"/> of the line feeds that are CR LF in the file, in ascending order.
    /// </summary>
    private readonly List<int> _crLfOffsets = [];

    /// <summary>Whether the file ends its lines with a carriage return alone.</summary>
    private readonly bool _usesCarriageReturns;

    /// <param name="defaultEnding">Gives the line ending for a file that has none yet.</param>
    public PlainLines(TextFile file, Func<string> defaultEnding)
    {
        _file = file;
        _defaultEnding = defaultEnding;
        _usesCarriageReturns = !file.Text.Contains('\n') && file.Text.Contains('\r');
        Text = _usesCarriageReturns ? file.Text.Replace('\r', '\n') : Normalise(file.Text);

        var offsetInFile = file.Text.IndexOf(CrLf, StringComparison.Ordinal);
        while (offsetInFile >= 0)
        {
            // Each CR LF before this one has made the plain text one character shorter.
            _crLfOffsets.Add(offsetInFile - _crLfOffsets.Count);
            offsetInFile = file.Text.IndexOf(CrLf, offsetInFile + CrLf.Length, StringComparison.Ordinal);
        }
    }

    public string Text { get; }

    public static string Normalise(string text) => text.Replace(CrLf, "\n");

    /// <summary>Returns the file with changes to <see cref="Text"/> applied.</summary>
    public TextFile With(IEnumerable<TextChange> changes) =>
        _file.With(changes.SelectMany(NarrowToLines).Select(NarrowToCharacters).Select(ToChangeInFile));

    /// <summary>Splits a text into lines that keep their line feeds.</summary>
    private static string[] SplitAfterBreaks(string text)
    {
        var lines = text.Split('\n');
        for (var i = 0; i < lines.Length - 1; i++)
        {
            lines[i] += '\n';
        }

        return lines[^1] is "" ? lines[..^1] : lines;
    }

    /// <summary>Turns a change of several lines into changes of only the lines that differ.</summary>
    private List<TextChange> NarrowToLines(TextChange change)
    {
        var oldText = Text.Substring(change.Start, change.Length);
        var oldBreaks = oldText.AsSpan().Count('\n');
        if (oldBreaks == 0 || oldBreaks + change.NewText.AsSpan().Count('\n') > MaxDiffedLines)
        {
            return [change];
        }

        var diff = Differ.Instance.CreateDiffs(
            oldText,
            change.NewText,
            ignoreWhiteSpace: false,
            ignoreCase: false,
            new CustomFunctionChunker(SplitAfterBreaks)
        );
        List<int> lineStarts = [change.Start];
        foreach (var line in diff.PiecesOld)
        {
            lineStarts.Add(lineStarts[^1] + line.Length);
        }

        List<TextChange> changes = [];
        foreach (var block in diff.DiffBlocks)
        {
            if (block.DeleteCountA != block.InsertCountB)
            {
                changes.Add(
                    ReplaceLines(block.DeleteStartA, block.DeleteCountA, block.InsertStartB, block.InsertCountB)
                );
                continue;
            }

            // When the old and new line counts are equal, each line is replaced separately, so that it keeps its own
            // line ending.
            for (var i = 0; i < block.DeleteCountA; i++)
            {
                changes.Add(ReplaceLines(block.DeleteStartA + i, oldCount: 1, block.InsertStartB + i, newCount: 1));
            }
        }

        return changes;

        TextChange ReplaceLines(int firstOld, int oldCount, int firstNew, int newCount)
        {
            var start = lineStarts[firstOld];
            var end = lineStarts[firstOld + oldCount];
            return new TextChange(start, end - start, string.Concat(diff.PiecesNew.Skip(firstNew).Take(newCount)));
        }
    }

    /// <summary>
    /// Trims the prefix and suffix that the old and new text have in common, without splitting a surrogate pair.
    /// </summary>
    private TextChange NarrowToCharacters(TextChange change)
    {
        var oldText = Text.AsSpan(change.Start, change.Length);
        var newText = change.NewText.AsSpan();

        var prefix = oldText.CommonPrefixLength(newText);
        if (prefix > 0 && char.IsHighSurrogate(oldText[prefix - 1]))
        {
            prefix--;
        }

        var maxSuffix = Math.Min(oldText.Length, newText.Length) - prefix;
        var suffix = 0;
        while (suffix < maxSuffix && oldText[^(suffix + 1)] == newText[^(suffix + 1)])
        {
            suffix++;
        }

        if (suffix > 0 && char.IsLowSurrogate(oldText[^suffix]))
        {
            suffix--;
        }

        var length = oldText.Length - prefix - suffix;
        return new TextChange(change.Start + prefix, length, newText[prefix..^suffix].ToString());
    }

    private TextChange ToChangeInFile(TextChange change)
    {
        var newText = change.NewText;
        if (newText.Contains('\n'))
        {
            newText = newText.Replace("\n", EndingNear(change.Start));
        }

        var start = ToOffsetInFile(change.Start);
        var end = ToOffsetInFile(change.Start + change.Length);
        return new TextChange(start, end - start, newText);
    }

    private int ToOffsetInFile(int offset)
    {
        var found = _crLfOffsets.BinarySearch(offset);
        var carriageReturnsBefore = found >= 0 ? found : ~found;
        return offset + carriageReturnsBefore;
    }

    /// <summary>
    /// Returns the ending of the line at an offset. If that is the last line and it has no ending, returns the previous
    /// line's ending, or the default if the file has only one line.
    /// </summary>
    private string EndingNear(int offset)
    {
        var lineFeed = Text.IndexOf('\n', offset);
        if (lineFeed < 0)
        {
            lineFeed = Text.LastIndexOf('\n');
        }

        if (lineFeed < 0)
        {
            return _defaultEnding();
        }

        if (_usesCarriageReturns)
        {
            return "\r";
        }

        return _crLfOffsets.BinarySearch(lineFeed) >= 0 ? CrLf : "\n";
    }
}
