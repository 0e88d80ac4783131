using System.Buffers;

namespace Keel.Syntax;

/// <summary>
/// A syntax tree copied into one array in a single pass, which is much faster than calling tree-sitter for each child
/// or field. Each row is one node. The rows are in pre-order, so a parent comes before its children. A node's first
/// child is therefore the next row, and its descendants are all the rows between it and its <see cref="Row.Next"/>.
/// </summary>
internal sealed unsafe class NodeTable
{
    /// <summary>The <see cref="Row.Parent"/> of the root.</summary>
    public const int NoParent = -1;

    /// <summary>The kind of a node that holds code which the parser could not make sense of.</summary>
    public const string ErrorKind = "ERROR";

    private Row[] _rows;

    public NodeTable(nint language, TreeSitter.Node root, string source)
    {
        var names = GrammarNames.Of(language);
        Source = source;
        Kinds = names.Kinds;
        IsNamed = names.IsNamed;
        Fields = names.Fields;
        _rows = ArrayPool<Row>.Shared.Rent((int)TreeSitter.ts_node_descendant_count(root));
        CopyTree(root);
    }

    public string Source { get; }

    /// <summary>The name of each <see cref="Row.Kind"/>.</summary>
    public string[] Kinds { get; }

    /// <summary>For each <see cref="Row.Kind"/>, whether it is more than a keyword or punctuation.</summary>
    public bool[] IsNamed { get; }

    /// <summary>The name of each <see cref="Row.Field"/>.</summary>
    public string?[] Fields { get; }

    public ref readonly Row this[int index] => ref _rows[index];

    /// <summary>Gives the rows back to their pool. No node of the tree may be used afterwards.</summary>
    public void Release()
    {
        var rows = Interlocked.Exchange(ref _rows, []);
        ArrayPool<Row>.Shared.Return(rows);
    }

    /// <summary>
    /// Copies the tree depth first. It uses no recursion, since deeply nested code could overflow the stack.
    /// </summary>
    private void CopyTree(TreeSitter.Node root)
    {
        var cursor = TreeSitter.ts_tree_cursor_new(root);
        var unfinished = new Stack<int>();
        var count = 0;
        do
        {
            var parent = unfinished.TryPeek(out var innermost) ? innermost : NoParent;
            _rows[count] = ReadRow(&cursor, parent);
            unfinished.Push(count);
            count++;

            var hasChildren = TreeSitter.ts_tree_cursor_goto_first_child(&cursor) != 0;
            if (!hasChildren)
            {
                FinishUpToNextSibling(&cursor, unfinished, count);
            }
        } while (unfinished.Count > 0);

        TreeSitter.ts_tree_cursor_delete(&cursor);
    }

    /// <summary>
    /// Sets <see cref="Row.Next"/> for the current node, and for each ancestor whose subtree ends with that node.
    /// Leaves the cursor on the next node to copy, if there is one.
    /// </summary>
    private void FinishUpToNextSibling(TreeSitter.Cursor* cursor, Stack<int> unfinished, int nextIndex)
    {
        while (true)
        {
            _rows[unfinished.Pop()].Next = nextIndex;
            var movedToSibling = TreeSitter.ts_tree_cursor_goto_next_sibling(cursor) != 0;
            if (movedToSibling)
            {
                return;
            }

            var movedToParent = TreeSitter.ts_tree_cursor_goto_parent(cursor) != 0;
            if (!movedToParent)
            {
                return;
            }
        }
    }

    private Row ReadRow(TreeSitter.Cursor* cursor, int parent)
    {
        var node = TreeSitter.ts_tree_cursor_current_node(cursor);
        return new Row
        {
            Start = TreeSitter.StartOf(node),
            End = TreeSitter.EndOf(node),
            Parent = parent,

            // Tree-sitter gives error nodes an id far above the grammar's own. Math.Min maps that id to the last entry
            // of Kinds, which is ErrorKind.
            Kind = Math.Min(TreeSitter.ts_node_symbol(node), (ushort)(Kinds.Length - 1)),
            Field = TreeSitter.ts_tree_cursor_current_field_id(cursor),
            IsExtra = TreeSitter.ts_node_is_extra(node) != 0,
        };
    }

    /// <summary>One node.</summary>
    public struct Row
    {
        public int Start;
        public int End;

        /// <summary>
        /// The index of the first row after its descendants, which is its next sibling if it has one.
        /// </summary>
        public int Next;

        public int Parent;
        public ushort Kind;
        public ushort Field;

        /// <summary>Whether the grammar allows the node anywhere, as it does a comment.</summary>
        public bool IsExtra;
    }
}
