using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's types, modifiers and annotations.</summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>The question marks and parentheses around a type that are looked through. Real code has two.</summary>
    private const int MaxTypeWrappers = 4;

    /// <summary>The types that are compiled to one of Java's, and that models know by that name.</summary>
    private static readonly Dictionary<string, string> JavaTypeNames = new()
    {
        ["Int"] = "Integer",
        ["MutableCollection"] = "Collection",
        ["MutableList"] = "List",
        ["MutableMap"] = "Map",
        ["MutableSet"] = "Set",
    };

    private static bool IsType(SyntaxNode node) => node.Kind.EndsWith("_type", StringComparison.Ordinal);

    /// <summary>The type in <c>name: Type</c>, or the result type of a function.</summary>
    private static SyntaxNode DeclaredTypeOf(SyntaxNode declaration) => PartAfter(declaration, ":");

    /// <summary>The <c>Type</c> in <c>fun Type.name()</c>, <c>val Type.name</c> or <c>Type.() -&gt; Unit</c>.</summary>
    private static SyntaxNode ReceiverTypeOf(SyntaxNode declaration)
    {
        var dot = declaration.Child(".");
        return dot.Exists ? declaration.Parts().FindLast(part => part.End <= dot.Start && IsType(part)) : default;
    }

    private static SyntaxNode WithoutWrappers(SyntaxNode type)
    {
        for (var count = 0; count < MaxTypeWrappers && type.Kind is "nullable_type" or "parenthesized_type"; count++)
        {
            type = type.Last;
        }

        return type;
    }

    /// <summary>Null where the type says nothing about the value, as for <c>Any</c> or a function type.</summary>
    private static Node? LowerType(SyntaxNode type)
    {
        var plain = WithoutWrappers(type);
        if (plain.Kind != "user_type")
        {
            return null;
        }

        return TypeNamed(string.Join('.', plain.ChildrenOfKind("identifier").Select(TextOf)), ExtentOf(plain));
    }

    private static Node? TypeNamed(string name, Extent at)
    {
        // By convention, only a type parameter has a name of one letter.
        if (name is "Any" or "Unit" or "Nothing" || name.Length == 1)
        {
            return null;
        }

        return DottedName(JavaTypeNames.GetValueOrDefault(name, name), at);
    }

    /// <summary>Lowers the type of a declaration. For a collection, the result includes the item type.</summary>
    private static Node? LowerDeclaredType(SyntaxNode type)
    {
        if (LowerType(type) is not { } lowered)
        {
            return null;
        }

        var itemType = WithoutWrappers(type).Child("type_arguments").First.Last;
        return WithItemType(lowered, LowerType(itemType));
    }

    private static LocalName DescribeLocal(SyntaxNode type, bool isReassignable = false)
    {
        var plain = WithoutWrappers(type);
        if (plain.Kind != "function_type" || !ReceiverTypeOf(plain).Exists)
        {
            return new LocalName(isReassignable);
        }

        return new LocalName(isReassignable, plain.Child("function_type_parameters").Parts().Count);
    }

    private static bool HasModifier(SyntaxNode declaration, string modifier) =>
        declaration.Child("modifiers").Parts().Exists(part => part.Span.SequenceEqual(modifier));

    private static bool IsPublic(SyntaxNode declaration) =>
        !declaration.Child("modifiers").Has("visibility_modifier") || HasModifier(declaration, "public");

    private static List<SyntaxNode> AnnotationsOf(SyntaxNode declaration) =>
        declaration.Child("modifiers").ChildrenOfKind("annotation");

    private static string[] NamesOfAnnotations(List<SyntaxNode> annotations) =>
        [.. annotations.Select(NameOfAnnotation)];

    private Node[] LowerAnnotations(List<SyntaxNode> annotations) => [.. annotations.Select(LowerAnnotation)];

    /// <summary>Lowers <c>@Name(key = value)</c> to the call <c>Name(key: value)</c>.</summary>
    private Call LowerAnnotation(SyntaxNode annotation)
    {
        var name = NameOfAnnotation(annotation);
        var arguments = LowerArguments(annotation.Last.Child("value_arguments").Parts(), label: name);
        return new Call(DottedName(name, ExtentOf(annotation)), arguments, ExtentOf(annotation));
    }

    private static string NameOfAnnotation(SyntaxNode annotation)
    {
        var body = annotation.Last;
        return body.Kind == "constructor_invocation" ? body.First.Text : body.Text;
    }
}
