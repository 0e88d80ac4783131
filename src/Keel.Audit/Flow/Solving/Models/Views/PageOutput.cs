using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Templates.Html;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Judges what a template prints. Input that is not escaped reaches the sink <c>$page.unescaped</c>. Input that is
/// escaped for HTML, in a place where that is not enough, reaches <c>$page.escaped</c>.
/// </summary>
internal sealed class PageOutput(RunState state, TaintTracker tracker, Library library, Reporter reporter)
{
    /// <summary>What is known of input once it has been escaped for HTML.</summary>
    public static readonly Restriction Escaped = SpecialCharacters.Without("<>\"'");

    /// <summary>The library path that marks a value which the engine prints as it is.</summary>
    public ApiPath Trusted => field ??= PathOf("trusted");

    /// <param name="isEscaped">Whether the tag escapes a value that is not marked as trusted.</param>
    public void Print(Value value, PrintDirective print, bool isEscaped)
    {
        var printsItems = value.SingleObject is { IsContainer: true };
        var held = printsItems ? tracker.DeepTaints(value) : value.Taints;

        // Pages print settings and files all the time, and whoever writes those could as well edit the template.
        var taints = Array.FindAll(held, taint => taint.Origin is not (InputKind.Local or InputKind.Caller));
        if (taints.Length == 0)
        {
            return;
        }

        var site = state.SiteOf(print.At);
        var isRaw = !isEscaped || value.Referents.Contains(Trusted);
        if (isRaw)
        {
            Reach("unescaped", site, "the page without escaping", taints);
            taints = Array.FindAll(taints, taint => taint.IsSafeForAny(SinkKinds.Xss));
        }

        if (print.Context != HtmlContext.Text && !HasFixedScheme(value, print.Context))
        {
            var dangerous = Array.FindAll(taints, taint => SurvivesEscaping(taint, print.Context));
            Reach("escaped", site, Describe(print.Context), dangerous);
        }
    }

    /// <summary>
    /// Whether escaped input can still attack this place. A library's sanitizer may have been made for the place, as
    /// one for JSON or URLs is, so it is trusted. So is a filter that we do not know.
    /// </summary>
    private static bool SurvivesEscaping(Taint taint, HtmlContext context)
    {
        var isSanitized = ((taint.SafeKinds | taint.Trace.GuessedKinds) & SinkKinds.Xss) != 0;
        if (isSanitized)
        {
            return false;
        }

        return context switch
        {
            HtmlContext.UrlStart => !taint.IsSafeForAny(SinkKinds.Redirect) && !Has(taint, Restriction.NoScheme),
            HtmlContext.UnquotedAttribute or HtmlContext.Tag => !Has(taint, SpecialCharacters.Without(" ")),
            _ => true,
        };
    }

    private static bool Has(Taint taint, Restriction restriction) => taint.Restriction.HasFlag(restriction);

    /// <summary>Whether a URL starts with text of the program's own, so that input cannot choose its scheme.</summary>
    private static bool HasFixedScheme(Value value, HtmlContext context) =>
        context == HtmlContext.UrlStart && value.PartialText is [not Value.Gap, ..];

    private static string Describe(HtmlContext context) =>
        context switch
        {
            HtmlContext.Script => "the code of a script, where it needs no quote or tag to run",
            HtmlContext.EventHandler => "an event handler, which the browser decodes before it runs it",
            HtmlContext.UrlStart => "the start of a URL, where it can choose the scheme javascript:",
            HtmlContext.UnquotedAttribute => "an attribute without quotes, where a space starts another attribute",
            HtmlContext.Tag => "the inside of a tag, where it can add an attribute",
            _ => "srcdoc, which the browser decodes and shows as a page",
        };

    private ApiPath PathOf(string name) => library.Root["$page"][name];

    private void Reach(string sink, Site site, string label, Taint[] taints)
    {
        foreach (var model in PathOf(sink).Models)
        {
            if (model.Sink is not null)
            {
                reporter.ReachSink(model, site, label, taints);
            }
        }
    }
}
