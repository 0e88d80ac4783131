using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>
/// C#'s properties and indexers. Each becomes a field, and each accessor that has a body becomes a method as well.
/// </summary>
internal sealed partial class CSharpFrontEnd
{
    private void AddProperty(ClassDefinition definition, SyntaxNode property, string name)
    {
        var isExpressionBodied = property["value"].Kind == "arrow_expression_clause";
        var writtenValue = isExpressionBodied ? null : LowerPropertyInitializer(property);
        var initial = LowerBoundValue(property) ?? writtenValue;
        var type = LowerDeclaredType(property["type"]);
        definition.Fields[name] = new Field(type, initial, IsStatic: HasModifier(property, "static"))
        {
            AnnotationText = AnnotationTextOf(property.ChildrenOfKind("attribute_list")),
        };
        if (TryLowerGeneratedRegex(property) is { } generatedBody)
        {
            var getter = BeginFunction(name, property);
            getter.Body = generatedBody;
            getter.IsGetter = true;
            getter.IsStatic = HasModifier(property, "static");
            definition.AddMethod(EndFunction());
            return;
        }

        if (isExpressionBodied)
        {
            definition.AddMethod(LowerGetter(name, property, accessor: property, body: property["value"]));
            return;
        }

        foreach (var accessor in property["accessors"].Parts())
        {
            AddAccessor(definition, name, property, accessor);
        }
    }

    private Node? LowerPropertyInitializer(SyntaxNode property)
    {
        var value = property["value"];
        if (value.Kind == "implicit_object_creation_expression")
        {
            return LowerNew(value, property["type"]);
        }

        return LowerIfPresent(value);
    }

    /// <summary>
    /// Lowers <c>[FromQuery]</c> on a property to the call <c>@.FromQuery()</c>, so that a library model can describe
    /// the value that the framework assigns to the property. Returns null for a property without attributes.
    /// </summary>
    private static Opaque? LowerBoundValue(SyntaxNode property)
    {
        var attributes = AttributeNames(property);
        if (attributes.Length == 0)
        {
            return null;
        }

        var at = ExtentOf(property["name"]);
        List<Node> calls = [];
        foreach (var attribute in attributes)
        {
            calls.Add(new Call(DottedName($"@.{attribute}", at), Arguments: [], at));
        }

        return new Opaque([.. calls]);
    }

    private void AddAccessor(ClassDefinition definition, string name, SyntaxNode property, SyntaxNode accessor)
    {
        var isGetter = accessor["name"].Span is "get";
        if (!isGetter)
        {
            // A serializer or a model binder may call any setter, so the initial value is not a constant.
            Unit.ReassignedNames.Add(name);
        }

        var body = accessor["body"];
        if (!body.Exists)
        {
            return;
        }

        var method = isGetter ? LowerGetter(name, property, accessor, body) : LowerSetter(name, property, accessor);
        definition.AddMethod(method);
    }

    private Function LowerGetter(string name, SyntaxNode property, SyntaxNode accessor, SyntaxNode body)
    {
        var getter = BeginFunction(name, accessor);
        getter.Parameters = LowerParameters(property["parameters"]);
        getter.Body = LowerFunctionBody(body);
        getter.IsGetter = name != Function.Indexer;
        getter.IsStatic = HasModifier(property, "static");
        getter.IsPublic = false;
        return EndFunction();
    }

    private Function LowerSetter(string name, SyntaxNode property, SyntaxNode accessor)
    {
        var setter = BeginFunction(Function.SetterName(name), accessor);
        setter.Parameters = [.. LowerParameters(property["parameters"]), new Parameter("value", Extent.None)];
        setter.Body = LowerFunctionBody(accessor["body"]);
        setter.IsStatic = HasModifier(property, "static");
        setter.IsPublic = false;
        return EndFunction();
    }
}
