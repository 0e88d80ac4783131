using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Keel.Syntax;

public readonly unsafe struct SyntaxNode
{
    // Kind names live in the grammars' static tables, so an address identifies one for good.
    private static readonly ConcurrentDictionary<nint, string> Kinds = new();

    private readonly string _source;

    internal SyntaxNode(TreeSitter.Node node, string source) => (Native, _source) = (node, source);

    internal TreeSitter.Node Native { get; }

    public string Kind => Kinds.GetOrAdd((nint)TreeSitter.ts_node_type(Native), static name => Marshal.PtrToStringUTF8(name)!);

    public int Start => (int)(TreeSitter.ts_node_start_byte(Native) / sizeof(char));

    public int End => (int)(TreeSitter.ts_node_end_byte(Native) / sizeof(char));

    public ReadOnlySpan<char> Span => _source.AsSpan(Start..End);

    public string Text => Span.ToString();

    /// <summary>False for punctuation and keywords.</summary>
    public bool IsNamed => TreeSitter.ts_node_is_named(Native) != 0;

    public bool HasError => TreeSitter.ts_node_has_error(Native) != 0;

    public SyntaxNode? Field(string name)
    {
        var child = TreeSitter.ts_node_child_by_field_name(Native, name, (uint)name.Length);
        return child.Id == 0 ? null : new SyntaxNode(child, _source);
    }

    public List<SyntaxNode> Children()
    {
        List<SyntaxNode> children = [];
        var cursor = TreeSitter.ts_tree_cursor_new(Native);
        for (var more = TreeSitter.ts_tree_cursor_goto_first_child(&cursor); more != 0; more = TreeSitter.ts_tree_cursor_goto_next_sibling(&cursor))
        {
            children.Add(new SyntaxNode(TreeSitter.ts_tree_cursor_current_node(&cursor), _source));
        }

        TreeSitter.ts_tree_cursor_delete(&cursor);
        return children;
    }
}
