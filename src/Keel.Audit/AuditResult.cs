using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>All that a report may say. It holds no times, so the same tree always gives the same bytes.</summary>
/// <param name="Root">The scanned folder, or the folder of the scanned file.</param>
/// <param name="Findings">By severity, then path and position.</param>
public sealed record AuditResult(string Root, int Files, long Lines, IReadOnlyList<Rule> Rules, IReadOnlyList<Finding> Findings, IReadOnlyList<Skipped> Skipped);
