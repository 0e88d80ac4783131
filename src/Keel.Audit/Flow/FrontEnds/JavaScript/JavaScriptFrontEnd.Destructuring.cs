using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's variables, and assignments to patterns such as <c>{ a, b: [c] }</c>.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    /// <summary>
    /// Lowers a <c>var</c> declaration, which is scoped to its function. <c>let</c> and <c>const</c> are scoped to
    /// their block.
    /// </summary>
    private Block LowerVar(SyntaxNode node)
    {
        List<Node> steps = [];
        foreach (var declarator in node.Parts())
        {
            steps.Add(LowerDeclarator(declarator, Binding.Function));
        }

        return BlockOf([.. steps]);
    }

    private Node LowerDeclarator(SyntaxNode node, Binding binding)
    {
        var target = node["name"];
        if (target.Kind != "identifier")
        {
            return AssignToPattern(target, Lower(node["value"]), node, binding);
        }

        var value = LowerNamedValue(node["value"], target);
        return AssignTo(NameOf(target), value, node, binding, LowerType(node["type"]));
    }

    /// <param name="target">A pattern, or anything else that can be assigned to.</param>
    /// <param name="whole">The code that a report points to.</param>
    private Node AssignToPattern(SyntaxNode target, Node value, SyntaxNode whole, Binding binding) =>
        WithDepthLimit(() =>
            target.Kind switch
            {
                "object_pattern" => DestructureObject(target, value, binding),
                "array_pattern" => DestructureArray(target, value, binding),
                "assignment_pattern" or "object_assignment_pattern" => AssignWithDefault(target, value, whole, binding),
                _ => AssignTo(Lower(target), value, whole, binding),
            }
        );

    /// <summary>Lowers <c>{ a, b: c } = value</c> to <c>{ t = value; a = t.a; c = t["b"] }</c>.</summary>
    private Block DestructureObject(SyntaxNode pattern, Node value, Binding binding)
    {
        List<Node> steps = [];
        var source = StoreInTemporary(value, steps);
        foreach (var part in pattern.Parts())
        {
            switch (part.Kind)
            {
                case "pair_pattern":
                    var entry = new Element(source, LowerKey(part["key"]), ExtentOf(part));
                    steps.Add(AssignToPattern(part["value"], entry, part, binding));
                    break;
                case "rest_pattern":
                    steps.Add(AssignToPattern(part.First, RestOfObject(pattern, source), part, binding));
                    break;
                default:
                    var name = part.Kind == "object_assignment_pattern" ? part["left"] : part;
                    steps.Add(AssignToPattern(part, MemberOf(source, name, part), part, binding));
                    break;
            }
        }

        return BlockOf([.. steps]);
    }

    /// <summary>
    /// Builds the value of <c>rest</c> in <c>{ a, b, ...rest }</c> as <c>$without(source, "a", "b")</c>. The library
    /// models define <c>$without</c>.
    /// </summary>
    private Call RestOfObject(SyntaxNode pattern, Node source)
    {
        List<Item> arguments = [new Item(source)];
        foreach (var taken in pattern.Parts().SkipLast(1))
        {
            var key = taken["key"].Exists ? taken["key"] : taken;
            arguments.Add(new Item(LowerKey(key)));
        }

        return new Call(new Name("$without"), [.. arguments], Extent.None);
    }

    /// <summary>Lowers <c>[a, ...rest] = value</c> to <c>{ t = value; a = t[0]; rest = t[1..] }</c>.</summary>
    private Block DestructureArray(SyntaxNode pattern, Node value, Binding binding)
    {
        List<Node> steps = [];
        var source = StoreInTemporary(value, steps);
        foreach (var part in pattern.Parts())
        {
            var index = new Literal(CountCommasBefore(part, pattern));
            if (part.Kind == "rest_pattern")
            {
                steps.Add(AssignToPattern(part.First, new Slice(source, index, To: Node.Null), part, binding));
            }
            else
            {
                steps.Add(AssignToPattern(part, new Element(source, index, ExtentOf(part)), part, binding));
            }
        }

        return BlockOf([.. steps]);
    }

    /// <summary>The pattern <c>a = fallback</c> assigns <c>value ?? fallback</c> to <c>a</c>.</summary>
    private Node AssignWithDefault(SyntaxNode pattern, Node value, SyntaxNode whole, Binding binding)
    {
        var valueOrDefault = ApplyOperator("??", value, Lower(pattern["right"]), pattern);
        return AssignToPattern(pattern["left"], valueOrDefault, whole, binding);
    }
}
