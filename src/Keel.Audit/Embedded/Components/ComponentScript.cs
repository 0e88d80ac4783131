using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Embedded.Components;

/// <summary>One script of a component, parsed so that its nodes have their positions in the component's file.</summary>
internal sealed class ComponentScript : IDisposable
{
    private readonly SyntaxTree _tree;

    /// <param name="extension">That of a file in the script's language.</param>
    public ComponentScript(string source, Extent content, string extension)
    {
        Content = content;
        var padded = string.Concat(new string(' ', content.Start), source.Slice(content));
        _tree = new SourceFile($"script{extension}", padded).Parse()!;
        Statements = _tree.Root.Parts();
    }

    public Extent Content { get; }

    public List<SyntaxNode> Statements { get; }

    /// <summary>The variables of the top level, each with its pattern and its initial value.</summary>
    public IEnumerable<SyntaxNode> Declarators => Statements.SelectMany(DeclaratorsOf);

    public static List<SyntaxNode> DeclaratorsOf(SyntaxNode statement) =>
        WithoutExport(statement).ChildrenOfKind("variable_declarator");

    /// <summary>The names that a statement of the top level imports or declares.</summary>
    public static IEnumerable<string> NamesDeclaredBy(SyntaxNode statement)
    {
        if (statement.Kind == "import_statement")
        {
            return NamesIn(statement);
        }

        var name = WithoutExport(statement)["name"];
        if (name.Exists)
        {
            return [name.Text];
        }

        return DeclaratorsOf(statement).SelectMany(declarator => NamesIn(declarator["name"]));
    }

    public static IEnumerable<string> NamesIn(SyntaxNode node) => VariablesIn(node).Select(variable => variable.Text);

    /// <summary>The variables that occur in a pattern or in an expression.</summary>
    public static IEnumerable<SyntaxNode> VariablesIn(SyntaxNode node)
    {
        string[] kinds = ["identifier", "shorthand_property_identifier", "shorthand_property_identifier_pattern"];
        return node.Kind == "identifier" ? [node] : kinds.SelectMany(node.Descendants);
    }

    /// <summary>Replaces each initial value that reads the props with the parameter that holds them.</summary>
    public IEnumerable<Edit> ReplaceReadsOfProps(Func<SyntaxNode, bool> readsProps) =>
        Declarators
            .Select(declarator => declarator["value"])
            .Where(readsProps)
            .Select(value => new Edit(value.ToExtent(), ComponentFunction.Props));

    public void WriteTo(CodeWriter code, IEnumerable<Edit> edits)
    {
        code.Copy(Content, edits.OrderBy(edit => (edit.At.Start, edit.At.End)));
        code.Write("\n;\n");
    }

    public void Dispose() => _tree.Dispose();

    private static SyntaxNode WithoutExport(SyntaxNode statement) =>
        statement.Kind == "export_statement" ? statement["declaration"] : statement;
}
