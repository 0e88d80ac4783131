using Keel.Audit.Discovery;
using Keel.Audit.Embedded.Components;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Embedded.Notebooks;
using Keel.Audit.Flow.Code;
using Keel.Audit.Matching;
using Keel.Audit.Rules;

namespace Keel.Audit.Embedded;

/// <summary>
/// The code of one language that stands inside another file, its host: the scripts of a page, a component or the cells
/// of a notebook. It is written out as a made-up file, which is analysed and cached like any other. The sites in that
/// file are led back to the host only when a finding is quoted or fixed.
/// </summary>
/// <param name="File">The made-up file. Its path is one of <see cref="EmbeddedPaths"/>.</param>
internal sealed record EmbeddedCode(SourceFile File, CodeMap Map)
{
    /// <summary>Why some of the host's code is not in <see cref="File"/>. Null if all of it is.</summary>
    public PartialCause? Omission { get; init; }

    /// <summary>Whether the path alone allows that the file is a host.</summary>
    public static bool MayBeIn(string path) => ExtractorOf(path) is not null;

    /// <summary>Returns one item for each language that the host has code in.</summary>
    public static List<EmbeddedCode> Extract(SourceFile host) => ExtractorOf(host.Path)?.Invoke(host) ?? [];

    /// <summary>Whether a rule reads the text of a file, and so already runs on the host.</summary>
    public static bool IsTextRule(Rule rule) => rule.Regex is not null || rule.Setting is not null || rule.IsSecret;

    /// <summary>
    /// Runs the text rules that cannot see this code in the host: those for one language, and those for the secrets of
    /// a notebook, where quotes are escaped. The hits are sites of the host, since that is where a secret is masked.
    /// </summary>
    public void MatchText(Matcher matcher, SourceFile host, Action<Hit> report)
    {
        var isDecoded = Notebook.IsNotebook(host.Path);
        matcher.MatchText(File, hit =>
        {
            if (hit.Rule.Languages.Length > 0 || (isDecoded && hit.Rule.IsSecret))
            {
                var site = Locate(hit.Site);
                report(hit with { Site = site, Secret = hit.Secret is null ? null : host.Text[site.Start..site.End] });
            }
        });
    }

    /// <summary>The place in the host that a site of <see cref="File"/> came from.</summary>
    public Site Locate(Site site)
    {
        var inHost = Map.ToSource(new Extent(site.Start, site.End));
        return new Site(EmbeddedPaths.HostOf(site.Path), inHost.Start, inHost.End);
    }

    private static Func<SourceFile, List<EmbeddedCode>>? ExtractorOf(string path)
    {
        if (Notebook.IsNotebook(path))
        {
            return NotebookCode.Extract;
        }

        return Path.GetExtension(path.AsSpan()) switch
        {
            ".vue" => VueComponent.Extract,
            ".svelte" => SvelteComponent.Extract,
            ".astro" => AstroComponent.Extract,
            _ => PageScripts.MayBeIn(path) ? PageScripts.Extract : null,
        };
    }
}
