using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>
/// Lowers JSX. JSX escapes the content that it renders, so an element carries none of its children's data. Untrusted
/// input can do harm only through an attribute, or through what a component does with its properties.
/// </summary>
internal sealed partial class JavaScriptFrontEnd
{
    private Node LowerJsxElement(SyntaxNode node)
    {
        var tag = LowerJsxTag(node["open_tag"]);

        // Only the opening and closing tags have a field name in the grammar, so the other parts are the content.
        var children = node.Parts().FindAll(part => part.FieldName is null && part.Kind != "jsx_text");
        return WithoutData([tag, .. LowerAll(children)]);
    }

    /// <summary>
    /// The component <c>&lt;Card title={x}&gt;</c> becomes the call <c>Card({ title: x })</c>. The HTML element
    /// <c>&lt;a href={x}&gt;</c> becomes <c>$jsx.a.href(x)</c>, which a library model can name as a sink.
    /// </summary>
    private Block LowerJsxTag(SyntaxNode tag)
    {
        var attributes = new Collection([.. tag.Fields("attribute").Select(LowerJsxAttribute)], IsList: false);
        List<Node> steps = [];
        var properties = StoreInTemporary(attributes, steps);
        var name = tag["name"];
        var isComponent = !name.Span.IsEmpty && !char.IsAsciiLetterLower(name.Span[0]);
        if (isComponent)
        {
            var render = new Call(Lower(name), [new Item(properties)], ExtentOf(name));
            return BlockOf([.. steps, render]);
        }

        foreach (
            var attribute in tag.ChildrenOfKind("jsx_attribute").Where(attribute => attribute.Has("jsx_expression"))
        )
        {
            var attributeName = attribute.First;
            var setter = DottedName($"$jsx.{name.Text}.{attributeName.Text}", ExtentOf(attribute));
            var value = MemberOf(properties, attributeName, attribute);
            steps.Add(new Call(setter, [new Item(value)], ExtentOf(attribute)));
        }

        return BlockOf([.. steps]);
    }

    private Item LowerJsxAttribute(SyntaxNode attribute)
    {
        var isSpread = attribute.Kind != "jsx_attribute";
        if (isSpread)
        {
            return LowerItem(attribute.First);
        }

        var value = attribute.Has("=") ? Lower(attribute.Last) : Node.True;
        return new Item(value, new Literal(attribute.First.Text));
    }
}
