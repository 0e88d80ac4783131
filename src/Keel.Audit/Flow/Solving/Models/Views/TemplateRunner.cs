using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Runs a template's code as part of the current run. The frame counts as the run's own code and not as a followed
/// call, so that a long page does not use up the budget that its loops' callbacks and its macros need.
/// </summary>
internal sealed class TemplateRunner(
    RunState state,
    RunStack runs,
    TemplateVariables variables,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    private readonly List<Node> _running = [];
    private int _started;

    /// <summary>Null outside any template.</summary>
    public Rendering? Current { get; private set; }

    /// <summary>Runs a template's body or one of its blocks.</summary>
    /// <param name="outer">The scope whose variables the code sees, if there is one.</param>
    /// <returns>The scope with the code's variables, or null if it was not run.</returns>
    public Scope? Run(Template template, Node code, Rendering rendering, Scope? outer)
    {
        runs.RecordUse(template.Unit.TopLevelPart);
        if (state.IsDead || !HasBudgetFor(template, code))
        {
            return null;
        }

        var caller = state.Frame;
        var outerRendering = Current;
        var outerTemplate = state.RunningTemplate;
        var scope = variables.CreateScope(rendering, outer);
        var end = new JoinPoint(state);
        state.Frame = new Frame(template.Unit, scope, depth: 0) { Caller = caller, ReturnTarget = end };
        state.RunningTemplate = template;
        Current = rendering;
        _running.Add(code);

        variables.Declare(template, rendering, scope);
        end.Merge(evaluator.Evaluate(code));

        // A template that throws does not hide the rest of its handler.
        state.IsDead = false;
        host.RunUncalledInTemplate();

        _running.RemoveAt(_running.Count - 1);
        Current = outerRendering;
        state.RunningTemplate = outerTemplate;
        state.Frame = caller;
        return scope;
    }

    private bool HasBudgetFor(Template template, Node code)
    {
        var activations = _running.Count(running => ReferenceEquals(running, code));
        if (activations >= Budgets.ActivationsPerFunction || _running.Count >= Budgets.TemplateDepth)
        {
            return false;
        }

        _started++;
        if (_started > Budgets.TemplatesPerRun)
        {
            template.Unit.MarkPartial(PartialCause.Budget("templates for one handler"));
            return false;
        }

        return true;
    }
}
