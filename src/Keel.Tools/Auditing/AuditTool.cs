using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Routes.Surface;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;

namespace Keel.Tools.Auditing;

/// <summary>
/// Lets the model audit a file or folder, or list its routes. A finding or a route is left out if any part of it is in
/// a file that a permission rule hides.
/// </summary>
internal sealed class AuditTool(Workspace workspace) : Tool(ToolCatalog.Audit, Loading.OnDemand)
{
    private const int MaxListedFindings = 50;

    /// <summary>A route takes about 200 characters, so this many stay within what a tool may return.</summary>
    private const int MaxListedRoutes = 120;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);
    private static readonly OptionalTextParameter Target = new("path");
    private static readonly FlagParameter Routes = new("routes");

    public override string Description =>
        "Scan a file or folder for security flaws, following data across files. "
        + "With routes, list the web routes in it instead, with their guards, inputs and sinks.";

    protected override IReadOnlyList<Parameter> Parameters => [Target, Routes];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(Target.Read(input));
        var listsRoutes = Routes.Read(input);
        return ToolPlan.Synchronous(workspace.DisplayPath(path), new Effect.Read(path), cancel =>
            listsRoutes ? ListRoutes(path, cancel) : ListFindings(Scan(path, cancel))
        );
    }

    private AuditResult Scan(ResolvedPath path, CancellationToken cancel)
    {
        workspace.RequireExisting(path);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        return ProjectAudit.Scan(workspace.Configuration, path.Real, deadline.Token);
    }

    /// <summary>A route's prefix and guards may be anywhere in the project, so all of that is scanned.</summary>
    private ToolReply ListRoutes(ResolvedPath path, CancellationToken cancel)
    {
        workspace.RequireExisting(path);
        var project = workspace.Resolve(null);
        var result = Scan(Paths.IsWithin(project.Real, path.Real) ? project : path, cancel);
        var shown = result.Surface.Endpoints.Where(IsInside).Where(endpoint => !endpoint.Paths.Any(IsHidden)).ToList();
        var gaps = result.Surface.Gaps.Count == 0 ? "" : " Some code could not be followed, so routes may be missing.";
        var listing = BoundedText.List(shown.ConvertAll(EndpointText.Line), MaxListedRoutes, "Name a smaller folder.");
        return new ToolReply($"{EndpointText.Headline(shown)}{gaps}\n{listing}".TrimEnd());

        bool IsInside(Endpoint endpoint) =>
            endpoint.Paths.Any(file => Paths.IsWithin(path.Real, ResolvedPath.From(file, result.Root).Real));

        bool IsHidden(string file) => workspace.Hides(ResolvedPath.From(file, result.Root), isFolder: false);
    }

    private ToolReply ListFindings(AuditResult result)
    {
        var shown = result.Open.Where(finding => !TouchesHiddenFile(finding, result.Root)).ToList();
        var summary = Summary.Headline(result with { Findings = shown });
        var lines = shown.ConvertAll(finding => LineFor(finding, result.Root));
        var listing = BoundedText.List(lines, MaxListedFindings, "Audit a smaller folder.");
        return new ToolReply($"{summary}\n{Summary.UnanalysedLines(result)}{listing}".TrimEnd());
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
