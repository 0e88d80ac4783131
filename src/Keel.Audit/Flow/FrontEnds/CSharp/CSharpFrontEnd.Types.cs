using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s names of types.</summary>
internal sealed partial class CSharpFrontEnd
{
    /// <summary>In syntax nodes. It bounds the recursion through <c>Task&lt;Task&lt;...&gt;&gt;</c>.</summary>
    private const int MaxTaskTypeSize = 100;

    /// <summary>Null where the type says nothing about the value, as for <c>var</c>, an array or a tuple.</summary>
    private static Node? LowerType(SyntaxNode type) =>
        type.Kind switch
        {
            // An await is lowered to its operand, so a task stands for its result.
            "generic_name" when IsTask(type) => LowerType(FirstTypeArgument(type)),
            "identifier" or "predefined_type" or "generic_name" when type.Span is not "var" => NameOf(SimpleName(type)),
            "qualified_name" => LowerQualifiedType(type),
            "alias_qualified_name" => LowerType(type["name"]),
            "nullable_type" or "ref_type" or "scoped_type" => LowerType(type["type"]),
            "primary_constructor_base_type" => LowerType(type["type"]),
            _ => null,
        };

    /// <summary>The type of a field or parameter, with that of its items for an array or a collection.</summary>
    private static Node? LowerDeclaredType(SyntaxNode type)
    {
        var plain = type.Kind == "nullable_type" ? type["type"] : type;
        if (plain.Kind == "array_type")
        {
            return WithItemType(type: null, LowerType(plain["type"]));
        }

        var itemType = plain.Kind == "generic_name" ? LowerType(FirstTypeArgument(plain)) : null;
        return WithItemType(LowerType(plain), itemType);
    }

    private static Node LowerQualifiedType(SyntaxNode type)
    {
        var dotted = WithoutTypeArguments(type.Text).Replace("global::", "");
        return DottedName(dotted, ExtentOf(type));
    }

    private static bool IsTask(SyntaxNode genericName) =>
        genericName.First.Span is "Task" or "ValueTask" && genericName.Size < MaxTaskTypeSize;

    private static SyntaxNode FirstTypeArgument(SyntaxNode genericName) => genericName.Last.First;

    /// <summary>The identifier of a name that may have type arguments.</summary>
    private static SyntaxNode SimpleName(SyntaxNode name) => name.Kind == "generic_name" ? name.First : name;

    private static string WithoutTypeArguments(string name) => name.Split('<')[0];
}
