using Keel.Audit.Matching.Settings;

namespace Keel.Audit.Workflows;

/// <summary>
/// Walks one workflow or action in the order in which GitHub runs it, and reports each interpolation in a script that
/// someone can influence. A local action or workflow that it uses is walked at each use, with the values passed there.
/// </summary>
internal sealed class WorkflowRun(WorkflowAnalysis analysis, GitHubContext github)
{
    /// <summary>
    /// How much one run may read, in characters. Real workflows have tens of thousands, but actions that each use the
    /// next several times multiply them.
    /// </summary>
    private const int MaxCost = 4_000_000;

    /// <summary>What a job or a step costs besides its values, so that empty ones are limited too.</summary>
    private const int VisitCost = 400;

    /// <summary>GitHub itself nests workflows and actions no deeper than this.</summary>
    private const int MaxCallDepth = 10;

    private long _cost;
    private int _callDepth;

    /// <summary>Whether some jobs or steps were left out.</summary>
    public bool IsCutShort { get; private set; }

    /// <param name="passed">What a caller in the project passes. Null if the caller is unknown.</param>
    /// <param name="callerEnv">The environment variables that an action inherits from the step that uses it.</param>
    /// <returns>The outputs that a caller receives.</returns>
    public WorkflowValue Run(WorkflowFile file, WorkflowValue? passed = null, WorkflowValue? callerEnv = null)
    {
        var scope = new WorkflowScope(file.Source, github);
        scope = scope with { Inputs = file.BindInputs(scope, passed), Env = callerEnv ?? scope.Env };
        scope = scope.WithEnvOf(file.Document);
        if (file.IsAction)
        {
            RunSteps(file, file.Document.Section("runs").Where(setting => setting.Key == "steps"), scope);
        }
        else
        {
            RunJobs(file, scope);
        }

        var outputs = new WorkflowValue();
        foreach (var output in file.Outputs)
        {
            outputs.Set(output.Key, Influence.Strongest(output.ChildrenNamed("value").Select(scope.InfluenceOn)));
        }

        return outputs;
    }

    /// <summary>Evaluates the entries of a map, such as the <c>with</c> of a step.</summary>
    /// <param name="role">What a flow says that each entry is.</param>
    private static WorkflowValue EvaluateEntries(IEnumerable<Setting> entries, WorkflowScope scope, string role)
    {
        var values = new WorkflowValue();
        foreach (var entry in entries)
        {
            values.Add(entry.Key, scope.InfluenceOn(entry)?.Through(scope.SiteOf(entry), $"{role} {entry.Key}"));
        }

        return values;
    }

    /// <summary>A matrix lists the values of each key, and <c>include</c> adds more. Either may be computed.</summary>
    private static WorkflowValue EvaluateMatrix(Setting job, WorkflowScope scope)
    {
        var matrices = job.Section("strategy").Where(setting => setting.Key == "matrix").ToList();
        var includes = matrices.SelectMany(matrix => matrix.ChildrenNamed("include"));
        List<Setting> tables = [.. matrices, .. includes];

        var values = new WorkflowValue(Influence.Strongest(tables.Select(scope.InfluenceOn)));
        foreach (var entry in tables.SelectMany(table => table.Children))
        {
            values.Add(entry.Key, Influence.Strongest(entry.Children.Prepend(entry).Select(scope.InfluenceOn)));
        }

        return values;
    }

    private bool TryVisit(Setting jobOrStep)
    {
        var settings = jobOrStep.Children.SelectMany(child => child.Children.Prepend(child));
        _cost += VisitCost + settings.Sum(setting => (long)(setting.Value?.Length ?? 0));
        IsCutShort |= _cost > MaxCost;
        return _cost <= MaxCost;
    }

    private void RunJobs(WorkflowFile file, WorkflowScope scope)
    {
        var waiting = file.Document.Section("jobs").ToList();
        HashSet<string?> finished = [];
        while (waiting.Count > 0)
        {
            // If no job is ready, the workflow is not valid, and its jobs are taken in the order of the file.
            var job = waiting.Find(IsReady) ?? waiting[0];
            if (!TryVisit(job))
            {
                return;
            }

            waiting.Remove(job);
            scope.Jobs[job.Key] = WorkflowValue.WithOutputs(RunJob(file, job, scope));
            finished.Add(job.Key);
        }

        bool IsReady(Setting job) => job.ChildrenNamed("needs").All(needed => finished.Contains(needed.Value));
    }

    private WorkflowValue RunJob(WorkflowFile file, Setting job, WorkflowScope workflowScope)
    {
        var scope = workflowScope with { Matrix = EvaluateMatrix(job, workflowScope), Steps = new WorkflowValue() };
        if (analysis.FindCallee(file, job["uses"]) is { } callee)
        {
            return Call(callee, job, scope);
        }

        scope = scope.WithEnvOf(job);
        RunSteps(file, job.ChildrenNamed("steps"), scope);
        return EvaluateEntries(job.Section("outputs"), scope, "stored in the job's output");
    }

    private void RunSteps(WorkflowFile file, IEnumerable<Setting> steps, WorkflowScope scope)
    {
        foreach (var step in steps.TakeWhile(TryVisit))
        {
            var results = new StepResults(scope.Env);
            RunStep(file, step, scope.WithEnvOf(step), results);
            if (step["id"] is { } id)
            {
                scope.Steps[id] = WorkflowValue.WithOutputs(results.Outputs);
            }
        }
    }

    private void RunStep(WorkflowFile file, Setting step, WorkflowScope scope, StepResults results)
    {
        if (step.ChildrenNamed("run").FirstOrDefault() is { } shellScript)
        {
            analysis.ReportInterpolations(shellScript, scope, isShell: true);
            new ShellStep(scope, shellScript, results).Run();
        }
        else if (analysis.FindCallee(file, step["uses"]) is { } callee)
        {
            results.Outputs = Call(callee, step, scope);
        }
        else if (PublishedAction.UsedBy(step) is { } action)
        {
            RunPublishedAction(action, scope, results);
        }
    }

    private void RunPublishedAction(PublishedAction action, WorkflowScope scope, StepResults results)
    {
        results.Outputs = action.Outputs(scope);
        foreach (var (script, language) in action.Scripts)
        {
            analysis.ReportInterpolations(script, scope, isShell: language != "javascript");
            if (language == "javascript")
            {
                JavaScriptStep.Run(scope, script, results);
            }
        }
    }

    /// <param name="caller">The job or step that uses the file.</param>
    private WorkflowValue Call(WorkflowFile callee, Setting caller, WorkflowScope scope)
    {
        if (_callDepth == MaxCallDepth)
        {
            IsCutShort = true;
            return new WorkflowValue();
        }

        var passed = EvaluateEntries(caller.Section("with"), scope, "passed as");

        // An action cannot rely on a variable being the literal that this one caller gives it.
        var inheritedEnv = callee.IsAction ? scope.Env.Copy(atLeast: Influence.Unchecked) : null;
        _callDepth++;
        var outputs = Run(callee, passed, inheritedEnv);
        _callDepth--;
        return outputs;
    }
}
