using System.Runtime.InteropServices;

namespace Keel.Syntax;

/// <summary>
/// The parts of tree-sitter's <c>api.h</c> that Keel calls, under their C names. A C <c>bool</c> is returned as a byte.
/// </summary>
/// <remarks>
/// native/Makefile finds the functions to export by searching this file, so each declaration must keep its name on the
/// line that it starts on.
/// </remarks>
internal static unsafe partial class TreeSitter
{
    private const string Library = "keel-syntax";

    /// <summary><c>TSInputEncodingUTF16LE</c>.</summary>
    public const int EncodingUtf16LittleEndian = 1;

    /// <summary><c>TSSymbolTypeRegular</c>: the symbol of a named node.</summary>
    public const int NamedSymbol = 0;

    /// <summary><c>TSNode</c>.</summary>
    public struct Node
    {
        /// <summary><c>Context[0]</c> is the byte offset at which the node starts.</summary>
        public fixed uint Context[4];
        public nint Id;
        public nint Tree;
    }

    /// <summary><c>TSTreeCursor</c>.</summary>
    public struct Cursor
    {
        public nint Tree;
        public nint Id;
        public fixed uint Context[3];
    }

    /// <summary><c>TSQueryCapture</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Capture
    {
        public Node Node;
        public uint Index;
    }

    /// <summary><c>TSQueryMatch</c>.</summary>
    public struct Match
    {
        public uint Id;
        public ushort PatternIndex;
        public ushort CaptureCount;
        public Capture* Captures;
    }

    /// <summary><c>TSQueryPredicateStepType</c>.</summary>
    public enum StepType
    {
        Done,
        Capture,
        String,
    }

    /// <summary><c>TSQueryPredicateStep</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct PredicateStep
    {
        public StepType Type;
        public uint ValueId;
    }

    /// <summary><c>TSQueryError</c>.</summary>
    public enum QueryError
    {
        None,
        Syntax,
        NodeType,
        Field,
        Capture,
        Structure,
        Language,
    }

    /// <summary>The index of a node's first character. Reading it from the struct avoids a native call.</summary>
    public static int StartOf(Node node) => (int)(node.Context[0] / sizeof(char));

    /// <summary>The index just past a node's last character.</summary>
    public static int EndOf(Node node) => (int)(ts_node_end_byte(node) / sizeof(char));

    [LibraryImport(Library)]
    public static partial nint tree_sitter_bash();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_c_sharp();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_cpp();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_go();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_hcl();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_java();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_javascript();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_kotlin();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_php();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_python();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_ruby();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_rust();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_tsx();

    [LibraryImport(Library)]
    public static partial nint tree_sitter_typescript();

    [LibraryImport(Library)]
    public static partial nint ts_parser_new();

    [LibraryImport(Library)]
    public static partial void ts_parser_delete(nint parser);

    [LibraryImport(Library)]
    public static partial byte ts_parser_set_language(nint parser, nint language);

    [LibraryImport(Library)]
    public static partial void ts_parser_set_timeout_micros(nint parser, ulong limit);

    [LibraryImport(Library)]
    public static partial nint ts_parser_parse_string_encoding(
        nint parser,
        nint oldTree,
        char* text,
        uint bytes,
        int encoding
    );

    [LibraryImport(Library)]
    public static partial void ts_tree_delete(nint tree);

    [LibraryImport(Library)]
    public static partial Node ts_tree_root_node(nint tree);

    [LibraryImport(Library)]
    public static partial uint ts_language_symbol_count(nint language);

    [LibraryImport(Library)]
    public static partial nint ts_language_symbol_name(nint language, ushort symbol);

    [LibraryImport(Library)]
    public static partial int ts_language_symbol_type(nint language, ushort symbol);

    [LibraryImport(Library)]
    public static partial uint ts_language_field_count(nint language);

    [LibraryImport(Library)]
    public static partial nint ts_language_field_name_for_id(nint language, ushort field);

    [LibraryImport(Library)]
    public static partial uint ts_node_descendant_count(Node node);

    [LibraryImport(Library)]
    public static partial byte ts_node_has_error(Node node);

    [LibraryImport(Library)]
    public static partial Cursor ts_tree_cursor_new(Node node);

    [LibraryImport(Library)]
    public static partial void ts_tree_cursor_delete(Cursor* cursor);

    // These are called for every node and return quickly, so they skip the GC transition of a normal native call.
    [LibraryImport(Library), SuppressGCTransition]
    public static partial ushort ts_node_symbol(Node node);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial uint ts_node_end_byte(Node node);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial byte ts_node_is_extra(Node node);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial Node ts_tree_cursor_current_node(Cursor* cursor);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial ushort ts_tree_cursor_current_field_id(Cursor* cursor);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial byte ts_tree_cursor_goto_first_child(Cursor* cursor);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial byte ts_tree_cursor_goto_next_sibling(Cursor* cursor);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial byte ts_tree_cursor_goto_parent(Cursor* cursor);

    [LibraryImport(Library)]
    public static partial nint ts_query_new(
        nint language,
        byte* source,
        uint length,
        uint* errorOffset,
        QueryError* error
    );

    [LibraryImport(Library)]
    public static partial void ts_query_delete(nint query);

    [LibraryImport(Library)]
    public static partial uint ts_query_pattern_count(nint query);

    [LibraryImport(Library)]
    public static partial uint ts_query_capture_count(nint query);

    [LibraryImport(Library)]
    public static partial uint ts_query_start_byte_for_pattern(nint query, uint pattern);

    [LibraryImport(Library)]
    public static partial PredicateStep* ts_query_predicates_for_pattern(nint query, uint pattern, uint* count);

    [LibraryImport(Library)]
    public static partial byte* ts_query_capture_name_for_id(nint query, uint id, uint* length);

    [LibraryImport(Library)]
    public static partial byte* ts_query_string_value_for_id(nint query, uint id, uint* length);

    [LibraryImport(Library)]
    public static partial nint ts_query_cursor_new();

    [LibraryImport(Library)]
    public static partial void ts_query_cursor_delete(nint cursor);

    [LibraryImport(Library)]
    public static partial void ts_query_cursor_set_timeout_micros(nint cursor, ulong limit);

    [LibraryImport(Library)]
    public static partial void ts_query_cursor_exec(nint cursor, nint query, Node node);

    [LibraryImport(Library)]
    public static partial byte ts_query_cursor_next_match(nint cursor, Match* match);
}
