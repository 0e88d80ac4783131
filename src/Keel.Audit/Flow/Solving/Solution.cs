using Keel.Audit.Flow.Solving.Entries;
using Keel.Audit.Flow.Solving.Results;

namespace Keel.Audit.Flow.Solving;

/// <summary>What the <see cref="Solver"/> has worked out for one language.</summary>
internal sealed record Solution(FindingSet Findings, EntryPoints EntryPoints);
