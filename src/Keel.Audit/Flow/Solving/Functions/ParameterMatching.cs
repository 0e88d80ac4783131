using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>Decides which parameter each argument goes to, by one set of rules for all languages.</summary>
internal static class ParameterMatching
{
    public const int NotFound = -1;

    /// <summary>Whether the parameter collects several arguments into a list or a map.</summary>
    public static bool IsVariadic(this Parameter parameter) =>
        parameter.Kind is ParameterKind.Rest or ParameterKind.Keywords;

    /// <summary>
    /// Whether the keyword names this parameter. A leading dollar sign is ignored, so <c>id</c> names <c>$id</c>.
    /// </summary>
    public static bool HasKeyword(this Parameter parameter, string keyword) =>
        parameter.Name.AsSpan().TrimStart('$').SequenceEqual(keyword);

    /// <summary>The index of the parameter that an argument goes to, or <see cref="NotFound"/>.</summary>
    public static int ParameterIndexOf(Function function, CallSite call, int argumentIndex)
    {
        var parameters = function.Parameters;
        if (call.Arguments[argumentIndex].Name is { } keyword)
        {
            return IndexForKeyword(parameters, keyword);
        }

        if (call.Arguments[argumentIndex].IsForLastParameter)
        {
            return parameters.Length > 0 ? parameters.Length - 1 : NotFound;
        }

        var restIndex = Array.FindIndex(parameters, parameter => parameter.Kind == ParameterKind.Rest);
        if (restIndex != NotFound && argumentIndex >= restIndex)
        {
            return restIndex;
        }

        return argumentIndex < parameters.Length ? argumentIndex : NotFound;
    }

    private static int IndexForKeyword(Parameter[] parameters, string keyword)
    {
        for (var index = 0; index < parameters.Length; index++)
        {
            if (parameters[index].HasKeyword(keyword))
            {
                return index;
            }
        }

        var keywordsIndex = Array.FindIndex(parameters, parameter => parameter.Kind == ParameterKind.Keywords);
        if (keywordsIndex != NotFound)
        {
            return keywordsIndex;
        }

        // An argument that the front end named itself, such as a Ruby block, is dropped if no parameter takes it.
        if (keyword.IsSynthetic())
        {
            return NotFound;
        }

        // Other keywords are gathered into a map of options for the last parameter, as in Ruby.
        return Array.FindLastIndex(parameters, parameter => !parameter.Name.IsSynthetic());
    }
}
