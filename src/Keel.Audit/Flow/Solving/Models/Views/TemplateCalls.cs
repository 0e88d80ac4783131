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
    TaintTracker tracker,
    Unit owner,
    EscapingSettings settings,
    TemplateLookup lookup,
    RenderCalls renderCalls,
    ViewValues values,
    PreparedView prepared,
    Directives directives,
    PageOutput output,
    PrintedColumns columns
)
{
    /// <summary>Returns the call's result, or null if the models of templates do not decide it.</summary>
    public Value? Apply(ModelMatch match)
    {
        foreach (var model in match.Models)
        {
            if (model.Template is { } use && Apply(use, match) is { } result)
            {
                if (use.Action == TemplateAction.Render)
                {
                    // What the call writes has been judged in the template.
                    match.Models.RemoveAll(other => other.SinkKind == SinkKinds.Xss);
                }

                return result;
            }
        }

        return null;
    }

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
            case TemplateAction.EscapeUnlessTrusted:
                return call[0].Referents.Contains(output.Trusted) ? call[0] : Escape(call[0]);
            case TemplateAction.PrintColumns:
                return columns.Print(use, call);
            case TemplateAction.Load:
                return Load(use, match);
            case TemplateAction.Render:
                return renderCalls.Render(use, match);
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
            Escaping = RenderCalls.EscapingOf(match, receiver),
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
}
