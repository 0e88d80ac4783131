using System.Text;
using System.Text.Json;
using Keel.Agent;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Remote.Headless;

/// <summary>
/// Carries out the commands that answer a waiting request: <c>confirm</c>, <c>question</c> and <c>handoff</c>. If a
/// command is invalid, the request stays pending.
/// </summary>
/// <param name="readSettings">Reads the folder's settings afresh.</param>
internal sealed class HeadlessAnswers(LiveSession session, Func<Configuration> readSettings)
{
    private static HeadlessJsonContext Commands => HeadlessJsonContext.Default;

    public async Task ConfirmAsync(ClientObject command, CancellationToken cancel)
    {
        var answer = ReadDecision(command, yesAction: "allow");
        var requestId = ReadRequestId(command);
        if (answer.Allows && FindWaitingApproval(requestId) is { } approval)
        {
            answer = await ApplyOptionsAsync(answer, command, approval, cancel);
        }

        Respond<AgentEvent.ApprovalNeeded>(requestId, answer, commandType: "confirm");
    }

    public void AnswerQuestion(ClientObject command)
    {
        var answer = ReadQuestionAnswer(command);
        Respond<AgentEvent.Question>(ReadRequestId(command), answer, commandType: "question");
    }

    public void DecideOnPlan(ClientObject command)
    {
        var answer = ReadDecision(command, yesAction: "accept");
        Respond<AgentEvent.PlanProposed>(ReadRequestId(command), answer, commandType: "handoff");
    }

    private static string ReadRequestId(ClientObject command) => command.Read(Commands.RequestReference).RequestId;

    private static Answer ReadDecision(ClientObject command, string yesAction)
    {
        var decision = command.Read(Commands.DecisionCommand);
        var allows = decision.Action == yesAction;
        if (!allows && decision.Action is not ("deny" or "cancel"))
        {
            throw RefusalException.BadRequest($"'action' is {yesAction} or deny, not '{decision.Action}'.");
        }

        return new Answer(allows, decision.DenyReason);
    }

    private static Answer ReadQuestionAnswer(ClientObject command)
    {
        if (command.Read(Commands.QuestionCommand).Cancelled == true)
        {
            return new Answer(Allows: false);
        }

        var answers = command.Read(Commands.QuestionAnswers).Answers ?? [];
        if (answers.Length == 0)
        {
            throw RefusalException.BadRequest("Give 'answers', or set 'cancelled'.");
        }

        return new Answer(Allows: true, string.Join(", ", answers));
    }

    /// <summary>
    /// Returns the arguments that the client gave, or null if it gave none or left them as they were.
    /// </summary>
    private static string? FindChangedArguments(string? argumentsJson, AgentEvent.ApprovalNeeded approval)
    {
        if (string.IsNullOrEmpty(argumentsJson))
        {
            return null;
        }

        var arguments = ClientObject.Parse(Encoding.UTF8.GetBytes(argumentsJson)).Json;
        return JsonElement.DeepEquals(arguments, approval.Call.Input()) ? null : arguments.GetRawText();
    }

    /// <summary>Completes a pattern such as <c>git *</c> to a rule such as <c>Bash(git *)</c>.</summary>
    private static string ExpandToRule(string pattern, AgentEvent.ApprovalNeeded approval)
    {
        var namesTool = pattern == approval.Tool || pattern.StartsWith($"{approval.Tool}(");
        if (namesTool || approval.Suggested.Contains(pattern))
        {
            return pattern;
        }

        // A rule for the Edit tool covers every tool that writes files.
        var tool = approval.Effect is Effect.Write ? ToolCatalog.Edit.Name : approval.Tool;
        return $"{tool}({pattern})";
    }

    private AgentEvent.ApprovalNeeded? FindWaitingApproval(string requestId)
    {
        var pending = session.Pending;
        if (pending is null || pending.Id != requestId)
        {
            return null;
        }

        return pending.Request as AgentEvent.ApprovalNeeded;
    }

    /// <summary>
    /// Adds the client's optional edited arguments and allow rule to an approval. The rule must cover the tool call
    /// that is being approved.
    /// </summary>
    private async Task<Answer> ApplyOptionsAsync(
        Answer answer,
        ClientObject command,
        AgentEvent.ApprovalNeeded approval,
        CancellationToken cancel
    )
    {
        var options = command.Read(Commands.ConfirmOptions);
        answer = answer with { Input = FindChangedArguments(options.FinalArgsJson, approval) };
        if (string.IsNullOrEmpty(options.RulePattern))
        {
            return answer;
        }

        var rule = ExpandToRule(options.RulePattern, approval);
        if (!session.Agent.Gate.WouldAllow([rule], approval.Tool, approval.Effect))
        {
            throw RefusalException.BadRequest($"The rule {rule} would not cover this call, which still waits.");
        }

        await SaveRuleAsync(rule, command.Read(Commands.RuleOptions).RuleScope, cancel);
        return answer with { Rules = [rule] };
    }

    private async Task SaveRuleAsync(string rule, string? scope, CancellationToken cancel)
    {
        switch (scope)
        {
            case null or "session":
                // The answer itself carries the rule into the session.
                break;
            case "project":
                RequireTrustedFolder();
                await new SettingsEditor(readSettings).AllowAsync("local", [rule], cancel);
                break;
            case "user_global":
                await new SettingsEditor(readSettings).AllowAsync("user", [rule], cancel);
                break;
            default:
                throw RefusalException.BadRequest($"'rule_scope' is session, project or user_global, not '{scope}'.");
        }
    }

    private void RequireTrustedFolder()
    {
        if (!SettingsEditor.CanTrustAfterEdit(readSettings()))
        {
            throw RefusalException.Forbidden(
                "This folder is not trusted, so a rule in it would have no effect. "
                    + "Run 'keel trust', or use another scope."
            );
        }
    }

    /// <typeparam name="TRequest">The kind of request that the command can answer.</typeparam>
    private void Respond<TRequest>(string requestId, Answer answer, string commandType)
        where TRequest : AgentEvent.Asking
    {
        session.Respond(requestId, request =>
        {
            if (request is not TRequest)
            {
                throw RefusalException.BadRequest(
                    $"That request is of another kind, and '{commandType}' does not answer it."
                );
            }

            return answer;
        });
    }
}
