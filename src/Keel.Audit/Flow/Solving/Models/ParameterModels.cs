using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies models to parameters, which is how a framework's input gets into a handler. A parameter is known by its
/// name and annotations, by the roles of its function, or by the library function that calls it back.
/// </summary>
internal sealed class ParameterModels(
    Library library,
    HandlerModels handlers,
    ModelMatcher matcher,
    ModelEffects effects,
    OpenArguments openArguments,
    SensitiveSources sensitiveSources
)
{
    /// <param name="isCallerUnknown">The function is run on its own, so a framework may be its caller.</param>
    public Value ApplyToParameter(Value value, Closure closure, Parameter parameter, bool isCallerUnknown)
    {
        value = ApplyModels(value, closure, parameter, isCallerUnknown);

        // A nested function has no run of its own, so every call of it may be the only one.
        var isJudgedByName = isCallerUnknown || closure.Function.IsNested;
        return isJudgedByName ? sensitiveSources.MarkParameter(value, parameter, closure.Function) : value;
    }

    private Value ApplyModels(Value value, Closure closure, Parameter parameter, bool isCallerUnknown)
    {
        var namePath = library.PathOfName(parameter.Name);
        var hasModelsByName = Array.Exists(namePath.Models, static model => model.Does != Operation.RequestState);
        if (hasModelsByName || IsBestKnownByName(value))
        {
            value = value.WithReferent(namePath);
        }

        if (isCallerUnknown)
        {
            value = openArguments.ForUnknownCaller(value, closure.Function, parameter);
        }

        if (!hasModelsByName && parameter.Annotations.Length == 0 && !isCallerUnknown)
        {
            return value;
        }

        ApiPath[] roles = isCallerUnknown ? handlers.RolesOf(closure) : [];
        if (isCallerUnknown && handlers.FindAnnotatedDeclaration(closure) is { } declaration)
        {
            roles = [.. roles, .. handlers.AnnotationPaths(declaration.Annotations)];
            parameter = WithInheritedAnnotations(parameter, closure.Function, declaration);
        }

        var rolePaths = ModelMatcher.MembersOf(roles, SpecialPaths.Parameter);
        ApiPath[] paths = [namePath, .. handlers.AnnotationPaths(parameter.Annotations), .. rolePaths];
        if (!ModelMatcher.HaveModels(paths))
        {
            return value;
        }

        var match = matcher.Match(paths, ParameterDescription.Of(parameter, closure.Function, closure.Routes));
        if (!isCallerUnknown)
        {
            // The caller's real argument is better than a built-in model's guess, but the user's models always apply.
            match.Models.RemoveAll(model => !model.IsCustom);
        }

        return effects.ApplyToParameter(value, match, parameter);
    }

    /// <inheritdoc cref="HandlerModels.CheckCallbackResult"/>
    public void CheckCallbackResult(ModelMatch libraryCall, Value result) =>
        handlers.CheckCallbackResult(libraryCall, result);

    /// <summary>The arguments with which a library calls a function that it was handed.</summary>
    /// <param name="given">What every parameter gets, before the models add to it.</param>
    /// <param name="libraryCall">The call that the function was passed to.</param>
    public Value[] ArgumentsForCallback(Value given, ModelMatch libraryCall, Function callback)
    {
        var parameters = callback.Parameters;
        var arguments = new Value[parameters.Length];
        var isOpen = openArguments.IsRegisteredWithUnknownLibrary(callback, libraryCall);
        for (var index = 0; index < parameters.Length; index++)
        {
            arguments[index] = isOpen
                ? openArguments.AddInput(given, callback, parameters[index], EntryKind.Uncalled)
                : given;
            var paths = ModelMatcher.MembersOf(libraryCall.Paths, $"{SpecialPaths.CallbackPrefix}{index}");
            if (ModelMatcher.HaveModels(paths))
            {
                var description = ParameterDescription.OfCallback(parameters[index], callback, libraryCall.Call);
                arguments[index] = effects.ApplyToParameter(
                    given,
                    matcher.Match(paths, description),
                    parameters[index]
                );
            }
        }

        return arguments;
    }

    /// <param name="declaration">The method that the parameter's function overrides.</param>
    private static Parameter WithInheritedAnnotations(Parameter parameter, Function function, Function declaration)
    {
        var index = Array.FindIndex(function.Parameters, other => other.Name == parameter.Name);
        if (index < 0)
        {
            return parameter;
        }

        return parameter with
        {
            Annotations = [.. parameter.Annotations, .. declaration.Parameters[index].Annotations],
        };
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
}
