using System.Diagnostics;
using System.Text;

namespace Keel.Syntax;

/// <summary>A compiled tree-sitter query, safe to run from several threads.</summary>
public sealed unsafe class SyntaxQuery : IDisposable
{
    private readonly string[] _captureNames;
    private readonly QueryPredicate[][] _predicates;
    private readonly int[] _parts;
    private nint _query;

    /// <summary>
    /// Compiles several query texts as one. Each compilation analyses the whole grammar, which takes tens of
    /// milliseconds, and each run walks the whole tree; together they pay both once.
    /// </summary>
    /// <exception cref="FormatException">A part is not a valid query for the grammar.</exception>
    public SyntaxQuery(Grammar grammar, IReadOnlyList<string> parts)
    {
        _query = Compile(grammar, Encoding.UTF8.GetBytes(string.Join('\n', parts)));
        _captureNames = [.. Enumerable.Range(0, (int)TreeSitter.ts_query_capture_count(_query)).Select(CaptureName)];
        _predicates = new QueryPredicate[TreeSitter.ts_query_pattern_count(_query)][];
        _parts = new int[_predicates.Length];
        var (part, partEnd) = (-1, 0);
        for (var pattern = 0u; pattern < _predicates.Length; pattern++)
        {
            while (TreeSitter.ts_query_start_byte_for_pattern(_query, pattern) >= partEnd)
            {
                partEnd += Encoding.UTF8.GetByteCount(parts[++part]) + 1;
            }

            _parts[pattern] = part;
            _predicates[pattern] = [.. ReadPredicates(pattern)];
        }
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
            while (
                Stopwatch.GetElapsedTime(started) < limit && TreeSitter.ts_query_cursor_next_match(cursor, &found) != 0
            )
            {
                if (!wanted[_parts[found.PatternIndex]])
                {
                    continue;
                }

                var captures = new QueryCapture[found.CaptureCount];
                for (var i = 0; i < captures.Length; i++)
                {
                    var node = found.Captures[i].Node;
                    var (start, end) = (
                        (int)(node.Context[0] / sizeof(char)),
                        (int)(TreeSitter.ts_node_end_byte(node) / sizeof(char))
                    );
                    captures[i] = new QueryCapture(
                        _captureNames[found.Captures[i].Index],
                        start,
                        tree.Source.AsMemory(start..end)
                    );
                }

                var match = new QueryMatch(_parts[found.PatternIndex], captures);
                if (QueryPredicate.AllHold(_predicates[found.PatternIndex], match))
                {
                    matches.Add(match);
                }
            }
        }
        finally
        {
            TreeSitter.ts_query_cursor_delete(cursor);
        }

        return Stopwatch.GetElapsedTime(started) >= limit
            ? throw new TimeoutException("Matching ran out of time.")
            : matches;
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

        var near = Encoding.UTF8.GetString(source.AsSpan((int)offset)).Split('\n')[0];
        throw new FormatException($"{error} error in a {grammar} query, at: {near}");
    }

    private List<QueryPredicate> ReadPredicates(uint pattern)
    {
        List<QueryPredicate> predicates = [];
        List<(bool IsCapture, string Text)> words = [];
        uint count;
        var steps = TreeSitter.ts_query_predicates_for_pattern(_query, pattern, &count);
        foreach (var step in new ReadOnlySpan<TreeSitter.PredicateStep>(steps, (int)count))
        {
            if (step.Type == TreeSitter.StepType.Done)
            {
                predicates.Add(QueryPredicate.From(words));
                words = [];
            }
            else
            {
                words.Add(
                    step.Type == TreeSitter.StepType.Capture
                        ? (true, _captureNames[step.ValueId])
                        : (false, StringValue(step.ValueId))
                );
            }
        }

        return predicates;
    }

    private string CaptureName(int id)
    {
        uint length;
        var name = TreeSitter.ts_query_capture_name_for_id(_query, (uint)id, &length);
        return Encoding.UTF8.GetString(name, (int)length);
    }

    private string StringValue(uint id)
    {
        uint length;
        var value = TreeSitter.ts_query_string_value_for_id(_query, id, &length);
        return Encoding.UTF8.GetString(value, (int)length);
    }
}
