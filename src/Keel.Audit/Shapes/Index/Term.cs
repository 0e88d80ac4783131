using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// One occurrence of a node in a file. A node may be shared by several places and knows nothing of its surroundings,
/// while a term knows its parent, its function and the variable that it names.
/// </summary>
internal sealed class Term(Node node, Term? parent, Routine routine)
{
    public Node Node => node;

    /// <summary>Null for the body of a function, the initial value of a field, and the top level of the file.</summary>
    public Term? Parent => parent;

    /// <summary>The innermost function around this term, or the top level.</summary>
    public Routine Routine => routine;

    /// <summary>The terms of the node's parts, in the order of <see cref="NodeParts"/>.</summary>
    public Term[] Children { get; set; } = [];

    /// <summary>What a name or a member refers to. It is null for any other node.</summary>
    public Variable? Variable { get; set; }

    /// <summary>The function that a lambda defines. It is null for any other node.</summary>
    public Routine? Defines { get; set; }

    /// <summary>The position of this term, or else of the nearest term around it that has one.</summary>
    public Extent At => Ancestry().Select(term => term.OwnExtent).FirstOrDefault(extent => extent.End > 0);

    /// <summary>The text of a string literal, and otherwise null.</summary>
    public string? Text => node is Literal { Value: string text } ? text : null;

    /// <summary>The name of a variable, or the last name of a member. It is empty for any other node.</summary>
    public string Name =>
        node switch
        {
            Name name => name.Text,
            Member member => member.Name,
            _ => "",
        };

    public bool IsCallee => parent?.Node is Call && parent.Children[0] == this;

    public bool IsAssignedTo => parent?.Node is Assign && parent.Children[0] == this;

    private Extent OwnExtent => node is LocatedNode located ? located.At : Extent.None;

    /// <summary>The term of one of the node's own parts.</summary>
    public Term this[Node part] => Array.Find(Children, child => ReferenceEquals(child.Node, part))!;

    /// <summary>This term and the terms around it, from the inside out, as far as its function's body.</summary>
    public IEnumerable<Term> Ancestry()
    {
        for (var term = this; term is not null; term = term.Parent)
        {
            yield return term;
        }
    }

    /// <summary>This term and all the terms in it, in the order of the source. It does not enter functions.</summary>
    public IEnumerable<Term> Subtree()
    {
        var pending = new Stack<Term>([this]);
        while (pending.TryPop(out var term))
        {
            yield return term;
            for (var i = term.Children.Length - 1; i >= 0; i--)
            {
                pending.Push(term.Children[i]);
            }
        }
    }

    /// <summary>The term that a chain of members, elements and calls starts with: <c>a</c> in <c>a.b().c</c>.</summary>
    public Term Root()
    {
        var term = this;
        while (term.Node is Member or Element or Call)
        {
            term = term.Children[0];
        }

        return term;
    }
}
