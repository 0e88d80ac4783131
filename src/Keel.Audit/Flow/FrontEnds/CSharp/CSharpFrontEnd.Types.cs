using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s names of types.</summary>
internal sealed partial class CSharpFrontEnd
{
    /// <summary>
    /// The size, in syntax nodes, from which a task type is no longer unwrapped. It bounds the recursion through
    /// <c>Task&lt;Task&lt;...&gt;&gt;</c>.
    /// </summary>
    private const int MaxTaskTypeSize = 100;

    /// <summary>Null where the type says nothing about the value, as for <c>var</c>, an array or a tuple.</summary>
    private static Node? LowerType(SyntaxNode type) =>
        type.Kind switch
        {
            // "await x" is lowered to just "x", so Task<T> is treated as T.
            "generic_name" when IsTask(type) => LowerType(FirstTypeArgument(type)),
            "identifier" or "predefined_type" or "generic_name" when type.Span is not "var" => NameOf(SimpleName(type)),
            "qualified_name" => LowerQualifiedType(type),
            "alias_qualified_name" => LowerType(type["name"]),
            "nullable_type" or "ref_type" or "scoped_type" => LowerType(type["type"]),
            "primary_constructor_base_type" => LowerType(type["type"]),
            _ => null,
        };

    /// <summary>
    /// Lowers the type of a field or parameter. For an array or collection, the result includes the item type.
    /// </summary>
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
