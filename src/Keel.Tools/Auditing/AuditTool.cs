using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;

namespace Keel.Tools.Auditing;

/// <summary>
/// Lets the model audit a file or folder. A finding is left out if its location or any step of its flow is in a file
/// that a permission rule hides.
/// </summary>
internal sealed class AuditTool(Workspace workspace) : Tool(ToolCatalog.Audit, Loading.OnDemand)
{
    private const int MaxListedFindings = 50;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);
    private static readonly OptionalTextParameter Target = new("path");

    public override string Description => "Scan a file or folder for security flaws, following data across files.";

    protected override IReadOnlyList<Parameter> Parameters => [Target];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(Target.Read(input));
        return ToolPlan.Synchronous(workspace.DisplayPath(path), new Effect.Read(path), cancel => Scan(path, cancel));
    }

    private ToolReply Scan(ResolvedPath path, CancellationToken cancel)
    {
        workspace.RequireExisting(path);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        var result = ProjectAudit.Scan(workspace.Configuration, path.Real, deadline.Token);

        var shown = result.Open.Where(finding => !TouchesHiddenFile(finding, result.Root)).ToList();
        var summary = Summary.Headline(result with { Findings = shown });
        var lines = shown.ConvertAll(finding => LineFor(finding, result.Root));
        var listing = BoundedText.List(lines, MaxListedFindings, "Audit a smaller folder.");
        return new ToolReply($"{summary}\n{listing}".TrimEnd());
    }

    /// <param name="auditRoot">The folder that the finding's paths are relative to.</param>
    private bool TouchesHiddenFile(Finding finding, string auditRoot)
    {
        var places = finding.Flow.Select(step => step.Place).Append(finding.Place);
        return places.Any(place => workspace.Hides(ResolvedPath.From(place.Path, auditRoot), isFolder: false));
    }

    private string LineFor(Finding finding, string auditRoot)
    {
        var shownPath = workspace.DisplayPath(ResolvedPath.From(finding.Place.Path, auditRoot));
        var place = finding.Place with { Path = shownPath };
        return EditAudit.Describe(finding with { Place = place }).ToString();
    }
}
