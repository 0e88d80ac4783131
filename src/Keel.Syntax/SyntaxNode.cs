namespace Keel.Syntax;

/// <summary>A node, or with <see cref="Exists"/> false the lack of one, which has no kind, text or children. Look-ups can so be chained.</summary>
public readonly struct SyntaxNode
{
    private readonly NodeTable? _table;
    private readonly int _index;

    internal SyntaxNode(NodeTable table, int index) => (_table, _index) = (table, index);

    public static SyntaxNode None => default;

    public bool Exists => _table is not null;

    public string Kind => _table?.Kinds[_table[_index].Kind] ?? "";

    /// <summary>The name of the field that this node fills in its parent.</summary>
    public string? Role => _table?.Fields[_table[_index].Field];

    public int Start => _table?[_index].Start ?? 0;

    public int End => _table?[_index].End ?? 0;

    public ReadOnlySpan<char> Span => _table is null ? [] : _table.Source.AsSpan(Start..End);

    public string Text => Span.ToString();

    /// <summary>False for punctuation and keywords.</summary>
    public bool IsNamed => _table?.Named[_table[_index].Kind] ?? false;

    /// <summary>How many nodes it is made of.</summary>
    public int Size => _table is null ? 0 : _table[_index].Next - _index;

    /// <summary>The first and last named children, comments aside.</summary>
    public SyntaxNode First => PartFrom(_index + 1);

    public SyntaxNode Last
    {
        get
        {
            SyntaxNode last = default;
            for (var part = First; part.Exists; part = PartAfter(part))
            {
                last = part;
            }

            return last;
        }
    }

    public SyntaxNode Parent =>
        _table?[_index].Parent is >= 0 and var parent ? new SyntaxNode(_table, parent) : default;

    /// <summary>The smallest node in this one that holds a character. White space belongs to the node around it.</summary>
    public SyntaxNode At(int position)
    {
        var (low, high) = (_index, _index + Size - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = _table![middle].Start <= position ? (middle, high) : (low, middle - 1);
        }

        for (; low > _index && _table![low].End <= position; low = _table[low].Parent) { }
        return _table is null ? default : new SyntaxNode(_table, low);
    }

    private bool IsPart => IsNamed && (!_table![_index].IsExtra || Kind == "ERROR");

    public SyntaxNode this[string field] => Find(field, static (child, name) => child.Role == name);

    /// <summary>The first child of a kind, which may be a keyword or punctuation.</summary>
    public SyntaxNode Child(string kind) => Find(kind, static (child, wanted) => child.Kind == wanted);

    public bool Has(string kind) => Child(kind).Exists;

    public List<SyntaxNode> Children() => FindAll(0, static (_, _) => true);

    /// <summary>The named children, comments aside.</summary>
    public List<SyntaxNode> Parts() => FindAll(0, static (child, _) => child.IsPart);

    /// <summary>The same, each converted. It spares the hottest callers a list and an iterator.</summary>
    public T[] ConvertParts<TState, T>(TState state, Func<TState, SyntaxNode, T> convert)
    {
        var count = 0;
        for (var part = First; part.Exists; part = PartAfter(part))
        {
            count++;
        }

        var (converted, at) = (count == 0 ? [] : new T[count], 0);
        for (var part = First; part.Exists; part = PartAfter(part))
        {
            converted[at++] = convert(state, part);
        }

        return converted;
    }

    public List<SyntaxNode> Parts(string kind) => FindAll(kind, static (child, wanted) => child.Kind == wanted);

    public List<SyntaxNode> Fields(string field) =>
        FindAll(field, static (child, name) => child.IsNamed && child.Role == name);

    /// <summary>The nodes of a kind at any depth, this one included, in the order of the text.</summary>
    public IEnumerable<SyntaxNode> Descendants(string kind)
    {
        var table = _table;
        return Enumerable
            .Range(_index, Size)
            .Select(index => new SyntaxNode(table!, index))
            .Where(node => node.Kind == kind);
    }

    /// <summary>Whether this text, and then only white space, comes before the node.</summary>
    public bool Follows(string text) => _table is not null && _table.Source.AsSpan(0, Start).TrimEnd().EndsWith(text);

    private SyntaxNode PartAfter(SyntaxNode part) => PartFrom(part._index + part.Size);

    private SyntaxNode PartFrom(int at)
    {
        for (; _table is not null && at < _table[_index].Next; at = _table[at].Next)
        {
            if (new SyntaxNode(_table, at) is { IsPart: true } part)
            {
                return part;
            }
        }

        return default;
    }

    private SyntaxNode Find<T>(T state, Func<SyntaxNode, T, bool> test)
    {
        for (var at = _index + 1; _table is not null && at < _table[_index].Next; at = _table[at].Next)
        {
            if (test(new SyntaxNode(_table, at), state))
            {
                return new SyntaxNode(_table, at);
            }
        }

        return default;
    }

    private List<SyntaxNode> FindAll<T>(T state, Func<SyntaxNode, T, bool> test)
    {
        List<SyntaxNode> found = [];
        for (var at = _index + 1; _table is not null && at < _table[_index].Next; at = _table[at].Next)
        {
            if (test(new SyntaxNode(_table, at), state))
            {
                found.Add(new SyntaxNode(_table, at));
            }
        }

        return found;
    }
}
