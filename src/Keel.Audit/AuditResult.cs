using Keel.Audit.Discovery;
using Keel.Audit.Masking;
using Keel.Audit.Routes.Surface;
using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>
/// Everything that a report is made from. It contains no timestamps, so the same tree always gives the same report.
/// </summary>
/// <param name="Root">The scanned folder, or the folder of the scanned file.</param>
/// <param name="Findings">
/// The findings, sorted by severity, path and position. Suppressed and rejected findings are included.
/// </param>
public sealed record AuditResult(
    string Root,
    int Files,
    long Lines,
    IReadOnlyList<Rule> Rules,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Skipped> Skipped
)
{
    /// <summary>What was done besides the scan, such as where code was sent.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// The requested checks that could not be done. If there are any, a lack of findings proves nothing.
    /// </summary>
    public IReadOnlyList<string> Failures { get; init; } = [];

    /// <summary>The scanned source files whose data flow was not analysed, sorted by path.</summary>
    public IReadOnlyList<UnanalysedFile> Unanalysed { get; init; } = [];

    /// <summary>The shard that this result covers. Null for the result of a whole scan.</summary>
    public ShardIdentity? Shard { get; init; }

    public IEnumerable<Finding> Open => Findings.Where(finding => finding.IsOpen);

    /// <summary>The routes of the scanned tree.</summary>
    public AttackSurface Surface => LazySurface.Value;

    /// <summary>Describing routes reads their files, and most reports do not show them.</summary>
    internal Lazy<AttackSurface> LazySurface { get; init; } = new(AttackSurface.Empty);

    /// <summary>Why each partly analysed file among <see cref="Skipped"/> was not analysed in full, by path.</summary>
    internal Dictionary<string, string> PartialCauses { get; init; } = [];

    /// <summary>The path of <see cref="Root"/>, relative to the top of the repository.</summary>
    internal string Folder { get; init; } = "";

    /// <summary>The paths of the scanned files.</summary>
    internal IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>
    /// Reads the scanned files with their secrets masked. Null for a result that was merged from shards.
    /// </summary>
    internal MaskedSource? Source { get; init; }

    /// <summary>Returns why a file was only partly analysed, or null if it was skipped for another reason.</summary>
    internal string? CauseOf(Skipped item) =>
        item.Reason == SkipReason.PartlyAnalysed ? PartialCauses.GetValueOrDefault(item.Path) : null;

    /// <summary>Adds findings, and those of their rules that are not yet listed.</summary>
    internal AuditResult WithAddedFindings(IReadOnlyList<Finding> more)
    {
        var rules = Rules.UnionBy(more.Select(finding => finding.Rule), rule => rule.Id);
        return this with
        {
            Rules = [.. rules.OrderBy(rule => rule.Id, StringComparer.Ordinal)],
            Findings = Audit.Findings.Sort([.. Findings, .. more]),
        };
    }
}
