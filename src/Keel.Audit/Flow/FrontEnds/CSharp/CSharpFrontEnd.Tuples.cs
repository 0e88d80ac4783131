using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s tuples. A tuple is a list, which also has each named element as a member.</summary>
internal sealed partial class CSharpFrontEnd
{
    /// <summary>
    /// The name that an element has in the source: the one before its colon, or that of its variable.
    /// </summary>
    private static SyntaxNode NameOfElement(SyntaxNode argument)
    {
        if (argument["name"].Exists)
        {
            return argument["name"];
        }

        return argument.Last.Kind == "identifier" ? argument.Last : SyntaxNode.None;
    }

    /// <summary>The tuple in a type such as <c>Task&lt;(string A, int B)?&gt;</c>, or an absent node.</summary>
    private static SyntaxNode TupleTypeIn(SyntaxNode type)
    {
        var result = type.Kind == "generic_name" && IsTask(type) ? FirstTypeArgument(type) : type;
        var plain = result.Kind == "nullable_type" ? result["type"] : result;
        return plain.Kind == "tuple_type" ? plain : SyntaxNode.None;
    }

    private Node LowerTuple(SyntaxNode node) =>
        WithElementNames(ListOf(LowerAll(node.Parts())), node.Parts().ConvertAll(NameOfElement));

    /// <summary>Gives a value the names of the elements of its declared type, if that is a tuple.</summary>
    private Node WithNamesOfType(Node value, SyntaxNode type) =>
        WithElementNames(value, TupleTypeIn(type).Parts().ConvertAll(element => element["name"]));

    private Node WithElementNames(Node value, List<SyntaxNode> names)
    {
        if (!names.Exists(name => name.Exists))
        {
            return value;
        }

        List<Node> steps = [];
        var tuple = StoreInTemporary(value, steps);
        foreach (var (index, name) in names.Index().Where(entry => entry.Item.Exists))
        {
            steps.Add(new Assign(new Member(tuple, name.Text, Extent.None), ElementAt(tuple, index), Extent.None));
        }

        return BlockOf([.. steps, tuple]);
    }

    /// <summary>Lowers <c>a.b</c>. The members <c>Item1</c> to <c>Item7</c> are the elements of a tuple.</summary>
    private Node LowerMemberAccess(SyntaxNode node)
    {
        var target = Lower(node["expression"]);
        var name = SimpleName(node["name"]);
        if (name.Span is ['I', 't', 'e', 'm', >= '1' and <= '7' and var digit])
        {
            return new Element(target, new Literal((long)(digit - '1')), ExtentOf(node));
        }

        return MemberOf(target, name, node);
    }
}
