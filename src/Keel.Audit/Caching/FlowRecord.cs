using Keel.Audit.Flow;

namespace Keel.Audit.Caching;

/// <summary>
/// What the data-flow analysis of one file's top-level code and functions found. The sinks may be in other files.
/// </summary>
/// <param name="Harmless">
/// The file's dangerous calls that only ever receive constants. Pattern-rule hits on those calls are dropped.
/// </param>
/// <param name="Uses">
/// The code that each part of the file depends on. A part is a function, or the file's top level.
/// </param>
/// <param name="PartialCauses">Why the solver left part of the file out. Empty if it did not.</param>
/// <param name="ReadsSession">
/// Whether the file reads from a web session, to which any other handler may have written.
/// </param>
/// <param name="WritesSession">Whether the file writes to a web session.</param>
internal sealed record FlowRecord(
    Hit[] Hits,
    (int Cwe, Site Site)[] Harmless,
    PartUse[] Uses,
    string[] PartialCauses,
    bool ReadsSession,
    bool WritesSession,
    TemplateRecord Templates,
    EntryRecord Entries
)
{
    /// <summary>The fields of a database that the file reads.</summary>
    public StoredField[] StoredReads { get; init; } = [];

    /// <summary>The fields of a database to which the file writes input.</summary>
    public StoredField[] StoredWrites { get; init; } = [];

    public bool IsPartial => PartialCauses.Length > 0;
}

/// <summary>
/// Records a dependency: analysing <c>Part</c> ran or read <c>UsedPart</c> of the file <c>UsedPath</c>.
/// </summary>
internal readonly record struct PartUse(string Part, string UsedPath, string UsedPart);
