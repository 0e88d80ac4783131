using DiffPlex;
using DiffPlex.Chunkers;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>A file as the model sees it, with every line ending a line feed, and the way back to the real file.</summary>
internal sealed class PlainLines
{
    // A line diff takes quadratic time when everything differs.
    private const int MaxDiffedLines = 10_000;

    private readonly TextFile _file;
    private readonly Func<string> _defaultEnding;

    // Where in Text a line feed stands for CR LF.
    private readonly List<int> _shortened = [];
    private readonly bool _usesCarriageReturns;

    /// <param name="defaultEnding">For a file that has no line ending yet.</param>
    public PlainLines(TextFile file, Func<string> defaultEnding)
    {
        (_file, _defaultEnding) = (file, defaultEnding);
        _usesCarriageReturns = !file.Text.Contains('\n') && file.Text.Contains('\r');
        Text = _usesCarriageReturns ? file.Text.Replace('\r', '\n') : Normalise(file.Text);
        for (
            var at = file.Text.IndexOf("\r\n", StringComparison.Ordinal);
            at >= 0;
            at = file.Text.IndexOf("\r\n", at + 2, StringComparison.Ordinal)
        )
        {
            _shortened.Add(at - _shortened.Count);
        }
    }

    public string Text { get; }

    public static string Normalise(string text) => text.Replace("\r\n", "\n");

    /// <summary>Applies changes to <see cref="Text"/>. Whatever a change merely repeats keeps its own bytes, line endings included.</summary>
    public TextFile With(IEnumerable<TextChange> changes) =>
        _file.With(
            changes
                .SelectMany(ByLine)
                .Select(Trim)
                .Select(change =>
                {
                    var start = InFile(change.Start);
                    var text = change.NewText.Contains('\n')
                        ? change.NewText.Replace("\n", EndingNear(change.Start))
                        : change.NewText;
                    return new TextChange(start, InFile(change.Start + change.Length) - start, text);
                })
        );

    private IEnumerable<TextChange> ByLine(TextChange change)
    {
        var old = Text.Substring(change.Start, change.Length);
        if (!old.Contains('\n') || old.AsSpan().Count('\n') + change.NewText.AsSpan().Count('\n') > MaxDiffedLines)
        {
            return [change];
        }

        var diff = Differ.Instance.CreateDiffs(
            old,
            change.NewText,
            false,
            false,
            new CustomFunctionChunker(SplitAfterBreaks)
        );
        List<int> starts = [change.Start];
        foreach (var line in diff.PiecesOld)
        {
            starts.Add(starts[^1] + line.Length);
        }

        return diff.DiffBlocks.SelectMany(block =>
            block.DeleteCountA == block.InsertCountB
                ? Enumerable
                    .Range(0, block.DeleteCountA)
                    .Select(line => Lines(block.DeleteStartA + line, 1, block.InsertStartB + line, 1))
                : [Lines(block.DeleteStartA, block.DeleteCountA, block.InsertStartB, block.InsertCountB)]
        );

        TextChange Lines(int from, int removed, int to, int added) =>
            new(
                starts[from],
                starts[from + removed] - starts[from],
                string.Concat(diff.PiecesNew.Skip(to).Take(added))
            );
    }

    private static string[] SplitAfterBreaks(string text)
    {
        var lines = text.Split('\n');
        return
        [
            .. lines
                .Select((line, index) => index < lines.Length - 1 ? line + '\n' : line)
                .Where(line => line.Length > 0),
        ];
    }

    private TextChange Trim(TextChange change)
    {
        var old = Text.AsSpan(change.Start, change.Length);
        var @new = change.NewText.AsSpan();
        var head = old.CommonPrefixLength(@new);
        head -= head > 0 && char.IsHighSurrogate(old[head - 1]) ? 1 : 0;
        var tail = 0;
        while (tail < Math.Min(old.Length, @new.Length) - head && old[^(tail + 1)] == @new[^(tail + 1)])
        {
            tail++;
        }

        tail -= tail > 0 && char.IsLowSurrogate(old[^tail]) ? 1 : 0;
        return new TextChange(change.Start + head, old.Length - head - tail, @new[head..^tail].ToString());
    }

    private int InFile(int offset) =>
        offset + (_shortened.BinarySearch(offset) is var found && found >= 0 ? found : ~found);

    /// <summary>The ending of the line at an offset, or of the line before a last one that has none.</summary>
    private string EndingNear(int offset) =>
        (Text.IndexOf('\n', offset) is >= 0 and var next ? next : Text.LastIndexOf('\n')) switch
        {
            < 0 => _defaultEnding(),
            _ when _usesCarriageReturns => "\r",
            var at => _shortened.BinarySearch(at) >= 0 ? "\r\n" : "\n",
        };
}
