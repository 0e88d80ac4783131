namespace Keel.Syntax;

/// <summary>
/// A node of a syntax tree, or <see cref="None"/> for a missing node. A missing node has an empty kind, empty text and
/// no children, so look-ups such as <c>node["left"]["name"].Text</c> can be chained without checks.
/// </summary>
/// <remarks>
/// A node's children include its keywords, punctuation and comments. Its <em>parts</em> are only the named children,
/// without comments.
/// </remarks>
public readonly struct SyntaxNode
{
    private readonly NodeTable? _table;
    private readonly int _index;

    internal SyntaxNode(NodeTable table, int index)
    {
        _table = table;
        _index = index;
    }

    /// <summary>The node that does not exist.</summary>
    public static SyntaxNode None => default;

    public bool Exists => _table is not null;

    /// <summary>
    /// The grammar's name for it, such as <c>call_expression</c>. For a keyword or punctuation, its text.
    /// </summary>
    public string Kind => _table?.Kinds[_table[_index].Kind] ?? "";

    /// <summary>The name of the field that this node fills in its parent, if it fills one.</summary>
    public string? FieldName => _table?.Fields[_table[_index].Field];

    public int Start => _table?[_index].Start ?? 0;

    /// <summary>The index in the source just past the node's last character.</summary>
    public int End => _table?[_index].End ?? 0;

    /// <summary>Its source text, without a copy.</summary>
    public ReadOnlySpan<char> Span => _table is null ? [] : _table.Source.AsSpan(Start..End);

    public string Text => Span.ToString();

    /// <summary>False for punctuation and keywords.</summary>
    public bool IsNamed => _table?.IsNamed[_table[_index].Kind] ?? false;

    /// <summary>How many nodes it is made of, itself included.</summary>
    public int Size => _table is null ? 0 : _table[_index].Next - _index;

    /// <summary>The first part, which is the first named child that is not a comment.</summary>
    public SyntaxNode First => FirstPartFrom(_index + 1);

    /// <summary>The last part, which is the last named child that is not a comment.</summary>
    public SyntaxNode Last
    {
        get
        {
            var last = None;
            for (var part = First; part.Exists; part = PartAfter(part))
            {
                last = part;
            }

            return last;
        }
    }

    public SyntaxNode Parent
    {
        get
        {
            if (_table is null || _table[_index].Parent == NodeTable.NoParent)
            {
                return None;
            }

            return new SyntaxNode(_table, _table[_index].Parent);
        }
    }

    /// <summary>
    /// Whether this is a named node other than a comment. Tree-sitter marks comments as "extra", but it also marks some
    /// syntax errors that way, and those do count as parts.
    /// </summary>
    private bool IsPart => IsNamed && (!_table![_index].IsExtra || Kind == NodeTable.ErrorKind);

    /// <summary>The first child that fills a field.</summary>
    public SyntaxNode this[string field] => FindChild(field, static (child, name) => child.FieldName == name);

    /// <summary>
    /// Returns the smallest node in this subtree that contains the character at a position. White space between nodes
    /// belongs to the node that encloses them.
    /// </summary>
    public SyntaxNode DescendantAt(int position)
    {
        if (_table is null)
        {
            return None;
        }

        // Rows are sorted by their start, so a binary search finds the last row that starts at or before the position.
        var low = _index;
        var high = _index + Size - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (_table[middle].Start <= position)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        // If that node ends before the position, climb to the nearest ancestor that contains the position.
        var index = low;
        while (index > _index && _table[index].End <= position)
        {
            index = _table[index].Parent;
        }

        return new SyntaxNode(_table, index);
    }

    /// <summary>The first child of a kind, which may be a keyword or punctuation.</summary>
    public SyntaxNode Child(string kind) => FindChild(kind, static (child, wanted) => child.Kind == wanted);

    /// <summary>Whether it has a child of a kind.</summary>
    public bool Has(string kind) => Child(kind).Exists;

    public List<SyntaxNode> Children() => FindChildren(name: "", static (_, _) => true);

    /// <summary>The named children, without comments.</summary>
    public List<SyntaxNode> Parts() => FindChildren(name: "", static (child, _) => child.IsPart);

    /// <summary>All children of a kind, which may be a keyword or punctuation.</summary>
    public List<SyntaxNode> ChildrenOfKind(string kind) =>
        FindChildren(kind, static (child, wanted) => child.Kind == wanted);

    /// <summary>All named children that fill a field.</summary>
    public List<SyntaxNode> Fields(string field) =>
        FindChildren(field, static (child, name) => child.IsNamed && child.FieldName == name);

    /// <summary>
    /// Maps each part to a value. This is for hot paths, where it avoids the list, iterator and closure that
    /// <c>Parts().Select(...)</c> would allocate.
    /// </summary>
    /// <param name="state">Is passed on to <paramref name="convert"/>.</param>
    public T[] ConvertParts<TState, T>(TState state, Func<TState, SyntaxNode, T> convert)
    {
        var count = 0;
        for (var part = First; part.Exists; part = PartAfter(part))
        {
            count++;
        }

        if (count == 0)
        {
            return [];
        }

        var converted = new T[count];
        var next = 0;
        for (var part = First; part.Exists; part = PartAfter(part))
        {
            converted[next] = convert(state, part);
            next++;
        }

        return converted;
    }

    /// <summary>The nodes of a kind at any depth, this one included, in the order of the text.</summary>
    public IEnumerable<SyntaxNode> Descendants(string kind)
    {
        var end = _index + Size;
        for (var index = _index; index < end; index++)
        {
            var node = new SyntaxNode(_table!, index);
            if (node.Kind == kind)
            {
                yield return node;
            }
        }
    }

    /// <summary>
    /// Whether the source just before this node ends with the given text, ignoring white space in between.
    /// </summary>
    public bool Follows(string text) => _table is not null && _table.Source.AsSpan(0, Start).TrimEnd().EndsWith(text);

    private SyntaxNode PartAfter(SyntaxNode part) => FirstPartFrom(part._index + part.Size);

    private SyntaxNode FirstPartFrom(int firstIndex)
    {
        if (_table is null)
        {
            return None;
        }

        var end = _table[_index].Next;
        for (var index = firstIndex; index < end; index = _table[index].Next)
        {
            var child = new SyntaxNode(_table, index);
            if (child.IsPart)
            {
                return child;
            }
        }

        return None;
    }

    /// <param name="name">Is passed on to <paramref name="matches"/>, so that the test needs no closure.</param>
    private SyntaxNode FindChild(string name, Func<SyntaxNode, string, bool> matches)
    {
        if (_table is null)
        {
            return None;
        }

        var end = _table[_index].Next;
        for (var index = _index + 1; index < end; index = _table[index].Next)
        {
            var child = new SyntaxNode(_table, index);
            if (matches(child, name))
            {
                return child;
            }
        }

        return None;
    }

    /// <param name="name">Is passed on to <paramref name="matches"/>, so that the test needs no closure.</param>
    private List<SyntaxNode> FindChildren(string name, Func<SyntaxNode, string, bool> matches)
    {
        List<SyntaxNode> found = [];
        if (_table is null)
        {
            return found;
        }

        var end = _table[_index].Next;
        for (var index = _index + 1; index < end; index = _table[index].Next)
        {
            var child = new SyntaxNode(_table, index);
            if (matches(child, name))
            {
                found.Add(child);
            }
        }

        return found;
    }
}
