using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Works out each summary when it is first asked for. The summary of a recursive function is recomputed until it stops
/// growing.
/// </summary>
/// <remarks>
/// A summary enters the cache, empty, before its run starts. A recursive call gets it as it stands, which is an early
/// use. If it was used early and has grown, its function is run again, until it stops growing.
/// <para>
/// While a summary that was used early is still in progress, any other that is finished may depend on its incomplete
/// state. Those others are called provisional. Before each further round, the provisional summaries of the last round
/// are dropped, to be worked out afresh.
/// </para>
/// </remarks>
internal sealed class SummaryCache(RunStack runs, IRunner runner, SensitiveNames sensitiveNames)
{
    private readonly Dictionary<Key, Summary> _summaries = [];
    private readonly List<Key> _provisional = [];

    /// <summary>How often each provisional summary has become out of date.</summary>
    private readonly Dictionary<Key, int> _timesOutdated = [];

    /// <summary>The number of summaries that are in progress and have been used early.</summary>
    private int _earlyUses;

    /// <summary>
    /// What the function does when its arguments are unknown. The run for this also reports its findings.
    /// </summary>
    public Summary GetBase(Closure closure) => Get(SummaryRequest.Base(closure));

    /// <summary>Has the function run again when its base summary is next asked for. No run may be in progress.</summary>
    public void ForgetBase(Closure closure) =>
        _summaries.Remove(new Key(closure.Function, SummaryRequest.Base(closure).Parameter, Variant: ""));

    public Summary Get(SummaryRequest request)
    {
        var function = request.Closure.Function;
        runs.RecordUse(function.Part);

        var variant = request.IsBase ? "" : SummaryVariants.KeyOf(request.Paths) + string.Join(',', request.Flags);
        var key = new Key(function, request.Parameter, variant);
        if (!_summaries.TryGetValue(key, out var summary))
        {
            return Compute(key, request);
        }

        if (summary.IsInProgress && !summary.WasUsedEarly)
        {
            summary.WasUsedEarly = true;
            _earlyUses++;
        }

        return summary;
    }

    private Summary Compute(Key key, SummaryRequest request)
    {
        var placeholders = request.Paths.Select(_ => new InputPart(InputKind.Parameter) { Names = sensitiveNames });
        var summary = new Summary([.. placeholders]);
        _summaries[key] = summary;
        RunToFixedPoint(request, summary);

        summary.IsInProgress = false;
        if (summary.WasUsedEarly)
        {
            _earlyUses--;
        }

        if (_earlyUses > 0)
        {
            _provisional.Add(key);
        }
        else
        {
            _provisional.Clear();
        }

        return summary;
    }

    private void RunToFixedPoint(SummaryRequest request, Summary summary)
    {
        var firstProvisional = _provisional.Count;
        for (var round = 1; ; round++)
        {
            var flowsBefore = summary.CountFlows();
            runner.Summarize(request, summary);

            var isFixedPoint = !summary.WasUsedEarly || summary.CountFlows() <= flowsBefore;
            var isCycleTooLarge = _provisional.Count - firstProvisional > Budgets.SummariesInCycle;
            if (isFixedPoint || isCycleTooLarge || round == Budgets.SummaryRounds)
            {
                return;
            }

            DropProvisional(firstProvisional);
        }
    }

    private void DropProvisional(int first)
    {
        for (var index = first; index < _provisional.Count; index++)
        {
            // Nested cycles of calls would multiply the rounds, so the total times that a summary is redone is limited.
            var key = _provisional[index];
            var timesOutdated = _timesOutdated.GetValueOrDefault(key) + 1;
            _timesOutdated[key] = timesOutdated;
            if (timesOutdated < Budgets.SummaryRounds)
            {
                _summaries.Remove(key);
            }
        }

        _provisional.RemoveRange(first, _provisional.Count - first);
    }

    /// <param name="Variant">The tainted access paths and the flags, as text.</param>
    private readonly record struct Key(Function Function, int Parameter, string Variant);
}
