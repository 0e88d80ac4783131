using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's ways to change a string in place, and the variables that a match sets.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>The variable that holds the text which was last matched against a regular expression.</summary>
    private const string LastMatch = "<last match>";

    /// <summary>Whether the file reads <c>$1</c> or the like, so that matches must be recorded.</summary>
    private bool _readsMatches;

    private static bool IsMatchVariable(ReadOnlySpan<char> name) => name is ['$', (>= '1' and <= '9') or '~' or '&'];

    private static bool IsVariable(Node node) => node is Name or Member { Target: Name { Text: "this" } };

    private static bool ChangesTextInPlace(ReadOnlySpan<char> method) =>
        method
            is "sub!"
                or "gsub!"
                or "tr!"
                or "delete!"
                or "strip!"
                or "squish!"
                or "chomp!"
                or "downcase!"
                or "upcase!";

    /// <summary>Lowers <c>a &lt;&lt; b &lt;&lt; c</c> to two appends to <c>a</c>, if that is a variable.</summary>
    private static Node LowerAppend(Node left, Node right, Extent at)
    {
        var earlier = left is Block { Nodes: [.., var last] } ? last : left;
        if (earlier is not Call { Callee: Member { Name: "<<", Target: var variable } } || !IsVariable(variable))
        {
            return new Call(new Member(left, "<<", at), [new Item(right)], at);
        }

        return BlockOf(left, new Call(new Member(variable, "<<", at), [new Item(right)], at));
    }

    /// <summary>Lowers <c>text.sub!(a, b)</c> to <c>text = text.sub(a, b)</c>.</summary>
    private Node WithChangeInPlace(Call call, SyntaxNode node)
    {
        if (call.Callee is not Member method || !ChangesTextInPlace(method.Name) || !IsVariable(method.Target))
        {
            return call;
        }

        return AssignTo(method.Target, call with { Callee = method with { Name = method.Name[..^1] } }, node);
    }

    /// <summary>Makes a call that matches a regular expression also record the text for <c>$1</c>.</summary>
    private Node WithMatchRecorded(Call call)
    {
        if (
            !_readsMatches
            || call is not { Callee: Member { Name: "=~" or "match" or "match?" } method, Arguments: [var other] }
        )
        {
            return call;
        }

        List<Node> steps = [];
        var receiver = StoreInTemporary(method.Target, steps);
        var argument = StoreInTemporary(other.Value, steps);
        steps.Add(DeclareLocal(LastMatch, new Opaque([receiver, argument])));
        return BlockOf([.. steps, new Call(method with { Target = receiver }, [new Item(argument)], call.At)]);
    }
}
