using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies models to functions of the scanned program. Two kinds of model apply to them: the user's own models, and
/// those that choose a function by its name. Mere guesses from a name are left to <see cref="Guesses"/>.
/// </summary>
internal sealed class OwnFunctionModels(
    TaintTracker tracker,
    Library library,
    ModelMatcher matcher,
    Sinks sinks,
    Operations operations,
    ModelEffects effects
)
{
    /// <summary>Null if no model applies, as for most calls.</summary>
    public ModelMatch? Match(Closure closure, CallSite call)
    {
        var modelsByName = tracker.HasMetInput ? library.ModelsOfOwnFunction(closure.Function.Name) : null;
        if (!library.HasCustomModels && modelsByName?.Exists(model => !model.IsGuess) != true)
        {
            return null;
        }

        var match = matcher.Match(PathsOf(closure), call);
        match.Models.RemoveAll(model => !model.IsCustom);
        if (modelsByName is not null)
        {
            match.Models.AddRange(modelsByName.Where(model => !model.IsGuess));
        }

        return match.Models.Count > 0 ? match : null;
    }

    /// <param name="runFunction">
    /// Gives the result by analysing the function. It is not called if an operation gives one.
    /// </param>
    public Value Apply(ModelMatch match, string functionName, Func<Value> runFunction)
    {
        sinks.Check(match);
        var result = operations.Apply(match, functionName) ?? runFunction();
        return effects.ApplyToCall(result, match);
    }

    /// <summary>
    /// The paths that models can match a function by. A method has one, made of its namespace, class and name. Any
    /// other function has two: its bare name, and its name after the path of its file.
    /// </summary>
    private ApiPath[] PathsOf(Closure closure)
    {
        var function = closure.Function;
        if (closure.Owner is { } owner)
        {
            var classPath = library.Root.Follow(function.Unit.Namespace)[owner.Definition.Name];
            return [classPath[function.Name == Function.Constructor ? SpecialPaths.New : function.Name]];
        }

        var moduleName = Path.ChangeExtension(function.Unit.Path, extension: null).Replace('/', '.');
        return [library.Root[function.Name], library.Root.Follow(moduleName)[function.Name]];
    }
}
