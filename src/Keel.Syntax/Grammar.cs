namespace Keel.Syntax;

/// <summary>The tree-sitter grammars that are linked into Keel.</summary>
public enum Grammar
{
    Bash,
    Cpp,
    CSharp,
    Go,
    Hcl,
    Java,
    JavaScript,
    Kotlin,
    Php,
    Python,
    Ruby,
    Rust,
    Tsx,
    TypeScript,
}

/// <summary>Finds the native tables of a <see cref="Grammar"/>, which tree-sitter calls a language.</summary>
internal static class GrammarTables
{
    public static nint Table(this Grammar grammar) =>
        grammar switch
        {
            Grammar.Bash => TreeSitter.tree_sitter_bash(),
            Grammar.Cpp => TreeSitter.tree_sitter_cpp(),
            Grammar.CSharp => TreeSitter.tree_sitter_c_sharp(),
            Grammar.Go => TreeSitter.tree_sitter_go(),
            Grammar.Hcl => TreeSitter.tree_sitter_hcl(),
            Grammar.Java => TreeSitter.tree_sitter_java(),
            Grammar.JavaScript => TreeSitter.tree_sitter_javascript(),
            Grammar.Kotlin => TreeSitter.tree_sitter_kotlin(),
            Grammar.Php => TreeSitter.tree_sitter_php(),
            Grammar.Python => TreeSitter.tree_sitter_python(),
            Grammar.Ruby => TreeSitter.tree_sitter_ruby(),
            Grammar.Rust => TreeSitter.tree_sitter_rust(),
            Grammar.Tsx => TreeSitter.tree_sitter_tsx(),
            Grammar.TypeScript => TreeSitter.tree_sitter_typescript(),
            _ => throw new ArgumentOutOfRangeException(nameof(grammar)),
        };
}
