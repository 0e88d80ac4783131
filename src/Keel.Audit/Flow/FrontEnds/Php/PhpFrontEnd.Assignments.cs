using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's assignments, and its statements about variables.</summary>
internal sealed partial class PhpFrontEnd
{
    /// <param name="target">One target, or several such as <c>[$a, $b]</c> or <c>list($a, $b)</c>.</param>
    /// <param name="whole">The code that a report points to.</param>
    private Node AssignToTargets(SyntaxNode target, Node value, SyntaxNode whole) =>
        WithDepthLimit(() =>
            target.Kind switch
            {
                "list_literal" or "array_creation_expression" => Destructure(target, value, whole),
                "dynamic_variable_name" => AssignToNamedVariable(target.Last, value),
                _ => AssignTo(Lower(target), value, whole, Binding.Function),
            }
        );

    /// <summary>Lowers <c>[$a, $b] = value</c> to <c>{ t = value; $a = t[0]; $b = t[1] }</c>.</summary>
    private Block Destructure(SyntaxNode list, Node value, SyntaxNode whole)
    {
        List<Node> steps = [];
        var source = StoreInTemporary(value, steps);
        foreach (var (target, key) in TargetsWithKeys(list))
        {
            steps.Add(AssignToTargets(target, new Element(source, key, Extent.None), whole));
        }

        return BlockOf([.. steps]);
    }

    private IEnumerable<(SyntaxNode Target, Node Key)> TargetsWithKeys(SyntaxNode list)
    {
        var parts = list.Parts();

        // In "list('a' => $a)", the children alternate: key, target, key, target.
        if (list.Has("=>"))
        {
            for (var i = 0; i + 1 < parts.Count; i += 2)
            {
                yield return (parts[i + 1], Lower(parts[i]));
            }

            yield break;
        }

        foreach (var part in parts)
        {
            var target = part.Kind == "array_element_initializer" ? part.Last : part;
            var key = part.Has("=>") ? Lower(part.First) : new Literal(CountCommasBefore(part, list));
            yield return (target, key);
        }
    }

    /// <summary><c>$a = &amp;$b</c> makes an alias. A reference to anything but a variable counts as a copy.</summary>
    private Node LowerReferenceAssignment(SyntaxNode node)
    {
        var left = node["left"];
        var right = node["right"];
        if (left.Kind == "variable_name" && right.Kind == "variable_name")
        {
            return new Alias(left.Text, right.Text);
        }

        return AssignToTargets(left, Lower(right), node);
    }

    /// <summary>Lowers <c>$$name = value</c> to what <c>extract([$name =&gt; value])</c> does.</summary>
    private Call AssignToNamedVariable(SyntaxNode name, Node value) =>
        CallTo("$assign", SyntaxNode.None, new Collection([new Item(value, Lower(name))], IsList: false));

    private Block LowerGlobal(SyntaxNode node)
    {
        List<Node> aliases = [];
        foreach (var variable in node.Parts())
        {
            var name = variable.Text;
            Unit.ReassignedNames.Add(name);
            aliases.Add(new Alias(name, name, IsGlobal: true));
        }

        return BlockOf([.. aliases]);
    }

    /// <summary>
    /// A static variable is an alias of a hidden global one. It may get its initial value, or keep what an earlier
    /// call has left in it.
    /// </summary>
    private Block LowerStaticVariable(SyntaxNode node)
    {
        var name = node["name"].Text;
        var alias = new Alias(name, $"<static {_currentClassName} {CurrentFunction?.Name} {name}>", IsGlobal: true);
        var initialize = AssignToTargets(node["name"], Lower(node["value"]), node);
        return BlockOf(alias, new If(Node.Unknown, initialize, Else: Node.Unknown));
    }

    private Block LowerUnset(SyntaxNode node) =>
        BlockOf([.. node.Parts().Select(target => AssignToTargets(target, Node.Null, whole: target))]);
}
