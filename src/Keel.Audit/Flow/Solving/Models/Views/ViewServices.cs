using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Assembles the classes of this folder for one run. Most runs render nothing, so it waits until asked.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
internal sealed class ViewServices(
    RunState state,
    TaintTracker tracker,
    Containers containers,
    Library library,
    RunStack runs,
    TemplateStore store,
    ProgramHelpers helpers,
    Unit owner,
    Reporter reporter,
    RequestState requestState,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    private readonly PreparedView _prepared = new(state);

    private TemplateCalls Calls => field ??= CreateCalls();

    /// <inheritdoc cref="TemplateCalls.Apply(ModelMatch)"/>
    public Value? Apply(ModelMatch match) =>
        match.Models.Exists(static model => model.Template is not null) ? Calls.Apply(match) : null;

    private TemplateCalls CreateCalls()
    {
        var lookup = new TemplateLookup(state, runs, store, host);
        var variables = new TemplateVariables(state, library, helpers, requestState, host);
        var runner = new TemplateRunner(state, runs, variables, evaluator, host);
        var output = new PageOutput(state, tracker, library, reporter);
        var directives = new Directives(state, tracker, library, helpers, lookup, runner, output, evaluator, host);
        var values = new ViewValues(state, containers, host);
        var renderCalls = new RenderCalls(state, tracker, store.Settings, lookup, runner, values, _prepared);
        return new TemplateCalls(
            tracker,
            owner,
            store.Settings,
            lookup,
            renderCalls,
            values,
            _prepared,
            directives,
            output,
            new PrintedColumns(output, host)
        );
    }
}
