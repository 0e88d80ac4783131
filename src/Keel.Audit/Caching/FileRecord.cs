using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Shapes.Randomness;

namespace Keel.Audit.Caching;

/// <summary>
/// What a scan learnt about one file. The record stays valid for as long as the file's hash is the same, except for
/// <see cref="Flow"/>, which also depends on other files.
/// </summary>
/// <param name="Language">Null for a file that is not in a supported language.</param>
internal sealed record FileRecord(string Path, string Hash, int Lines, string? Language)
{
    /// <summary>
    /// A value derived from the file's metadata. While it is unchanged, the file need not be read to check its hash. It
    /// is 0 if unknown.
    /// </summary>
    public long Stamp { get; init; }

    /// <summary>The language of a source file that Keel has no grammar for. Null for any other file.</summary>
    public string? OtherLanguage { get; init; }

    /// <summary>The hits of the rules that need no data flow.</summary>
    public List<Hit> Hits { get; init; } = [];

    /// <summary>The file's functions that return a value from a weak random generator.</summary>
    public RandomHelper[] RandomHelpers { get; set; } = [];

    /// <summary>Why parsing, matching or lowering left part of the file out. Empty if nothing was left out.</summary>
    public string[] PartialCauses { get; set; } = [];

    public bool IsPartial => PartialCauses.Length > 0;

    /// <summary>The file's serialised intermediate representation. Empty for a file that has none.</summary>
    public ArraySegment<byte> Code { get; set; } = ArraySegment<byte>.Empty;

    /// <summary>
    /// The unpacked form of <see cref="Code"/>. It is set when this scan parses or needs the file, and cleared once the
    /// file's data flows are solved.
    /// </summary>
    public Unit? Unit { get; set; }

    /// <summary>
    /// The data-flow results. Null for a file that has not been solved, or that has no intermediate representation.
    /// </summary>
    public FlowRecord? Flow { get; set; }

    public void MarkPartial(PartialCause cause) => PartialCauses = [.. PartialCauses, cause.Description];

    /// <summary>Null if the file's data flow is analysed, or if it is not source code.</summary>
    public UnanalysedFile? AsUnanalysed()
    {
        if (OtherLanguage is not null)
        {
            return new UnanalysedFile(Path, OtherLanguage, HasPatterns: false);
        }

        var hasOnlyPatterns = Language is not null && !Discovery.Language.HasDataFlowFor(Language);
        return hasOnlyPatterns ? new UnanalysedFile(Path, Language!, HasPatterns: true) : null;
    }

    /// <summary>Why this file, or a template that it renders, was not analysed in full.</summary>
    public IEnumerable<(string Path, string Cause)> AllPartialCauses()
    {
        var realPath = EmbeddedPaths.HostOf(Pages.TemplateOf(Path));
        var own = PartialCauses.Concat(Flow?.PartialCauses ?? []).Select(cause => (realPath, cause));
        return own.Concat(Flow?.Templates.PartialCauses ?? []);
    }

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
