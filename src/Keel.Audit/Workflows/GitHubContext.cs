using Keel.Audit.Rules;

namespace Keel.Audit.Workflows;

/// <summary>Says who writes each part of the <c>github</c> context, under the events that start a workflow.</summary>
/// <param name="events">Empty if they are not known, as in an action that no workflow of the project uses.</param>
internal sealed class GitHubContext(string[] events)
{
    private readonly WorkflowModel _model = WorkflowModel.Instance;

    /// <summary>The influence on the value at a path. An object is written as a fixed word.</summary>
    public Influence? Read(IReadOnlyList<string> path, Site site)
    {
        if (Array.Exists(_model.FixedPaths, pattern => pattern.Covers(path)))
        {
            return null;
        }

        return FindSource(pattern => pattern.MayMatch(path), path, site) ?? Influence.Unchecked;
    }

    /// <summary>The influence on everything at and below a path, as <c>toJSON</c> writes it.</summary>
    public Influence? ReadWhole(IReadOnlyList<string> path, Site site) =>
        FindSource(pattern => pattern.MayBeInside(path), path, site) ?? Read(path, site);

    /// <summary>The influence on text about the pull request or commit that a step fetches for itself.</summary>
    public Influence Fetched(Site site, string note) => new(SeverityUnder(events), Confidence.Traced, [(site, note)]);

    private Influence? FindSource(Predicate<ContextPattern> matches, IReadOnlyList<string> path, Site site)
    {
        var supplying = _model.Sources.Where(source => Array.Exists(source.Paths, matches));
        var candidates = supplying.SelectMany(source => source.Events);
        string[] occurring = [.. events.Length == 0 ? candidates : candidates.Intersect(events)];
        if (occurring.Length == 0)
        {
            return null;
        }

        var note = $"a stranger writes {string.Join('.', path)}";
        return new Influence(SeverityUnder(occurring), Confidence.Traced, [(site, note)]);
    }

    private Severity SeverityUnder(string[] triggers)
    {
        var ceilings = triggers.Select(trigger => _model.Ceilings.GetValueOrDefault(trigger, Severity.Critical));
        return ceilings.DefaultIfEmpty(Severity.Critical).Max();
    }
}
