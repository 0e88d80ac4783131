using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Keel.Syntax;

/// <summary>A tree copied into one array in a single pass. Asking tree-sitter for each child or field costs many times as much.</summary>
internal sealed unsafe class NodeTable
{
    private static readonly ConcurrentDictionary<nint, (string[] Kinds, bool[] Named, string?[] Fields)> Names = new();

    private Row[] _rows;

    /// <summary>Rows are in document order, so a node's descendants are the rows up to <see cref="Next"/>.</summary>
    public struct Row
    {
        public int Start,
            End,
            Next,
            Parent;
        public ushort Kind,
            Field;
        public bool IsExtra;
    }

    public NodeTable(nint language, TreeSitter.Node root, string source)
    {
        (Source, (Kinds, Named, Fields)) = (source, Names.GetOrAdd(language, ReadNames));
        _rows = ArrayPool<Row>.Shared.Rent((int)TreeSitter.ts_node_descendant_count(root));
        var (cursor, open, count) = (TreeSitter.ts_tree_cursor_new(root), new Stack<int>(), 0);
        do
        {
            var node = TreeSitter.ts_tree_cursor_current_node(&cursor);
            _rows[count] = new Row
            {
                Start = (int)(node.Context[0] / sizeof(char)),
                Parent = open.TryPeek(out var parent) ? parent : -1,
                End = (int)(TreeSitter.ts_node_end_byte(node) / sizeof(char)),

                // The symbol of an error node lies far beyond the grammar's own.
                Kind = Math.Min(TreeSitter.ts_node_symbol(node), (ushort)(Kinds.Length - 1)),
                Field = TreeSitter.ts_tree_cursor_current_field_id(&cursor),
                IsExtra = TreeSitter.ts_node_is_extra(node) != 0,
            };
            open.Push(count++);
            if (TreeSitter.ts_tree_cursor_goto_first_child(&cursor) != 0)
            {
                continue;
            }

            do
            {
                _rows[open.Pop()].Next = count;
            } while (
                TreeSitter.ts_tree_cursor_goto_next_sibling(&cursor) == 0
                && TreeSitter.ts_tree_cursor_goto_parent(&cursor) != 0
            );
        } while (open.Count > 0);
        TreeSitter.ts_tree_cursor_delete(&cursor);
    }

    public string Source { get; }

    public string[] Kinds { get; }

    public bool[] Named { get; }

    public string?[] Fields { get; }

    public ref readonly Row this[int index] => ref _rows[index];

    public void Release() => ArrayPool<Row>.Shared.Return(Interlocked.Exchange(ref _rows, []));

    private static (string[], bool[], string?[]) ReadNames(nint language)
    {
        var symbols = Enumerable
            .Range(0, (int)TreeSitter.ts_language_symbol_count(language))
            .Select(symbol => (ushort)symbol)
            .ToList();
        return (
            [
                .. symbols.Select(symbol =>
                    Marshal.PtrToStringUTF8(TreeSitter.ts_language_symbol_name(language, symbol))!
                ),
                "ERROR",
            ],
            [
                .. symbols.Select(symbol =>
                    TreeSitter.ts_language_symbol_type(language, symbol) == TreeSitter.NamedSymbol
                ),
                true,
            ],
            [
                .. Enumerable
                    .Range(0, (int)TreeSitter.ts_language_field_count(language) + 1)
                    .Select(id =>
                        Marshal.PtrToStringUTF8(TreeSitter.ts_language_field_name_for_id(language, (ushort)id))
                    ),
            ]
        );
    }
}
