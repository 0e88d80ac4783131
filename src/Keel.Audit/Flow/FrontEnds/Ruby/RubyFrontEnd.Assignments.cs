using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's assignments.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>Lowers a compound assignment. For example, <c>a ||= b</c> becomes <c>a = a || b</c>.</summary>
    private Node LowerOperatorAssignment(SyntaxNode node)
    {
        var symbol = node["operator"].Text.TrimEnd('=');
        var value = ApplyOperator(symbol, Lower(node["left"]), Lower(node["right"]), node);
        return AssignToTargets(node["left"], value, node);
    }

    /// <param name="target">One target, or several such as <c>a, (b, c)</c>.</param>
    /// <param name="whole">The code that a report points to.</param>
    private Node AssignToTargets(SyntaxNode target, Node value, SyntaxNode whole) =>
        WithDepthLimit(() =>
            target.Kind switch
            {
                "identifier" => AssignToLocal(target, value, whole),
                "constant" or "global_variable" => AssignToGlobal(target, value, whole),
                "call" => AssignToAttribute(target, value, whole),
                "rest_assignment" => AssignToTargets(target.First, value, whole),
                "left_assignment_list" or "destructured_left_assignment" => Destructure(target, value, whole),
                "destructured_parameter" => Destructure(target, value, whole),
                _ => AssignTo(Lower(target), value, whole),
            }
        );

    /// <summary>The first assignment to a name declares it.</summary>
    private Node AssignToLocal(SyntaxNode variable, Node value, SyntaxNode whole)
    {
        var name = NameOf(variable);
        var isNew = _locals.Add(name.Text);
        return AssignTo(name, value, whole, isNew ? Binding.Function : Binding.Existing);
    }

    private Node AssignToGlobal(SyntaxNode name, Node value, SyntaxNode whole)
    {
        if (CurrentFunction is null)
        {
            return DeclareShared(name.Text, value);
        }

        if (name.Kind == "global_variable")
        {
            _assignedGlobals.Add(name.Text);
        }

        return AssignTo(NameOf(name), value, whole);
    }

    /// <summary>The grammar gives the target of <c>user.name = x</c> as a call.</summary>
    private Node AssignToAttribute(SyntaxNode call, Node value, SyntaxNode whole) =>
        AssignTo(MemberOf(Lower(call["receiver"]), call["method"], call), value, whole);

    /// <summary>Lowers <c>a, *b = value</c> to <c>{ t = value; a = t[0]; b = t[1..] }</c>.</summary>
    private Block Destructure(SyntaxNode list, Node value, SyntaxNode whole)
    {
        List<Node> steps = [];
        var source = StoreInTemporary(value, steps);
        var targets = list.Parts();
        var restIndex = targets.FindIndex(target => target.Kind == "rest_assignment");
        foreach (var (index, target) in targets.Index())
        {
            var isAfterRest = restIndex >= 0 && index > restIndex;
            Node share = ElementAt(source, isAfterRest ? index - targets.Count : index);
            if (index == restIndex)
            {
                var end = index == targets.Count - 1 ? Node.Null : new Literal(index + 1L - targets.Count);
                share = new Slice(source, new Literal((long)index), end);
            }

            steps.Add(AssignToTargets(target, share, whole));
        }

        return BlockOf([.. steps]);
    }
}
