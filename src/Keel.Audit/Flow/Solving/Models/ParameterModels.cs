using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies models to parameters, which is how a framework's input gets into a handler. A parameter is known by its
/// name and annotations, by the roles of its function, or by the library function that calls it back.
/// </summary>
/// <param name="suspectsCallers">
/// Whether the parameters of a public function hold input when its caller is unknown.
/// </param>
internal sealed class ParameterModels(
    Library library,
    HandlerModels handlers,
    ModelMatcher matcher,
    Sources sources,
    ModelEffects effects,
    bool suspectsCallers
)
{
    /// <param name="isCallerUnknown">The function is run on its own, so a framework may be its caller.</param>
    public Value ApplyToParameter(Value value, Closure closure, Parameter parameter, bool isCallerUnknown)
    {
        var namePath = library.PathOfName(parameter.Name);
        var hasModelsByName = namePath.Models.Length > 0;
        if (hasModelsByName || IsBestKnownByName(value))
        {
            value = value.WithReferent(namePath);
        }

        if (isCallerUnknown && suspectsCallers && closure.Function is { IsNested: false, IsPublic: true })
        {
            value = sources.AddCallerInput(value, parameter);
        }

        if (!hasModelsByName && parameter.Annotations.Length == 0 && !isCallerUnknown)
        {
            return value;
        }

        var rolePaths = isCallerUnknown
            ? ModelMatcher.MembersOf(handlers.RolesOf(closure), SpecialPaths.Parameter)
            : [];
        ApiPath[] paths = [namePath, .. handlers.AnnotationPaths(parameter.Annotations), .. rolePaths];
        if (!ModelMatcher.HaveModels(paths))
        {
            return value;
        }

        var match = matcher.Match(paths, DescribeAsCall(parameter));
        if (!isCallerUnknown)
        {
            // The caller's real argument is better than a built-in model's guess, but the user's models always apply.
            match.Models.RemoveAll(model => !model.IsCustom);
        }

        return effects.ApplyToParameter(value, match, parameter);
    }

    /// <param name="calleePaths">The library function that the callback was passed to.</param>
    public Value ApplyToCallbackParameter(Value value, ApiPath[] calleePaths, Parameter parameter, int index)
    {
        var paths = ModelMatcher.MembersOf(calleePaths, $"{SpecialPaths.CallbackPrefix}{index}");
        return effects.ApplyToParameter(value, matcher.Match(paths, DescribeAsCall(parameter)), parameter);
    }

    /// <summary>
    /// Whether so little is known of the argument that models should match it by the parameter's name. That is so if it
    /// is no constant and refers to nothing, or if its first library path has a name such as <c>$callback0</c> or
    /// <c>$context</c>.
    /// </summary>
    private static bool IsBestKnownByName(Value value)
    {
        if (value.Constant is not null)
        {
            return false;
        }

        if (value.Referents.Length == 0)
        {
            return true;
        }

        return value.Referents[0] is ApiPath path && path.Name.StartsWith("$c", StringComparison.Ordinal);
    }

    /// <summary>
    /// Describes a parameter as a call, so that the conditions of models can test it. The call's arguments are the
    /// parameter's type, its annotations and its name.
    /// </summary>
    private static CallSite DescribeAsCall(Parameter parameter)
    {
        var type = parameter.Type is CollectionType collection ? collection.Type : parameter.Type;
        var typeName = type switch
        {
            Name name => name.Text,
            Member member => member.Name,
            _ => "",
        };
        return CallSite.Passing(
            parameter.At,
            Value.FromConstant(typeName),
            Value.FromConstant(string.Join(' ', parameter.Annotations)),
            Value.FromConstant(parameter.Name)
        );
    }
}
