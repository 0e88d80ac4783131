using Keel.Audit.Flow.Code;

namespace Keel.Audit.Caching;

/// <summary>What a scan learnt of one file. It holds for as long as the file's hash does, but for <see cref="Flow"/>, which other files bear on.</summary>
internal sealed record FileRecord(string Path, string Hash, int Lines, string? Language)
{
    public long Stamp { get; init; }

    /// <summary>Of the rules that need no data flow.</summary>
    public List<Hit> Hits { get; init; } = [];

    /// <summary>Parsing, matching or lowering met a limit.</summary>
    public bool IsPartial { get; set; }

    /// <summary>The packed intermediate form. Empty for a file without one.</summary>
    public ArraySegment<byte> Code { get; set; } = ArraySegment<byte>.Empty;

    /// <summary>Set from when this scan parses or needs the file until it is solved.</summary>
    public Unit? Unit { get; set; }

    public FlowRecord? Flow { get; set; }
}

/// <summary>What the analysis of one file's top level and functions found, wherever the sinks are.</summary>
/// <param name="Harmless">The file's dangerous calls that only ever get constants.</param>
/// <param name="Uses">Which of its parts depend on which other code.</param>
internal sealed record FlowRecord(
    Hit[] Hits,
    (int Cwe, Site Site)[] Harmless,
    (string Part, string Path, string Name)[] Uses,
    bool IsPartial,
    bool ReadsSession,
    bool WritesSession
);
