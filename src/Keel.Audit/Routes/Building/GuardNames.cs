using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Evaluation;

namespace Keel.Audit.Routes.Building;

/// <summary>Tells what a guard or an annotation is: the paths by which models know it, and its definition.</summary>
internal static class GuardNames
{
    public const string AttributeSuffix = "Attribute";

    /// <summary>Starts the path of something that is known by its last name alone.</summary>
    public const string ByName = "@";

    /// <summary>Its library paths, and then its names, such as <c>@.Authorize</c>.</summary>
    public static List<ApiPath> PathsOf(Operand guard, SetupEvaluator evaluator)
    {
        var value = guard.Value.Resolved;
        List<ApiPath> paths = value switch
        {
            LibraryValue library => [library.Path],
            _ when ClassValue.Of(value) is { } type => evaluator.LibraryBasesOf(type),
            _ => [],
        };
        var names = paths.Select(path => path.Name).Prepend(guard.LastName).Select(WithoutSuffix).Distinct();
        var root = evaluator.Program.Library.Root;
        return [.. paths, .. names.Select(name => root[ByName][name])];
    }

    /// <summary>Null if the guard is a library's, or is unknown.</summary>
    public static Definition? DefinitionOf(Operand guard)
    {
        var value = guard.Imported;
        for (var depth = 0; depth < RouteBudgets.Nesting && value is DecoratedValue decorated; depth++)
        {
            value = decorated.Inner.Imported;
        }

        var defined = value is DeferredValue { Call: { } call } ? call.Callee : value;
        return defined is FunctionValue function ? function.Definition : ClassValue.Of(defined)?.Definition;
    }

    private static string WithoutSuffix(string name) =>
        name.EndsWith(AttributeSuffix, StringComparison.Ordinal) ? name[..^AttributeSuffix.Length] : name;
}
