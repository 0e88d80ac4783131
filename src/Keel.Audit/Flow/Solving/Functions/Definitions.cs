using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Makes values for the functions and classes that a run defines. It ensures that each is analysed even if nothing in
/// the program calls it, since a framework may call any of them.
/// </summary>
/// <param name="pending">The solver's queue of closures and classes that wait for runs of their own.</param>
internal sealed class Definitions(
    RunState state,
    Branching branching,
    MethodTable methods,
    Activations activations,
    Queue<Referent> pending
)
{
    /// <summary>The closures and classes that this run's own code has defined, as opposed to its callees.</summary>
    private readonly List<Referent> _defined = [];

    /// <summary>The closures of templates. They make sense only while their page is rendered.</summary>
    private readonly List<Closure> _definedInTemplates = [];

    public Value DefineFunction(Function function) => Register(new Closure(function, CaptureScope()));

    public Value DefineClass(ClassDefinition definition) =>
        Register(new ClassObject(state.Log, definition, CaptureScope(), state.Frame.Unit));

    /// <summary>
    /// Queues the functions and classes that the run defined, at the end of the run. A nested function needs this run's
    /// variables, so if it was never called it is run here, with unknown arguments.
    /// </summary>
    public void AnalyzeUncalled()
    {
        // The list grows while the functions run, if they define others.
        for (var index = 0; index < _defined.Count; index++)
        {
            var defined = _defined[index];
            pending.Enqueue(defined);
            foreach (var closure in methods.FunctionsIn(defined))
            {
                if (closure.Function.IsNested && !activations.HasEnteredCallback(closure.Function))
                {
                    state.IsDead = false;
                    branching.Maybe(() => activations.EnterFromUnknownCaller(closure));
                }
            }
        }
    }

    /// <inheritdoc cref="Models.ILibraryHost.RunUncalledInTemplate"/>
    public void RunUncalledInTemplate()
    {
        var unit = state.Frame.Unit;
        while (_definedInTemplates is [.., var closure] && closure.Function.Unit == unit)
        {
            _definedInTemplates.RemoveAt(_definedInTemplates.Count - 1);
            if (!activations.HasEnteredCallback(closure.Function))
            {
                branching.Maybe(() => activations.EnterFromUnknownCaller(closure));
            }
        }
    }

    private Scope CaptureScope()
    {
        var scope = state.Frame.Scope;
        scope.Capture();
        return scope;
    }

    private Value Register(Referent defined)
    {
        // What a followed callee defines is left to that callee's own run.
        if (state.Frame.Depth > 0)
        {
            return defined.Reference;
        }

        if (state.Frame.Unit.Template is null)
        {
            _defined.Add(defined);
        }
        else if (defined is Closure { Function.Name: Function.Anonymous } block)
        {
            _definedInTemplates.Add(block);
        }

        return defined.Reference;
    }
}
