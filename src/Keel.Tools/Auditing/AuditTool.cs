using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;

namespace Keel.Tools.Auditing;

internal sealed class AuditTool(Workspace workspace)
    : Tool(
        "Audit",
        "Scan a file or folder for security flaws, following data across files.",
        """{"type":"object","properties":{"path":{"type":"string"}}}""",
        Loading.OnDemand
    )
{
    private const int MaxFindings = 50;
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(input.OptionalText("path"));
        return new ToolPlan(workspace.Show(path), new Effect.Read(path), cancel =>
        {
            workspace.Require(path);
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            deadline.CancelAfter(Limit);
            var result = ProjectAudit.Scan(workspace.Configuration, path.Real, deadline.Token);
            var shown = result
                .Open.Where(finding =>
                    !finding
                        .Flow.Select(step => step.Place)
                        .Append(finding.Place)
                        .Any(place => workspace.Hides(Locate(place), isFolder: false))
                )
                .ToList();
            var lines = shown.ConvertAll(finding =>
                EditAudit
                    .Describe(
                        finding with
                        {
                            Place = finding.Place with { Path = workspace.Show(Locate(finding.Place)) },
                        }
                    )
                    .ToString()
            );
            return Task.FromResult(
                new ToolReply(
                    $"{Summary.Of(result with { Findings = shown })}\n{BoundedText.List(lines, MaxFindings, "Audit a smaller folder.")}".TrimEnd()
                )
            );

            ResolvedPath Locate(Place place) => ResolvedPath.From(place.Path, result.Root);
        });
    }
}
