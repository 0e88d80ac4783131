using Keel.Agent;
using Keel.Platform.Text;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Settings;

namespace Keel.Remote.Acp;

/// <summary>
/// Sends the agent's approval requests, questions and plans to the editor, and passes the answers back. An answer that
/// is not one of the offered options counts as a refusal.
/// <para>
/// The protocol can ask permission only for a tool call. A plan is therefore shown as a placeholder tool call, and so
/// is a question if the editor does not support forms.
/// </para>
/// </summary>
/// <param name="editorHasForms">Whether the editor can show a form, in which the user can type an answer.</param>
internal sealed class AcpRequests(LiveSession session, AcpUpdates updates, RpcPeer peer, bool editorHasForms)
{
    private const string AllowOnce = "allow_once";
    private const string AllowAlways = "allow_always";
    private const string RejectOnce = "reject_once";

    private static readonly Answer Yes = new(Allows: true);
    private static readonly Answer No = new(Allows: false);

    public void Ask(PendingRequest asked)
    {
        switch (asked.Request)
        {
            case AgentEvent.ApprovalNeeded approval:
                AskForApproval(asked, approval);
                break;
            case AgentEvent.Question question when editorHasForms:
                AskWithForm(asked, question);
                break;
            case AgentEvent.Question question:
                AskWithButtons(asked, question);
                break;
            case AgentEvent.PlanProposed proposal:
                AskAboutPlan(asked, proposal);
                break;
        }
    }

    /// <summary>Cancels a resolved request in the editor, and ends its placeholder tool call if it has one.</summary>
    public void Withdraw(RequestResolved resolved)
    {
        var asked = resolved.Asked;
        peer.Withdraw(asked.Id);

        var isQuestionWithButtons = asked.Request is AgentEvent.Question && !editorHasForms;
        if (isQuestionWithButtons || asked.Request is AgentEvent.PlanProposed)
        {
            var wasAccepted = resolved.Outcome is "allowed" or "answered";
            var status = wasAccepted ? ToolCallStatus.Completed : ToolCallStatus.Failed;
            updates.Send(new ToolCall(asked.Id) { UpdateKind = ToolCall.Change, Status = status });
        }
    }

    /// <summary>Builds the text of a permission prompt: any security findings, and the reason for asking.</summary>
    private static string ExplainApproval(AgentEvent.ApprovalNeeded approval)
    {
        List<string> lines = [];

        // A preview of a large edit has no files for the editor to compare, so its diff is shown as text.
        if (approval.Preview is { } preview && !preview.Files.Any())
        {
            lines.Add(preview.Diff);
        }

        lines.AddRange(approval.Findings().Select(finding => $"Finding: {finding}"));

        var opening = approval.Asker is null ? "Asked" : $"The subagent {approval.Asker} asks";
        lines.Add($"{opening} because {approval.Reason}.");
        return CodeFence.Around(string.Join('\n', lines));
    }

    private static Answer ReadChosenAnswer(ClientObject result, List<Button> buttons, bool isQuestion)
    {
        var permission = result.ReadLeniently(AcpJsonContext.Default.PermissionResult);
        if (permission.Outcome is not { Outcome: "selected" } selection)
        {
            return No;
        }

        var chosen = buttons.Find(button => button.Id == selection.OptionId);
        if (chosen is null)
        {
            return No;
        }

        var typed = permission.Meta?.Keel?.Answer;
        if (typed is null)
        {
            return chosen.Answer;
        }

        // Typed text counts as an answer to a question, even if the user pressed the button that skips the question.
        var allows = chosen.Answer.Allows || isQuestion;
        return chosen.Answer with { Allows = allows, Text = typed };
    }

    /// <summary>Reads the answer from a form. Typed text takes priority over a choice from the list.</summary>
    private static Answer ReadFormAnswer(ClientObject result)
    {
        var form = result.ReadLeniently(AcpJsonContext.Default.FormResult);
        if (form.Action != "accept" || form.Content is null)
        {
            return No;
        }

        var text = string.IsNullOrEmpty(form.Content.Text) ? form.Content.Choice : form.Content.Text;
        return new Answer(Allows: text is not null, text);
    }

    private void AskForApproval(PendingRequest asked, AgentEvent.ApprovalNeeded approval)
    {
        List<Button> buttons = [new("allow", "Allow once", AllowOnce, Yes)];
        if (approval.Suggested.Count > 0)
        {
            var label = $"Allow {string.Join(", ", approval.Suggested)} for this session";
            buttons.Add(new Button("always", label, AllowAlways, Yes with { Rules = approval.Suggested }));
        }

        buttons.Add(new Button("reject", "Refuse", RejectOnce, No));

        updates.SendCall(approval.Call, approval.Subject, ToolCallStatus.Pending, changes: approval.Preview);
        var content = AcpUpdates.DescribeContent(approval.Preview, ExplainApproval(approval));
        var call = updates.DescribeCall(approval.Call, approval.Subject) with { Content = content };
        RequestPermission(asked, call, buttons);
    }

    private void AskWithButtons(PendingRequest asked, AgentEvent.Question question)
    {
        List<Button> buttons = [];
        foreach (var (index, choice) in question.Choices.Index())
        {
            buttons.Add(new Button($"choice-{index}", choice, AllowOnce, Yes with { Text = choice }));
        }

        buttons.Add(new Button("skip", "Answer in the chat", RejectOnce, No));

        var placeholder = new ToolCall(asked.Id)
        {
            Title = question.Text,
            Kind = "other",
            Content = [],
            Meta = new QuestionMeta(new QuestionMarker(Question: true)),
        };
        updates.Send(placeholder with { UpdateKind = ToolCall.Announcement });
        RequestPermission(asked, placeholder, buttons);
    }

    private void AskAboutPlan(PendingRequest asked, AgentEvent.PlanProposed proposal)
    {
        List<Button> buttons =
        [
            new("allow", "Yes, and ask before each edit", AllowOnce, Yes with { Mode = PermissionMode.Ask }),
            new("always", "Yes, and accept edits", AllowAlways, Yes with { Mode = PermissionMode.AcceptEdits }),
            new("reject", "No, keep planning", RejectOnce, No),
        ];
        var placeholder = new ToolCall(asked.Id)
        {
            Title = "Carry out this plan?",
            Kind = "switch_mode",
            Content = AcpUpdates.DescribeContent(changes: null, proposal.Plan),
        };
        updates.Send(placeholder with { UpdateKind = ToolCall.Announcement });
        RequestPermission(asked, placeholder, buttons);
    }

    private void RequestPermission(PendingRequest asked, ToolCall call, List<Button> buttons)
    {
        var options = buttons.ConvertAll(button => new PermissionOption(button.Id, button.Label, button.Kind));
        var parameters = new PermissionParams(session.Id, call.Meta, options, call);
        peer.Request(asked.Id, "session/request_permission", parameters, result =>
        {
            var answer = ReadChosenAnswer(result, buttons, isQuestion: asked.Request is AgentEvent.Question);
            session.Respond(asked.Id, _ => answer);
        });
    }

    private void AskWithForm(PendingRequest asked, AgentEvent.Question question)
    {
        var hasChoices = question.Choices.Count > 0;
        var choiceField = hasChoices ? new FormField("string", "Choose one", question.Choices) : null;
        var textField = new FormField("string", hasChoices ? "Or something else" : "Your answer");
        var schema = new FormSchema("object", new FormFields(choiceField, textField));
        var parameters = new FormParams(session.Id, Mode: "form", question.Text, schema);
        peer.Request(asked.Id, "elicitation/create", parameters, result =>
        {
            var answer = ReadFormAnswer(result);
            session.Respond(asked.Id, _ => answer);
        });
    }

    /// <summary>An option that the editor shows, with the answer that it stands for.</summary>
    private sealed record Button(string Id, string Label, string Kind, Answer Answer);
}
