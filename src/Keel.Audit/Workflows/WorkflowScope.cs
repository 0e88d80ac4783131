using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;

namespace Keel.Audit.Workflows;

/// <summary>
/// The contexts that are visible at one place of a workflow. It evaluates expressions to the influence on their
/// values. Text counts only if it can become the value: a comparison, or a choice between literals, has no influence
/// whatever it tests.
/// </summary>
internal sealed record WorkflowScope(SourceFile File, GitHubContext GitHub)
{
    public WorkflowValue Inputs { get; init; } = new();

    /// <summary>A variable that the workflow does not declare was set by some step, to any text.</summary>
    public WorkflowValue Env { get; init; } = new(Influence.Unchecked);

    public WorkflowValue Matrix { get; init; } = new();

    public WorkflowValue Steps { get; init; } = new();

    /// <summary>The jobs that have run, which the contexts <c>needs</c> and <c>jobs</c> both show.</summary>
    public WorkflowValue Jobs { get; init; } = new();

    /// <summary>The strongest influence on any interpolation in a setting's value.</summary>
    public Influence? InfluenceOn(Setting setting) =>
        Influence.Strongest(Interpolation.FindAll(File, setting).Select(InfluenceOn));

    public Influence? InfluenceOn(Interpolation interpolation)
    {
        if (interpolation.Expression is not { } expression)
        {
            return Influence.Unchecked;
        }

        return InfluenceOn(expression, interpolation.Site);
    }

    /// <summary>The influence on an environment variable that a script reads.</summary>
    public Influence? InfluenceOnVariable(string name, Site site)
    {
        if (WorkflowModel.Instance.Variables.TryGetValue(name, out var path))
        {
            return GitHub.Read(path.Split('.'), site);
        }

        return Env[name].Influence;
    }

    public Site SiteOf(Setting setting) => new(File.Path, setting.Start, Math.Min(setting.End, File.Text.Length));

    /// <summary>Adds the variables under the <c>env</c> of a workflow, a job or a step.</summary>
    public WorkflowScope WithEnvOf(Setting owner)
    {
        var env = Env.Copy();
        foreach (var variable in owner.Section("env"))
        {
            var isComputed = variable.Value?.Contains(Interpolation.Opening) == true;
            var influence = isComputed ? InfluenceOn(variable) ?? Influence.Unchecked : null;
            env.Set(variable.Key, influence?.Through(SiteOf(variable), $"stored in the variable {variable.Key}"));
        }

        return this with
        {
            Env = env,
        };
    }

    /// <summary>The keys that lead to a part of the <c>github</c> context. Null for any other expression.</summary>
    private static List<string>? GitHubPathOf(Expression expression)
    {
        if (expression is Expression.Context { Name: "github" })
        {
            return ["github"];
        }

        if (expression is not Expression.Member member)
        {
            return null;
        }

        var path = GitHubPathOf(member.Target);
        path?.Add(member.Key is Expression.Literal key ? key.Text : ContextPattern.AnyKey);
        return path;
    }

    private Influence? InfluenceOn(Expression expression, Site site) => Evaluate(expression, site).Influence;

    private WorkflowValue Evaluate(Expression expression, Site site)
    {
        if (GitHubPathOf(expression) is { } path)
        {
            return new WorkflowValue(GitHub.Read(path, site));
        }

        return expression switch
        {
            Expression.Context context => ContextNamed(context.Name),
            Expression.Member { Key: Expression.Literal key } member => Evaluate(member.Target, site)[key.Text],
            Expression.Member member => new WorkflowValue(InfluenceOn(member.Target, site)),
            Expression.Call call => new WorkflowValue(InfluenceOnResult(call, site)),

            // The left side is the value only if it is falsy, which for a text means that it is empty.
            Expression.Binary { Operator: "&&" } both => Evaluate(both.Right, site),
            Expression.Binary { Operator: "||" } either => new WorkflowValue(
                InfluenceOnAny([either.Left, either.Right], site)
            ),
            _ => new WorkflowValue(),
        };
    }

    private WorkflowValue ContextNamed(string name) =>
        name switch
        {
            "inputs" => Inputs,
            "env" => Env,
            "matrix" => Matrix,
            "steps" => Steps,
            "needs" or "jobs" => Jobs,
            _ => new WorkflowValue(),
        };

    private Influence? InfluenceOnResult(Expression.Call call, Site site) =>
        call switch
        {
            { Function: "tojson", Arguments: [var value] } when GitHubPathOf(value) is { } path => GitHub.ReadWhole(
                path,
                site
            ),
            { Function: "tojson" or "fromjson" or "format" or "join" } => InfluenceOnAny(call.Arguments, site),
            { Function: "case" } => InfluenceOnAny(ResultsOfCase(call.Arguments), site),
            _ => null,
        };

    /// <summary>The arguments of <c>case</c> are pairs of a test and a result, and then a default result.</summary>
    private static IEnumerable<Expression> ResultsOfCase(IReadOnlyList<Expression> arguments) =>
        arguments.Where((_, index) => int.IsOddInteger(index) || index == arguments.Count - 1);

    private Influence? InfluenceOnAny(IEnumerable<Expression> expressions, Site site) =>
        Influence.Strongest(expressions.Select(expression => InfluenceOn(expression, site)));
}
