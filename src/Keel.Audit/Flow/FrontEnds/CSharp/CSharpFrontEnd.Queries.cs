using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s query expressions.</summary>
internal sealed partial class CSharpFrontEnd
{
    /// <summary>Each clause adds a level of nesting that the general depth limit does not count.</summary>
    private const int MaxQueryClauses = 20;

    private static bool IsLoopClause(SyntaxNode clause) =>
        clause.Kind is "from_clause" or "let_clause" or "where_clause" or "order_by_clause";

    /// <summary>
    /// Lowers <c>from x in xs where ok(x) select f(x)</c> to a loop that appends to a list. Returns null for a query
    /// that joins or groups, whose result then holds the input of all its parts.
    /// </summary>
    private Block? TryLowerQuery(SyntaxNode node)
    {
        var clauses = node.Parts();
        if (clauses is not [.., { Kind: "select_clause" } selection] || clauses.Count > MaxQueryClauses)
        {
            return null;
        }

        clauses.RemoveAt(clauses.Count - 1);
        if (!clauses.TrueForAll(IsLoopClause))
        {
            return null;
        }

        List<Node> steps = [];
        var result = StoreInTemporary(ListOf(), steps);
        var code = AssignTo(new Element(result, Key: null, Extent.None), Lower(selection.Last), SyntaxNode.None);
        foreach (var clause in Enumerable.Reverse(clauses))
        {
            code = WrapInQueryClause(clause, code);
        }

        return BlockOf([.. steps, new Block([code], HasScope: true), result]);
    }

    private Node WrapInQueryClause(SyntaxNode clause, Node inner)
    {
        switch (clause.Kind)
        {
            case "from_clause":
                var variable = AssignTo(NameOf(clause["name"]), LoopValue, clause, Binding.Block);
                return new ForEach(Lower(clause.Last), BlockOf(variable, inner));
            case "let_clause":
                return BlockOf(AssignTo(NameOf(clause.First), Lower(clause.Last), clause, Binding.Block), inner);
            case "where_clause":
                return new If(Lower(clause.Last), inner, Else: Node.Unknown);
            default:
                return BlockOf(WithoutData(LowerAll(clause.Parts())), inner);
        }
    }
}
