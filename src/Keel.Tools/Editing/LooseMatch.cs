using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// Finds the lines of a file that match the model's old text except for leading and trailing whitespace, and re-indents
/// the new text in the file's style. A match pairs each indent that the model wrote with the file's indent on the same
/// line. For example, if four spaces pair with a tab, a new line that starts with four spaces gets a tab.
/// </summary>
internal sealed class LooseMatch
{
    private readonly LineIndex _file;
    private readonly string[] _oldLines;
    private readonly string[] _newLines;

    /// <summary>
    /// Whether the line break after the last matched line is removed too, as when whole lines are deleted.
    /// </summary>
    private readonly bool _removesLastBreak;

    private LooseMatch(LineIndex file, string oldText, string newText)
    {
        _file = file;
        if (oldText.EndsWith('\n'))
        {
            oldText = oldText[..^1];
            _removesLastBreak = !newText.EndsWith('\n');
            if (!_removesLastBreak)
            {
                newText = newText[..^1];
            }
        }

        _oldLines = oldText.Split('\n');
        _newLines = newText.Split('\n');
    }

    private string FileIndentUnit => field ??= Indentation.UnitOf(_file);

    /// <summary>Returns the change for each place where the old text matches.</summary>
    public static List<TextChange> Find(LineIndex file, string oldText, string newText)
    {
        if (string.IsNullOrWhiteSpace(oldText))
        {
            return [];
        }

        return new LooseMatch(file, oldText, newText).FindAll();
    }

    /// <summary>
    /// Whether the model's indents and the file's rise together, so that both texts have the same nesting.
    /// </summary>
    private static bool AreNestedAlike(List<IndentPair> pairs)
    {
        for (var i = 1; i < pairs.Count; i++)
        {
            var isDeeperForModel = Indentation.Width(pairs[i].Model) > Indentation.Width(pairs[i - 1].Model);
            var isDeeperInFile = Indentation.Width(pairs[i].File) > Indentation.Width(pairs[i - 1].File);
            if (!isDeeperForModel || !isDeeperInFile)
            {
                return false;
            }
        }

        return true;
    }

    private List<TextChange> FindAll()
    {
        List<TextChange> found = [];
        var lastStart = _file.Count - _oldLines.Length + 1;
        for (var first = 1; first <= lastStart; first++)
        {
            if (!HasSameText(first))
            {
                continue;
            }

            var pairs = PairIndents(first);
            if (AreNestedAlike(pairs))
            {
                found.Add(ChangeAt(first, pairs));
            }
        }

        return found;
    }

    private bool HasSameText(int first)
    {
        for (var i = 0; i < _oldLines.Length; i++)
        {
            if (!_file.Line(first + i).Trim().SequenceEqual(_oldLines[i].AsSpan().Trim()))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Pairs each indent of the old text with the file's indent on the same line, ordered from shallowest to deepest.
    /// </summary>
    private List<IndentPair> PairIndents(int first)
    {
        List<IndentPair> pairs = [];
        for (var i = 0; i < _oldLines.Length; i++)
        {
            if (!string.IsNullOrWhiteSpace(_oldLines[i]))
            {
                pairs.Add(
                    new IndentPair(Indentation.Leading(_oldLines[i]), Indentation.Leading(_file.Line(first + i)))
                );
            }
        }

        // Models often leave out the indent of the first line that they quote. That line then tells nothing about
        // indentation, so its pair is dropped.
        var startsAtWord = !string.IsNullOrWhiteSpace(_oldLines[0]) && pairs[0].Model is "";
        if (startsAtWord && pairs.Count > 1)
        {
            pairs.RemoveAt(0);
        }

        return [.. pairs.Distinct().OrderBy(pair => Indentation.Width(pair.Model))];
    }

    private TextChange ChangeAt(int first, List<IndentPair> pairs)
    {
        var last = first + _oldLines.Length - 1;
        var start = _file.StartOf(first);
        var end = _file.StartOf(last) + _file.Line(last).Length;
        if (_removesLastBreak && last < _file.Count)
        {
            end = _file.StartOf(last + 1);
        }

        var lines = Enumerable.Range(0, _newLines.Length).Select(index => ReindentNewLine(index, first, pairs));
        return new TextChange(start, end - start, string.Join('\n', lines));
    }

    private string ReindentNewLine(int index, int first, List<IndentPair> pairs)
    {
        var line = _newLines[index];
        var isUnchanged = index < _oldLines.Length && line == _oldLines[index];
        if (isUnchanged)
        {
            return _file.Line(first + index).ToString();
        }

        var indent = Indentation.Leading(line);
        var content = Indentation.Strip(line);
        var startsLikeOldText = index == 0 && line is not "" && indent == Indentation.Leading(_oldLines[0]);
        if (startsLikeOldText)
        {
            return Indentation.Leading(_file.Line(first)) + content;
        }

        return content is "" ? "" : TranslateIndent(indent, pairs) + content;
    }

    private string TranslateIndent(string indent, List<IndentPair> pairs)
    {
        if (pairs.Find(pair => pair.Model == indent) is { } known)
        {
            return known.File;
        }

        // The old text does not use this indent. Find the closest indent that it does use, count the levels between the
        // two, and apply the same number of levels in the file's style. For example, if the model's 4 spaces are one
        // tab in the file, its 8 spaces become two tabs.
        var width = Indentation.Width(indent);
        var nearest = pairs.MinBy(pair => Math.Abs(Indentation.Width(pair.Model) - width))!;
        var modelUnitWidth = Indentation.UnitWidthOf([.. _oldLines, .. _newLines]);
        var (levels, spaces) = Math.DivRem(width - Indentation.Width(nearest.Model), modelUnitWidth);
        var widthInFile = Indentation.Width(nearest.File) + (levels * Indentation.Width(FileIndentUnit)) + spaces;
        return Indentation.Create(Math.Max(widthInFile, 0), FileIndentUnit);
    }

    /// <summary>The indent of one line as the model wrote it, and as it is in the file.</summary>
    private sealed record IndentPair(string Model, string File);
}
