using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;

namespace Keel.Audit.Workflows;

/// <summary>
/// Finds template injection in a project's GitHub workflows and composite actions. It runs each workflow that an event
/// starts, and then each file that none of those has used. A script that is reached in several ways is reported with
/// the most severe.
/// </summary>
internal sealed class WorkflowAnalysis(RuleBook book, FileGuard guard)
{
    private const string ShellRule = "actions.script-injection";
    private const string JavaScriptRule = "actions.github-script-injection";
    private const string UncheckedRule = "actions.expression-in-script";

    private readonly Dictionary<string, WorkflowFile> _files = [];
    private readonly HashSet<WorkflowFile> _used = [];
    private readonly Dictionary<Site, Hit> _hits = [];

    public IEnumerable<Hit> Hits => _hits.Values;

    public void Run(IEnumerable<SourceFile> sources, CancellationToken cancel)
    {
        foreach (var source in sources)
        {
            guard.Run(source.Path, () => _files.Add(source.Path, new WorkflowFile(source)));
        }

        var startedFirst = _files.Values.OrderBy(file => file.Events.Length == 0).ThenBy(file => file.IsAction);
        foreach (var file in startedFirst)
        {
            cancel.ThrowIfCancellationRequested();
            var hasOwnCallers = file.Events.Length > 0 || file.IsPublishedAction;
            if (hasOwnCallers || !_used.Contains(file))
            {
                guard.Run(file.Source.Path, () => RunFrom(file));
            }
        }
    }

    /// <summary>The project's own workflow or action that a <c>uses</c> names, or null if it names none.</summary>
    public WorkflowFile? FindCallee(WorkflowFile caller, string? uses)
    {
        if (uses is null || !uses.StartsWith("./", StringComparison.Ordinal))
        {
            return null;
        }

        var path = caller.RepositoryPrefix + uses["./".Length..].TrimEnd('/');
        string[] candidates = [path, $"{path}/action.yml", $"{path}/action.yaml"];
        foreach (var candidate in candidates)
        {
            if (_files.TryGetValue(candidate.TrimStart('/'), out var callee))
            {
                _used.Add(callee);
                return callee;
            }
        }

        return null;
    }

    public void ReportInterpolations(Setting script, WorkflowScope scope, bool isShell)
    {
        foreach (var interpolation in Interpolation.FindAll(scope.File, script))
        {
            if (scope.InfluenceOn(interpolation) is { } influence)
            {
                Report(isShell ? ShellRule : JavaScriptRule, interpolation.Site, influence);
            }
        }
    }

    private void RunFrom(WorkflowFile file)
    {
        var run = new WorkflowRun(this, new GitHubContext(file.Events));
        run.Run(file);
        if (run.IsCutShort)
        {
            guard.MarkPartial(file.Source.Path, PartialCause.Budget("steps of a workflow"));
        }
    }

    private void Report(string injectionRule, Site site, Influence influence)
    {
        var ruleId = influence.Confidence is null ? UncheckedRule : injectionRule;
        var isKnown = _hits.TryGetValue(site, out var known) && known.Severity >= influence.Severity;
        if (isKnown || book.FindBuiltIn(ruleId) is not { } rule)
        {
            return;
        }

        _hits[site] = new Hit(rule, site)
        {
            Flow = influence.Through(site, "pasted into a script").Steps,
            Severity = influence.Severity,
            Confidence = influence.Confidence,
        };
    }
}
