using Keel.Platform.Text;

namespace Keel.Tools.Searching;

/// <summary>Searches one file. The expression runs over whole blocks, and lines are worked out only around a match.</summary>
internal sealed class FileSearch(GrepQuery query, string name)
{
    private const int LineWidth = 400;

    private readonly List<string> _lines = [];
    private int _matches;
    private long _lastShown;

    // One more than fits tells the caller that there is more.
    private bool IsFull => query.Mode == GrepMode.Files ? _matches > 0 : _lines.Count > query.Offset + query.Limit;

    public List<string> Run(TextBlocks file, CancellationToken cancel)
    {
        var firstLine = 1L;
        while (!IsFull && file.TryRead(out var block))
        {
            // Without this, $ would never match in a file with CR LF.
            SearchBlock(block.Contains('\r') ? block.ToString().Replace("\r\n", "\n") : block, firstLine, cancel);
            firstLine += file.IsWhole ? 0 : block.Count('\n');
        }

        return _matches == 0 || query.Mode == GrepMode.Content
            ? _lines
            : [query.Mode == GrepMode.Count ? $"{name}:{_matches}" : name];
    }

    private void SearchBlock(ReadOnlySpan<char> text, long number, CancellationToken cancel)
    {
        // "at" is always the start of line "number"; "trailing" lines of context are still owed from there.
        var (at, trailing) = (0, 0);
        while (!IsFull && Next(text, at, cancel) is var (start, index, end))
        {
            _matches++;
            if (query.Mode == GrepMode.Content)
            {
                Show(text, ref at, ref number, start, trailing, query.Before, '-', 0);
                Show(text, ref at, ref number, end + 1, int.MaxValue, 0, ':', index - start);
                trailing = query.After;
            }

            at = end + 1;
        }

        Show(text, ref at, ref number, trailing > 0 ? text.Length : 0, trailing, 0, '-', 0);
    }

    /// <summary>The next match, with the start of its first line and the end of its last.</summary>
    private (int Start, int Index, int End)? Next(ReadOnlySpan<char> text, int from, CancellationToken cancel)
    {
        while (from < text.Length)
        {
            cancel.ThrowIfCancellationRequested();

            // The expression is slow beside a search for plain text, so it sees only the lines that have what it needs.
            var limit = text.Length;
            if (query is { SpansLines: false, Required: { } required })
            {
                if (required.IndexIn(text[from..]) is not (>= 0 and var offset))
                {
                    return null;
                }

                (from, limit) = (text[..(from + offset)].LastIndexOf('\n') + 1, LineEnd(text, from + offset));
            }

            var matches = query.Regex.EnumerateMatches(text[..limit], from);
            if (!matches.MoveNext() || (matches.Current.Index == text.Length && text[^1] == '\n'))
            {
                from = limit + 1;
                continue;
            }

            var match = matches.Current;
            var start = text[..match.Index].LastIndexOf('\n') + 1;
            var end = LineEnd(text, query.SpansLines ? match.Index + Math.Max(match.Length - 1, 0) : match.Index);

            // \s and [^x] can run over a line break, which counts only if the line also matches alone.
            if (query.SpansLines || match.Index + match.Length <= end || query.Regex.IsMatch(text[start..end]))
            {
                return (start, match.Index, end);
            }

            from = end + 1;
        }

        return null;
    }

    /// <summary>Passes the lines up to <paramref name="stop"/>, showing the first and the last few.</summary>
    private void Show(
        ReadOnlySpan<char> text,
        ref int at,
        ref long number,
        int stop,
        int first,
        int last,
        char mark,
        int column
    )
    {
        stop = Math.Min(stop, text.Length);
        for (
            var remaining = last > 0 && at < stop ? text[at..stop].Count('\n') : int.MaxValue;
            at < stop;
            (number, first, remaining, column) = (number + 1, first - 1, remaining - 1, 0)
        )
        {
            var line = text[at..LineEnd(text, at)];
            at += line.Length + 1;
            if ((first > 0 || remaining <= last) && !IsFull)
            {
                _lines.AddRange(
                    query.Before + query.After > 0 && _lastShown > 0 && number > _lastShown + 1 ? ["--"] : []
                );
                _lines.Add(
                    $"{name}{mark}{number}{mark}{BoundedText.Window(line, line.Length > LineWidth ? Math.Max(column - (LineWidth / 4), 0) : 0, LineWidth)}"
                );
                _lastShown = number;
            }
        }
    }

    private static int LineEnd(ReadOnlySpan<char> text, int from) =>
        text[from..].IndexOf('\n') is >= 0 and var length ? from + length : text.Length;
}
