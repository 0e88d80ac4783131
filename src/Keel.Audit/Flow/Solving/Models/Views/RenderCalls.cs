using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Carries out a call that renders. A handler's call starts a page, and a template's call adds a partial to the page
/// that is being rendered.
/// </summary>
internal sealed class RenderCalls(
    RunState state,
    TaintTracker tracker,
    EscapingSettings settings,
    TemplateLookup lookup,
    TemplateRunner runner,
    ViewValues values,
    PreparedView prepared
)
{
    /// <summary>The first model of the call that says how it escapes decides, and then the receiver.</summary>
    public static EscapingPolicy? EscapingOf(ModelMatch match, TemplateObject? receiver) =>
        match.Models.Find(model => model.Template?.Escaping is not null)?.Template!.Escaping ?? receiver?.Escaping;

    /// <summary>Returns null if no template is found, or if it is no page.</summary>
    public Value? Render(TemplateUse use, ModelMatch match)
    {
        if (use.IsDefault && prepared.HasAnswered)
        {
            return null;
        }

        var call = match.Call;
        var receiver = TemplateObject.FirstIn(call.Receiver.Value);
        var controller = runner.Current?.Controller ?? values.FindVariable(Scope.This);
        var isLoaded = receiver is { Templates.Length: > 0 };
        var templates = isLoaded ? receiver!.Templates : Find(use, call, controller);
        var chosen = isLoaded && use.Name.Length > 0 ? ChooseByName(use, call, templates) : FirstOf(templates);
        if (chosen is not var (template, code) || !IsPage(template, templates))
        {
            return null;
        }

        var escaping = EscapingOf(match, receiver);
        var followsSettings = use.IsSwitchable && receiver is null;
        var isSwitched = followsSettings && settings.IsSwitched(template.Engine);
        var rendering = CreateRendering(use, call, PolicyOf(escaping, isSwitched)) with
        {
            Model = values.ModelOf(use, call),
            Lineage = templates,
            Helpers = receiver?.Helpers ?? [],
            Controller = EngineTraits.SeesController(template.Engine) ? controller : null,
        };
        if (runner.Current is null)
        {
            RunPage(template, code, rendering, controller);
        }
        else
        {
            runner.Run(template, code, rendering, outer: use.Inherits ? state.Frame.Scope : null);
        }

        // The result is the page's text, and also a view to which a later call may add values.
        var taints = rendering.Values.Select(tracker.DeepTaints).Aggregate(Array.Empty<Taint>(), TaintSets.Union);
        var view = new TemplateObject { Templates = templates, Escaping = escaping };
        return view.Reference.WithTaints(taints.MadeSafeFor(SinkKinds.Xss));
    }

    private static (Template Template, Node Code)? FirstOf(Template[] templates) =>
        templates is [var first, ..] ? (first, first.Unit.Body) : null;

    /// <summary>Picks a member of a set that was loaded earlier, as Go's <c>ExecuteTemplate</c> does.</summary>
    private static (Template Template, Node Code)? ChooseByName(TemplateUse use, CallSite call, Template[] set) =>
        call.Pick(use.Name) is [{ Value.Constant: string name }, ..] ? TemplateLookup.FindBlock(name, set) : null;

    /// <summary>A string or a file such as <c>mail.tmpl</c> counts only if it has HTML in it.</summary>
    private static bool IsPage(Template template, Template[] set)
    {
        var isNamedAsPage = template.Unit.Path.Contains(".htm") || EngineTraits.WritesOnlyHtml(template.Engine);
        return (template.IsFile && isNamedAsPage) || Array.Exists(set, member => member.HasHtml);
    }

    private static EscapingPolicy PolicyOf(EscapingPolicy? escaping, bool isSwitched)
    {
        var usual = escaping ?? EscapingPolicy.Always;
        if (!isSwitched)
        {
            return usual;
        }

        return usual == EscapingPolicy.Never ? EscapingPolicy.Always : EscapingPolicy.Never;
    }

    private Template[] Find(TemplateUse use, CallSite call, Value? controller)
    {
        var caller = state.Frame.Unit.Template;
        Engine[] engines = use.Engines.Length == 0 && caller is not null ? [caller.Engine] : use.Engines;
        if (engines.Length == 0)
        {
            return [];
        }

        var found = lookup.FindForCall(use, call, engines, controller);
        if (found.Length == 0 && use.IsDefault && prepared.Name is { } name)
        {
            return lookup.FindNamed(use, name, engines, controller);
        }

        return found;
    }

    /// <param name="policy">It applies to a page. A partial is escaped as its page is.</param>
    private Rendering CreateRendering(TemplateUse use, CallSite call, EscapingPolicy policy)
    {
        var given = values.OfCall(use, call);
        var site = state.SiteOf(call.At);
        if (runner.Current is not { } page)
        {
            Value[] all = [.. given, prepared.Values.Reference, .. values.OfHandler(use)];
            return new Rendering(use, policy, site) { Values = all };
        }

        return page with
        {
            Call = site,
            Values = given,
            OuterValues = use.Inherits ? [.. page.Values, .. page.OuterValues] : [],
        };
    }

    /// <summary>
    /// Runs a page and its layout, and then undoes what they wrote. A handler often renders in one of several
    /// callbacks, and the others must not see those writes.
    /// </summary>
    private void RunPage(Template template, Node code, Rendering rendering, Value? controller)
    {
        var before = state.Log.TakeCheckpoint();
        runner.Run(template, code, rendering, outer: null);
        if (lookup.Find(rendering.Use.Layouts, name: "", [template.Engine], controller) is [var layout, ..])
        {
            runner.Run(layout, layout.Unit.Body, rendering with { Lineage = [layout] }, outer: null);
        }

        state.Log.Undo(before);
    }
}
