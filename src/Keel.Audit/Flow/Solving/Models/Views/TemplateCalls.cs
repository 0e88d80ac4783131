using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Carries out the <c>template</c> of a call's models. As with other operations, a model that does not fit its operands
/// gives null, and the next is tried. A call whose template is not found is left to the remaining models.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
internal sealed class TemplateCalls(
    RunState state,
    TaintTracker tracker,
    Unit owner,
    EscapingSettings settings,
    TemplateLookup lookup,
    TemplateRunner runner,
    ViewValues values,
    PreparedView prepared,
    Directives directives,
    PageOutput output
)
{
    /// <summary>Returns the call's result, or null if the models of templates do not decide it.</summary>
    public Value? Apply(ModelMatch match)
    {
        foreach (var model in match.Models)
        {
            if (model.Template is { } use && Apply(use, match) is { } result)
            {
                // What the call writes has been judged in the template.
                match.Models.RemoveAll(other => other.SinkKind == SinkKinds.Xss && use.Action == TemplateAction.Render);
                return result;
            }
        }

        return null;
    }

    /// <summary>The first model of the call that says how it escapes decides, and then the receiver.</summary>
    private static EscapingPolicy? EscapingOf(ModelMatch match, TemplateObject? receiver) =>
        match.Models.Find(model => model.Template?.Escaping is not null)?.Template!.Escaping ?? receiver?.Escaping;

    private Value? Apply(TemplateUse use, ModelMatch match)
    {
        var call = match.Call;
        switch (use.Action)
        {
            case TemplateAction.Directive:
                return directives.Run(call);
            case TemplateAction.Trust:
                return call[0].WithReferent(output.Trusted);
            case TemplateAction.Escape:
                return Escape(call[0]);
            case TemplateAction.Load:
                return Load(use, match);
            case TemplateAction.Render:
                return Render(use, match);
            case TemplateAction.ListVariables:
                return values.OfFunction();
            case TemplateAction.Prepare:
                Prepare(use, call);
                return null;
            case TemplateAction.Answer:
                prepared.MarkAnswered();
                return null;
            case TemplateAction.SwitchEscaping:
                Array.ForEach(use.Engines, engine => settings.Switch(engine, owner));
                return null;
            default:
                return null;
        }
    }

    private Value Escape(Value value)
    {
        var escaped = tracker.DeepTaints(value).Restricted(PageOutput.Escaped);
        return new Value { Taints = escaped, PartialText = value.PartialText };
    }

    private Value? Load(TemplateUse use, ModelMatch match)
    {
        var receiver = TemplateObject.FirstIn(match.Call.Receiver.Value);
        var loaded = lookup.FindForCall(use, match.Call, use.Engines, controller: null);
        var asksForTemplate = use.Name.Length > 0 || use.Text.Length > 0;
        if (asksForTemplate && loaded.Length == 0)
        {
            return null;
        }

        var helpers = match.Call.Pick(use.Helpers).Select(operand => operand.Value);
        return new TemplateObject
        {
            Templates = [.. receiver?.Templates ?? [], .. loaded],
            Escaping = EscapingOf(match, receiver),
            Helpers = [.. helpers, .. receiver?.Helpers ?? []],
        }.Reference;
    }

    private void Prepare(TemplateUse use, CallSite call)
    {
        Array.ForEach(values.OfCall(use, call), prepared.Add);
        if (call.Pick(use.Name) is [{ Value.Constant: string name }, ..])
        {
            prepared.Name = name;
        }
    }

    private Value? Render(TemplateUse use, ModelMatch match)
    {
        if (use.IsDefault && prepared.HasAnswered)
        {
            return null;
        }

        var call = match.Call;
        var receiver = TemplateObject.FirstIn(call.Receiver.Value);
        var controller = runner.Current?.Controller ?? values.FindVariable(Scope.This);
        var templates = receiver is { Templates.Length: > 0 } ? receiver.Templates : Find(use, call, controller);
        if (ChooseCode(use, call, templates, receiver) is not var (template, code) || !IsPage(template, templates))
        {
            return null;
        }

        var escaping = EscapingOf(match, receiver);
        var rendering = CreateRendering(use, call, template, escaping) with
        {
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

        var taints = tracker.DeepTaints(
            new Value { Referents = [.. rendering.Values.SelectMany(map => map.Referents)] }
        );
        var rendered = new TemplateObject { Templates = templates, Escaping = escaping };
        return rendered.Reference.WithTaints(taints.MadeSafeFor(SinkKinds.Xss));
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

    /// <summary>A name picks a member of a set that was loaded earlier. Otherwise the first template runs.</summary>
    private static (Template Template, Node Code)? ChooseCode(
        TemplateUse use,
        CallSite call,
        Template[] templates,
        TemplateObject? receiver
    )
    {
        if (receiver is { Templates.Length: > 0 } && use.Name.Length > 0)
        {
            var name = call.Pick(use.Name) is [var operand, ..] ? operand.Value.Text : null;
            return name is null ? null : TemplateLookup.FindBlock(name, templates);
        }

        return templates is [var first, ..] ? (first, first.Unit.Body) : null;
    }

    /// <summary>A string or a file such as <c>mail.tmpl</c> counts only if it has HTML in it.</summary>
    private static bool IsPage(Template template, Template[] set)
    {
        var path = template.Unit.Path;
        var isNamedAsPage = path.Contains(".htm") || EngineTraits.WritesOnlyHtml(template.Engine);
        return (template.IsFile && isNamedAsPage) || Array.Exists(set, member => member.HasHtml);
    }

    private Rendering CreateRendering(TemplateUse use, CallSite call, Template template, EscapingPolicy? escaping)
    {
        var given = values.OfCall(use, call);
        var model = values.ModelOf(use, call);
        var site = state.SiteOf(call.At);
        if (runner.Current is not { } page)
        {
            return new Rendering(
                use,
                PolicyOf(use, template.Engine, escaping, call.Receiver.Value.MayBe<TemplateObject>()),
                site
            )
            {
                Values = [.. given, prepared.Values.Reference, .. values.OfHandler(use)],
                Model = model,
            };
        }

        return page with
        {
            Call = site,
            Values = given,
            OuterValues = use.Inherits ? [.. page.Values, .. page.OuterValues] : [],
            Model = model,
        };
    }

    /// <summary>A model that names the engine renders through the application's own environment.</summary>
    private EscapingPolicy PolicyOf(TemplateUse use, Engine engine, EscapingPolicy? escaping, bool hasOwnEnvironment)
    {
        var usual = escaping ?? EscapingPolicy.Always;
        var usesSettings = use.Engines.Length > 0 && !hasOwnEnvironment;
        if (!usesSettings || !settings.IsSwitched(engine))
        {
            return usual;
        }

        return usual == EscapingPolicy.Never ? EscapingPolicy.Always : EscapingPolicy.Never;
    }

    /// <summary>
    /// Runs a page and its layout, and then undoes what they wrote. A handler often renders in one of several callbacks,
    /// of which the others would otherwise see those writes.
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
