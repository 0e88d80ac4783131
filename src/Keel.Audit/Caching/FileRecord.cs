using Keel.Audit.Flow.Code;

namespace Keel.Audit.Caching;

/// <summary>
/// What a scan learnt of one file. It stays true for as long as the file's hash is the same, except for
/// <see cref="Flow"/>, which also depends on other files.
/// </summary>
/// <param name="Language">Null for a file that is in none of the languages.</param>
internal sealed record FileRecord(string Path, string Hash, int Lines, string? Language)
{
    /// <summary>While the file on disk has this stamp, it need not be read to check its hash. 0 if unknown.</summary>
    public long Stamp { get; init; }

    /// <summary>The hits of the rules that need no data flow.</summary>
    public List<Hit> Hits { get; init; } = [];

    /// <summary>Why parsing, matching or lowering left part of the file out. Empty if none did.</summary>
    public string[] PartialCauses { get; set; } = [];

    public bool IsPartial => PartialCauses.Length > 0;

    /// <summary>The packed intermediate form. Empty for a file without one.</summary>
    public ArraySegment<byte> Code { get; set; } = ArraySegment<byte>.Empty;

    /// <summary>
    /// The opened code. It is set when this scan parses or needs the file, and cleared once it is solved.
    /// </summary>
    public Unit? Unit { get; set; }

    /// <summary>Null for a file that has not been solved, or that has no intermediate form.</summary>
    public FlowRecord? Flow { get; set; }

    public void MarkPartial(PartialCause cause) => PartialCauses = [.. PartialCauses, cause.Description];

    /// <summary>The hits of all rules, without those on calls that the solver has shown to be harmless.</summary>
    public IEnumerable<Hit> AllHits()
    {
        if (Flow is not { } flow)
        {
            return Hits;
        }

        var harmful = Hits.Where(hit => !flow.Harmless.Contains((hit.Rule.Cwe, hit.Site)));
        return harmful.Concat(flow.Hits);
    }
}
