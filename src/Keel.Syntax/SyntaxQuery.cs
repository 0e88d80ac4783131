using System.Diagnostics;
using System.Text;

namespace Keel.Syntax;

/// <summary>A compiled tree-sitter query, safe to run from several threads.</summary>
public sealed unsafe class SyntaxQuery : IDisposable
{
    private readonly string[] _captureNames;

    // Each text that was given, here called a part, may hold several patterns. Tree-sitter numbers the patterns.
    private readonly QueryPredicate[][] _predicatesOfPattern;
    private readonly int[] _partOfPattern;

    private nint _query;

    /// <summary>
    /// Compiles several query texts into one query. Each compilation analyses the whole grammar, which takes tens of
    /// milliseconds, and each run walks the whole tree. Combining the texts pays those costs once, and not once for
    /// each text.
    /// </summary>
    /// <exception cref="FormatException">A part is not a valid query for the grammar.</exception>
    public SyntaxQuery(Grammar grammar, IReadOnlyList<string> parts)
    {
        _query = Compile(grammar, Encoding.UTF8.GetBytes(string.Join('\n', parts)));
        var captureCount = (int)TreeSitter.ts_query_capture_count(_query);
        var patternCount = (int)TreeSitter.ts_query_pattern_count(_query);
        _captureNames = [.. Enumerable.Range(0, captureCount).Select(ReadCaptureName)];
        _predicatesOfPattern = [.. Enumerable.Range(0, patternCount).Select(ReadPredicates)];
        _partOfPattern = FindPartOfEachPattern(parts, patternCount);
    }

    /// <param name="wanted">For each part, whether to return its matches.</param>
    /// <exception cref="TimeoutException">Matching took longer than <paramref name="limit"/>.</exception>
    public List<QueryMatch> Run(SyntaxTree tree, TimeSpan limit, bool[] wanted)
    {
        List<QueryMatch> matches = [];
        var started = Stopwatch.GetTimestamp();
        var cursor = TreeSitter.ts_query_cursor_new();
        try
        {
            TreeSitter.ts_query_cursor_set_timeout_micros(cursor, (ulong)limit.TotalMicroseconds);
            TreeSitter.ts_query_cursor_exec(cursor, _query, tree.NativeRoot);
            TreeSitter.Match found;
            while (HasTimeLeft() && TreeSitter.ts_query_cursor_next_match(cursor, &found) != 0)
            {
                var part = _partOfPattern[found.PatternIndex];
                if (!wanted[part])
                {
                    continue;
                }

                var match = new QueryMatch(part, ReadCaptures(found, tree));
                if (QueryPredicate.AllHold(_predicatesOfPattern[found.PatternIndex], match))
                {
                    matches.Add(match);
                }
            }
        }
        finally
        {
            TreeSitter.ts_query_cursor_delete(cursor);
        }

        // When tree-sitter runs out of time, it only says that there are no more matches.
        if (!HasTimeLeft())
        {
            throw new TimeoutException("Matching ran out of time.");
        }

        return matches;

        bool HasTimeLeft() => Stopwatch.GetElapsedTime(started) < limit;
    }

    public void Dispose() => TreeSitter.ts_query_delete(Interlocked.Exchange(ref _query, 0));

    private static nint Compile(Grammar grammar, byte[] source)
    {
        uint offset;
        TreeSitter.QueryError error;
        fixed (byte* text = source)
        {
            var query = TreeSitter.ts_query_new(grammar.Table(), text, (uint)source.Length, &offset, &error);
            if (query != 0)
            {
                return query;
            }
        }

        var restOfLine = Encoding.UTF8.GetString(source.AsSpan((int)offset)).Split('\n')[0];
        throw new FormatException($"{error} error in a {grammar} query, at: {restOfLine}");
    }

    /// <summary>Finds the part that each pattern came from, by its byte offset in the joined query text.</summary>
    private int[] FindPartOfEachPattern(IReadOnlyList<string> parts, int patternCount)
    {
        const int SeparatorBytes = 1;
        var partOfPattern = new int[patternCount];
        var part = -1;
        var partEnd = 0;
        for (var pattern = 0; pattern < patternCount; pattern++)
        {
            var patternStart = TreeSitter.ts_query_start_byte_for_pattern(_query, (uint)pattern);
            while (patternStart >= partEnd)
            {
                part++;
                partEnd += Encoding.UTF8.GetByteCount(parts[part]) + SeparatorBytes;
            }

            partOfPattern[pattern] = part;
        }

        return partOfPattern;
    }

    private QueryCapture[] ReadCaptures(TreeSitter.Match match, SyntaxTree tree)
    {
        var captures = new QueryCapture[match.CaptureCount];
        for (var i = 0; i < captures.Length; i++)
        {
            var capture = match.Captures[i];
            var start = TreeSitter.StartOf(capture.Node);
            var end = TreeSitter.EndOf(capture.Node);
            captures[i] = new QueryCapture(_captureNames[capture.Index], start, tree.Source.AsMemory(start..end));
        }

        return captures;
    }

    /// <summary>
    /// Reads a pattern's predicates. Tree-sitter returns them as one flat list of steps, in which a <c>Done</c> step
    /// ends each predicate.
    /// </summary>
    private QueryPredicate[] ReadPredicates(int pattern)
    {
        List<QueryPredicate> predicates = [];
        List<QueryPredicate.Word> words = [];
        uint count;
        var steps = TreeSitter.ts_query_predicates_for_pattern(_query, (uint)pattern, &count);
        foreach (var step in new ReadOnlySpan<TreeSitter.PredicateStep>(steps, (int)count))
        {
            switch (step.Type)
            {
                case TreeSitter.StepType.Done:
                    predicates.Add(QueryPredicate.Parse(words));
                    words = [];
                    break;
                case TreeSitter.StepType.Capture:
                    words.Add(new QueryPredicate.Word(_captureNames[step.ValueId], IsCapture: true));
                    break;
                default:
                    words.Add(new QueryPredicate.Word(ReadString(step.ValueId), IsCapture: false));
                    break;
            }
        }

        return [.. predicates];
    }

    private string ReadCaptureName(int id)
    {
        uint length;
        var name = TreeSitter.ts_query_capture_name_for_id(_query, (uint)id, &length);
        return Encoding.UTF8.GetString(name, (int)length);
    }

    private string ReadString(uint id)
    {
        uint length;
        var value = TreeSitter.ts_query_string_value_for_id(_query, id, &length);
        return Encoding.UTF8.GetString(value, (int)length);
    }
}
