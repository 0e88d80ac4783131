using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Reads what a class declares about itself, without running any of it. An ORM's declarations are calls whose arguments
/// matter, and the solver keeps nothing of the arguments of a library call.
/// </summary>
internal static class Declarations
{
    /// <summary>The name under which models ask for <see cref="ClassDefinition.BaseArgument"/>.</summary>
    private const string TypeArgument = "$type-argument";

    /// <summary>
    /// The initial value of a field, such as <c>table</c> or <c>Meta.model</c>, or else the name that an annotation is
    /// given. Null if the class declares neither.
    /// </summary>
    public static Node? Find(ClassDefinition type, string? name)
    {
        if (name is null)
        {
            return null;
        }

        if (name == TypeArgument)
        {
            return type.BaseArgument.Length > 0 ? new Name(type.BaseArgument) : null;
        }

        if (type.Fields.TryGetValue(name, out var field))
        {
            return InitialOf(field);
        }

        if (name.Split('.') is [var outer, var inner] && Find(type, outer) is ClassNode nested)
        {
            return Find(nested.Definition, inner);
        }

        var annotation = type.Decorators.OfType<Call>().FirstOrDefault(call => NameIn(call.Callee) == name);
        return annotation is null ? null : ArgumentOf(annotation, OperandPosition.ParseList("0 name"));
    }

    /// <summary>A field's initialiser, unpacked. Null if it has none.</summary>
    public static Node? InitialOf(Field field) => field.Initial is PackedNode packed ? packed.Node : field.Initial;

    /// <summary>The last name in a reference to a class or function, whether it is code or a string.</summary>
    public static string? NameIn(Node? node) =>
        node switch
        {
            Name name => name.Text.Split('.', '\\', '>')[^1],
            Member member => member.Name,
            Literal { Value: string text } => text.Split('.', '\\', ':')[^1],
            Call call => NameIn(call.Callee),
            _ => null,
        };

    /// <summary>The strings in a list. It is empty for any other node.</summary>
    public static string[] TextsIn(Node? node)
    {
        var items = (node as Collection)?.Items ?? [];
        return [.. items.Select(item => (item.Value as Literal)?.Value).OfType<string>()];
    }

    /// <summary>The argument at the first of these positions that the call has, or null.</summary>
    public static Node? ArgumentOf(Call call, OperandPosition[] positions)
    {
        foreach (var position in positions)
        {
            foreach (var (index, argument) in call.Arguments.Index())
            {
                var keyword = (argument.Key as Literal)?.Value as string;
                if (keyword == position.Name && (keyword is not null || index == position.Index))
                {
                    return argument.Value;
                }
            }
        }

        return null;
    }
}
