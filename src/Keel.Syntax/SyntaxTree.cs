namespace Keel.Syntax;

/// <summary>
/// A parsed text. The parser reads UTF-16, so every node position is an index into <see cref="Source"/>.
/// </summary>
public sealed unsafe class SyntaxTree : IDisposable
{
    private readonly Grammar _grammar;
    private nint _tree;
    private NodeTable? _table;

    private SyntaxTree(Grammar grammar, nint tree, string source)
    {
        _grammar = grammar;
        _tree = tree;
        Source = source;
    }

    public string Source { get; }

    /// <summary>
    /// The root node. The first access copies the tree into a <see cref="NodeTable"/>. Nodes must not be used after the
    /// tree is disposed.
    /// </summary>
    public SyntaxNode Root
    {
        get
        {
            _table ??= new NodeTable(_grammar.Table(), NativeRoot, Source);
            return new SyntaxNode(_table, index: 0);
        }
    }

    public bool HasError => TreeSitter.ts_node_has_error(NativeRoot) != 0;

    internal TreeSitter.Node NativeRoot => TreeSitter.ts_tree_root_node(_tree);

    /// <exception cref="TimeoutException">Parsing took longer than <paramref name="limit"/>.</exception>
    public static SyntaxTree Parse(Grammar grammar, string source, TimeSpan limit)
    {
        var parser = TreeSitter.ts_parser_new();
        try
        {
            if (TreeSitter.ts_parser_set_language(parser, grammar.Table()) == 0)
            {
                throw new InvalidOperationException($"The {grammar} grammar does not fit the tree-sitter runtime.");
            }

            var parsedText = grammar == Grammar.Kotlin ? KotlinRespelling.Of(source) : source;
            fixed (char* text = parsedText)
            {
                // Tree-sitter gets a timeout and the whole text up front. Its callback-based API would call back into
                // .NET thousands of times for each file.
                TreeSitter.ts_parser_set_timeout_micros(parser, (ulong)limit.TotalMicroseconds);
                var tree = TreeSitter.ts_parser_parse_string_encoding(
                    parser,
                    oldTree: 0,
                    text,
                    (uint)source.Length * sizeof(char),
                    TreeSitter.EncodingUtf16LittleEndian
                );
                if (tree == 0)
                {
                    throw new TimeoutException("Parsing ran out of time.");
                }

                return new SyntaxTree(grammar, tree, source);
            }
        }
        finally
        {
            TreeSitter.ts_parser_delete(parser);
        }
    }

    public void Dispose()
    {
        _table?.Release();
        TreeSitter.ts_tree_delete(Interlocked.Exchange(ref _tree, 0));
    }
}
