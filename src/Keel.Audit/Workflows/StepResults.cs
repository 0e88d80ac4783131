namespace Keel.Audit.Workflows;

/// <summary>The two ways in which a step hands text to later steps.</summary>
internal enum ResultKind
{
    Output,
    Variable,
}

/// <summary>Collects what one step hands to later steps.</summary>
/// <param name="jobEnv">The job's environment variables, which the step may change.</param>
internal sealed class StepResults(WorkflowValue jobEnv)
{
    public WorkflowValue Outputs { get; set; } = new();

    public void Add(ResultKind kind, string name, Influence? influence, Site site)
    {
        if (kind == ResultKind.Output)
        {
            Outputs.Add(name, influence?.Through(site, $"stored in the output {name}"));
        }
        else
        {
            jobEnv.Add(name, influence?.Through(site, $"stored in the variable {name}"));
        }
    }
}
