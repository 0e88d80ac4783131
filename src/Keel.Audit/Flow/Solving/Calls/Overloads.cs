using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Chooses among methods of one name, by the number of arguments and then by a rough look at their types. It is no
/// type checker: where it cannot tell, it keeps several.
/// </summary>
internal static class Overloads
{
    private const StringComparison IgnoreCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>
    /// The methods that may accept the arguments. The caller must not change the result, which may be
    /// <paramref name="methods"/> itself.
    /// </summary>
    public static List<Closure> Select(List<Closure> methods, CallSite call, Dialect dialect)
    {
        if (!dialect.SelectsOverloads || methods.Count == 0)
        {
            return methods;
        }

        if (methods.Count > 1)
        {
            return SelectAmongSeveral(methods, call);
        }

        // If the only declared constructor cannot take this many arguments, a generated one is being called.
        var only = methods[0].Function;
        return only.Name == Function.Constructor && !TakesCount(only, call.Count) ? [] : methods;
    }

    public static bool TakesCount(Function function, int argumentCount)
    {
        var parameters = function.Parameters;
        var requiredCount = parameters.Count(parameter =>
            parameter is { Default: null, Kind: ParameterKind.Plain or ParameterKind.Reference }
        );
        var takesAnyMore = parameters.Length > 0 && parameters[^1].Kind == ParameterKind.Rest;
        return argumentCount >= requiredCount && (argumentCount <= parameters.Length || takesAnyMore);
    }

    private static List<Closure> SelectAmongSeveral(List<Closure> methods, CallSite call)
    {
        var byCount = methods.FindAll(method => TakesCount(method.Function, call.Count));
        if (byCount.Count <= 1)
        {
            return byCount;
        }

        var byType = byCount.FindAll(method => TakesTypes(method.Function, call));
        if (byType.Count == 0)
        {
            byType = byCount.FindAll(method => TakesLikelyTypes(method.Function, call));
        }

        return byType.Count > 0 ? byType : byCount;
    }

    /// <summary>
    /// The result of a library call has no type but its path. That often names the type, as in <c>Paths.get</c> or
    /// <c>getInputStream</c>. If the result holds input, it is otherwise most likely a string.
    /// </summary>
    private static bool TakesLikelyTypes(Function function, CallSite call)
    {
        var parameters = function.Parameters;
        for (var index = 0; index < Math.Min(parameters.Length, call.Count); index++)
        {
            var argument = call[index];
            if (parameters[index].Type is not Name { Text: var type } || MayBeOfType(argument, type))
            {
                continue;
            }

            var paths = argument.LibraryPaths();
            var isNamedByPath = Array.Exists(paths, path => path.FullName.Contains(type, IgnoreCase));
            var isLikelyText = paths.Length > 0 && argument.IsTainted && type is "String" or "string";
            if (!isNamedByPath && !isLikelyText)
            {
                return false;
            }
        }

        return true;
    }

    private static bool TakesTypes(Function function, CallSite call)
    {
        var parameters = function.Parameters;
        for (var index = 0; index < Math.Min(parameters.Length, call.Count); index++)
        {
            if (parameters[index].Type is Name type && !MayBeOfType(call[index], type.Text))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the value may be of the named type. Only unqualified names are compared, which is enough to tell apart
    /// the usual overloads on strings, numbers and classes.
    /// </summary>
    private static bool MayBeOfType(Value value, string typeName)
    {
        if (value.Constant is string)
        {
            return typeName is "String" or "string" or "char" or "Object" or "object";
        }

        if (value.Constant is long)
        {
            return typeName is "int" or "long" or "Integer" or "Long" or "Object" or "object";
        }

        if (value.SingleObject?.Class is { } type)
        {
            return type.Lineage is null || Array.Exists(type.Lineage, ancestor => ancestor.Definition.Name == typeName);
        }

        return !value.MayBe<ApiPath>()
            || Array.Exists(value.Referents, referent => referent is ApiPath path && path.Name == typeName);
    }
}
