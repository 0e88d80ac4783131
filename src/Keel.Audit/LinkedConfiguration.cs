using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Rules;
using Keel.Audit.Terraform;
using Keel.Audit.Workflows;

namespace Keel.Audit;

/// <summary>
/// Analyses the configuration files that refer to each other: workflows with their actions, and Terraform modules. A
/// hit in one of them depends on the others, so these hits are not cached, and each scan works them out again.
/// </summary>
internal sealed class LinkedConfiguration(RuleBook book, Matcher matcher, FileGuard guard)
{
    public static bool Covers(string path) => WorkflowFile.Covers(path) || TerraformAnalysis.Covers(path);

    public List<Hit> FindHits(List<SourceFile> files, CancellationToken cancel)
    {
        var workflows = new WorkflowAnalysis(book, guard);
        workflows.Run(files.Where(file => WorkflowFile.Covers(file.Path)), cancel);

        using var terraform = new TerraformAnalysis(matcher, guard);
        terraform.Run(files.Where(file => TerraformAnalysis.Covers(file.Path)), cancel);
        return [.. workflows.Hits, .. terraform.Hits];
    }
}
