using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>Members that the compiler or Lombok writes: the end of a compact constructor, and builders.</summary>
internal sealed partial class JavaFrontEnd
{
    private const string BuilderClass = "<builder>";

    /// <summary>Whether a class has Lombok's builder, with no option that changes the names of its methods.</summary>
    private static bool HasPlainBuilder(SyntaxNode declaration)
    {
        var markers = declaration.Child("modifiers").ChildrenOfKind("marker_annotation");
        return markers.Exists(marker => marker["name"].Span is "Builder" or "lombok.Builder")
            && !declaration.Span.Contains("Singular", StringComparison.Ordinal)
            && !declaration["body"].Has("class_declaration");
    }

    private static Member BuilderField(string name) => new(Node.This, $"<{name}>", Extent.None);

    /// <summary>A compact constructor takes the record's components, and ends by storing them in the fields.</summary>
    private Function LowerCompactConstructor(SyntaxNode member)
    {
        var record = member.Parent.Parent;
        var constructor = BeginFunction(Function.Constructor, member);
        constructor.Parameters = LowerParameters(record["parameters"]);
        var stores = constructor.Parameters.Select(parameter => CopyParameterToField(parameter.Name));
        constructor.Body = BlockOf([Lower(member["body"]), .. stores]);
        return EndFunction();
    }

    /// <summary>Adds the method <c>builder</c>, and a class with a method for each field and <c>build</c>.</summary>
    private void AddBuilder(ClassDefinition definition)
    {
        var fields = definition.Fields.Where(field => !field.Value.IsStatic).Select(field => field.Key).ToList();
        var builder = new ClassDefinition(BuilderClass);
        Unit.Classes.Add(builder);
        foreach (var field in fields)
        {
            var store = new Assign(BuilderField(field), new Name(field), Extent.None);
            var parameter = new Parameter(field, Extent.None);
            builder.AddMethod(GenerateMethod(field, [parameter], BlockOf(store, Node.This)));
        }

        var arguments = fields.ConvertAll(field => new Item(BuilderField(field), new Literal(field)));
        var built = new Call(new Name(definition.Name), [.. arguments], Extent.None, IsNew: true);
        builder.AddMethod(GenerateMethod("build", parameters: [], built));
        definition.Fields[BuilderClass] = new Field(Type: null, new ClassNode(builder), IsStatic: true);

        var emptyBuilder = new Call(new Name(BuilderClass), Arguments: [], Extent.None, IsNew: true);
        var factory = GenerateMethod("builder", parameters: [], emptyBuilder);
        factory.IsStatic = true;
        definition.AddMethod(factory);
    }

    private Function GenerateMethod(string name, Parameter[] parameters, Node result)
    {
        var method = BeginFunction(name, SyntaxNode.None);
        method.Parameters = parameters;
        method.Body = BlockOf(new Jump(JumpKind.Return, result));
        method.IsPublic = false;
        return EndFunction();
    }
}
