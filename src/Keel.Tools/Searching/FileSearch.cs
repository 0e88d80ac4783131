using Keel.Platform.Text;

namespace Keel.Tools.Searching;

/// <summary>
/// Searches one file, and formats the results as ripgrep does. The regular expression runs over whole blocks of text,
/// and line boundaries are found only around a match.
/// </summary>
/// <param name="name">The file's name in the results.</param>
internal sealed class FileSearch(GrepQuery query, string name)
{
    /// <summary>
    /// Minified code can have very long lines, so only this many characters around the match are shown.
    /// </summary>
    private const int LineWidth = 400;

    private const int ColumnsBeforeMatch = LineWidth / 4;
    private const char MatchSeparator = ':';
    private const char ContextSeparator = '-';

    private readonly List<string> _results = [];
    private int _matchCount;

    /// <summary>The start of the first line in the current block that has not been dealt with yet.</summary>
    private int _position;

    /// <summary>
    /// The number of the line at <see cref="_position"/>. It is updated only in content mode, which shows lines.
    /// </summary>
    private long _lineNumber;

    private long _lastShownLine;

    /// <summary>
    /// Whether the search can stop. To list a file's name, one match is enough. Otherwise the search collects one line
    /// beyond the limit, so that the caller can tell that there are more results.
    /// </summary>
    private bool HasEnoughResults =>
        query.Mode == GrepMode.Files ? _matchCount > 0 : _results.Count > query.Offset + query.Limit;

    public List<string> Run(TextBlocks file, CancellationToken cancel)
    {
        var firstLineOfBlock = 1L;
        while (!HasEnoughResults && file.TryRead(out var block))
        {
            // Without this, $ would never match in a file with CR LF.
            var text = block.Contains('\r') ? block.ToString().Replace("\r\n", "\n") : block;
            SearchBlock(text, firstLineOfBlock, cancel);
            if (!file.IsWhole)
            {
                firstLineOfBlock += block.Count('\n');
            }
        }

        if (_matchCount == 0 || query.Mode == GrepMode.Content)
        {
            return _results;
        }

        return query.Mode == GrepMode.Count ? [$"{name}:{_matchCount}"] : [name];
    }

    private static int LineStart(ReadOnlySpan<char> text, int index) => text[..index].LastIndexOf('\n') + 1;

    private static int LineEnd(ReadOnlySpan<char> text, int index)
    {
        var distance = text[index..].IndexOf('\n');
        return distance < 0 ? text.Length : index + distance;
    }

    /// <summary>An empty match after the last line break lies on no line.</summary>
    private static bool IsAfterLastLine(ReadOnlySpan<char> text, int index) => index == text.Length && text[^1] == '\n';

    private void SearchBlock(ReadOnlySpan<char> text, long firstLine, CancellationToken cancel)
    {
        _position = 0;
        _lineNumber = firstLine;

        // The lines of context that are still to be shown after the previous match.
        var pendingContextLines = 0;
        while (!HasEnoughResults && FindMatch(text, _position, cancel) is { } match)
        {
            _matchCount++;
            if (query.Mode == GrepMode.Content)
            {
                ShowContext(text, end: match.LineStart, firstLines: pendingContextLines, lastLines: query.Before);
                ShowMatch(text, match);
                pendingContextLines = query.After;
            }

            _position = match.LineEnd + 1;
        }

        if (pendingContextLines > 0)
        {
            ShowContext(text, end: text.Length, firstLines: pendingContextLines, lastLines: 0);
        }
    }

    private LineMatch? FindMatch(ReadOnlySpan<char> text, int from, CancellationToken cancel)
    {
        while (from < text.Length)
        {
            cancel.ThrowIfCancellationRequested();

            // A regular expression is much slower than a plain text search, so it runs only on lines that contain the
            // text that every match requires.
            var searchEnd = text.Length;
            if (query is { SpansLines: false, Required: { } required })
            {
                var distance = required.IndexIn(text[from..]);
                if (distance < 0)
                {
                    return null;
                }

                var candidate = from + distance;
                from = LineStart(text, candidate);
                searchEnd = LineEnd(text, candidate);
            }

            var matches = query.Regex.EnumerateMatches(text[..searchEnd], from);
            if (!matches.MoveNext() || IsAfterLastLine(text, matches.Current.Index))
            {
                from = searchEnd + 1;
                continue;
            }

            var match = matches.Current;
            var lastCharacter = match.Index + Math.Max(match.Length - 1, 0);
            var lineStart = LineStart(text, match.Index);
            var lineEnd = LineEnd(text, query.SpansLines ? lastCharacter : match.Index);

            // \s and [^x] can match across a line break. Unless the search is multiline, such a match counts only if
            // its first line also matches on its own.
            var runsOverBreak = !query.SpansLines && match.Index + match.Length > lineEnd;
            if (!runsOverBreak || query.Regex.IsMatch(text[lineStart..lineEnd]))
            {
                return new LineMatch(lineStart, lineEnd, Column: match.Index - lineStart);
            }

            from = lineEnd + 1;
        }

        return null;
    }

    /// <summary>
    /// Moves past the lines up to <paramref name="end"/>, and shows the first few and the last few of them.
    /// </summary>
    private void ShowContext(ReadOnlySpan<char> text, int end, int firstLines, int lastLines)
    {
        var firstOfLastLines = int.MaxValue;
        if (lastLines > 0 && _position < end)
        {
            firstOfLastLines = text[_position..end].Count('\n') - lastLines;
        }

        for (var index = 0; _position < end; index++)
        {
            var line = CurrentLine(text);
            if (index < firstLines || index >= firstOfLastLines)
            {
                ShowLine(line, ContextSeparator, matchColumn: 0);
            }

            MovePast(line);
        }
    }

    private void ShowMatch(ReadOnlySpan<char> text, LineMatch match)
    {
        var end = Math.Min(match.LineEnd + 1, text.Length);
        var column = match.Column;
        while (_position < end)
        {
            var line = CurrentLine(text);
            ShowLine(line, MatchSeparator, column);
            MovePast(line);
            column = 0;
        }
    }

    private ReadOnlySpan<char> CurrentLine(ReadOnlySpan<char> text) => text[_position..LineEnd(text, _position)];

    private void MovePast(ReadOnlySpan<char> line)
    {
        _position += line.Length + 1;
        _lineNumber++;
    }

    private void ShowLine(ReadOnlySpan<char> line, char separator, int matchColumn)
    {
        if (HasEnoughResults)
        {
            return;
        }

        var showsContext = query.Before + query.After > 0;
        var followsGap = _lastShownLine > 0 && _lineNumber > _lastShownLine + 1;
        if (showsContext && followsGap)
        {
            _results.Add("--");
        }

        var firstColumn = line.Length > LineWidth ? Math.Max(matchColumn - ColumnsBeforeMatch, 0) : 0;
        _results.Add($"{name}{separator}{_lineNumber}{separator}{BoundedText.Window(line, firstColumn, LineWidth)}");
        _lastShownLine = _lineNumber;
    }

    /// <summary>
    /// The position of a match: the offsets of the start of its first line and the end of its last line, and the column
    /// at which it starts.
    /// </summary>
    private readonly record struct LineMatch(int LineStart, int LineEnd, int Column);
}
