namespace Keel.Audit.Caching;

/// <summary>What the analysis of one file's top level and functions found, wherever the sinks are.</summary>
/// <param name="Harmless">
/// The file's dangerous calls that only ever get constants. They cancel the hits of patterns there.
/// </param>
/// <param name="Uses">Which of its parts depend on which other code.</param>
/// <param name="PartialCauses">Why the solver left part of the file out. Empty if it did not.</param>
/// <param name="ReadsSession">Its code reads from a web session, to which any other handler may have written.</param>
/// <param name="WritesSession">Its code writes to a web session.</param>
internal sealed record FlowRecord(
    Hit[] Hits,
    (int Cwe, Site Site)[] Harmless,
    PartUse[] Uses,
    string[] PartialCauses,
    bool ReadsSession,
    bool WritesSession
)
{
    public bool IsPartial => PartialCauses.Length > 0;
}

/// <summary>Records that the analysis of one part of a file ran or read a part of some file.</summary>
internal readonly record struct PartUse(string Part, string UsedPath, string UsedPart);
