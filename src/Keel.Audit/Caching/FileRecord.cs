using Keel.Audit.Flow.Code;

namespace Keel.Audit.Caching;

/// <summary>What a scan learnt of one file. It holds for as long as the file's hash does, but for <see cref="Flow"/>, which other files bear on.</summary>
internal sealed record FileRecord(string Path, string Hash, int Lines, string? Language)
{
    public long Stamp { get; init; }

    /// <summary>Of the rules that need no data flow.</summary>
    public List<Hit> Hits { get; init; } = [];

    /// <summary>Why parsing, matching or lowering left part of the file out. Empty if none did.</summary>
    public string[] PartialCauses { get; set; } = [];

    public bool IsPartial => PartialCauses.Length > 0;

    /// <summary>The packed intermediate form. Empty for a file without one.</summary>
    public ArraySegment<byte> Code { get; set; } = ArraySegment<byte>.Empty;

    /// <summary>Set from when this scan parses or needs the file until it is solved.</summary>
    public Unit? Unit { get; set; }

    public FlowRecord? Flow { get; set; }

    public void MarkPartial(PartialCause cause) => PartialCauses = [.. PartialCauses, cause.Description];
}

/// <summary>What the analysis of one file's top level and functions found, wherever the sinks are.</summary>
/// <param name="Harmless">The file's dangerous calls that only ever get constants.</param>
/// <param name="Uses">Which of its parts depend on which other code.</param>
internal sealed record FlowRecord(
    Hit[] Hits,
    (int Cwe, Site Site)[] Harmless,
    PartUse[] Uses,
    string[] PartialCauses,
    bool ReadsSession,
    bool WritesSession
)
{
    public FlowRecord(
        Hit[] hits,
        (int Cwe, Site Site)[] harmless,
        PartUse[] uses,
        bool isPartial,
        bool reads,
        bool writes
    )
        : this(hits, harmless, uses, isPartial ? ["a budget ran out: data flow"] : [], reads, writes) { }

    public bool IsPartial => PartialCauses.Length > 0;
}

/// <summary>Records that the analysis of one part of a file ran or read a part of some file.</summary>
internal readonly record struct PartUse(string Part, string UsedPath, string UsedPart)
{
    public static implicit operator PartUse((string Part, string Path, string Name) use) =>
        new(use.Part, use.Path, use.Name);
}
