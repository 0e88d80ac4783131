using System.Text.Json;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Settings.Hooks;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// Decides whether one tool call may run. PreToolUse hooks run first, and may rewrite the call. Then the
/// <see cref="Gate"/> checks it against the permission rules and mode. If it needs approval, PermissionRequest hooks
/// are asked, and then the user. The decision is logged before the call runs.
/// </summary>
public sealed class Admission(Gate gate, HookRunner hooks, DecisionLog log, Session session, User user)
{
    private const string PermissionPrompt = "permission_prompt";

    /// <summary>
    /// Judges a call, and seeks approval if it needs any. The returned verdict is <see cref="Decision.Ask"/> only if
    /// there was nobody to approve the call.
    /// </summary>
    /// <param name="isFromUser">
    /// Whether the user made the call. Such a call needs no approval unless a permission rule or a guard objects.
    /// </param>
    /// <exception cref="ToolException">The arguments are wrong, as given or as a hook rewrote them.</exception>
    internal async Task<JudgedCall> JudgeAsync(
        Tool tool,
        FunctionCallContent call,
        bool isFromUser,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    )
    {
        // The model may have used an alias, but hooks and rules know the tool by its own name.
        var canonicalCall = new FunctionCallContent(call.CallId, tool.Name, call.Arguments);
        var plan = await tool.DescribeAsync(ToolInput.From(call), cancel);
        var judged = new JudgedCall(canonicalCall, plan, Verdict: default, Context: []);

        var answer = await FirePreToolUseAsync(judged, alreadyFiredFor: null, emit, cancel);
        judged = await ApplyAnswerAsync(tool, judged, answer, cancel);
        foreach (var equivalent in judged.Equivalents())
        {
            var other = await FirePreToolUseAsync(equivalent, alreadyFiredFor: tool.Name, emit, cancel);
            answer = answer.CombineWith(WithoutApproval(other));
        }

        var verdict = gate.Judge(tool.Name, judged.Plan.Effect, VerdictBeforeGate(answer, isFromUser));
        judged = judged with { Verdict = verdict };
        try
        {
            if (verdict.Decision == Decision.Ask)
            {
                judged = await SeekApprovalAsync(tool, judged, emit, cancel);
            }

            return judged;
        }
        finally
        {
            Log(judged, verdict.Decision);
        }
    }

    /// <summary>
    /// Removes any approval from an answer. A hook that sees only one of <see cref="JudgedCall.Equivalents"/> may
    /// object to the real call, but cannot approve it.
    /// </summary>
    private static HookAnswer WithoutApproval(HookAnswer answer) =>
        answer.Permission is { MayRun: true } ? answer with { Permission = null } : answer;

    private static Verdict? VerdictBeforeGate(HookAnswer answer, bool isFromUser)
    {
        if (answer.StopReason is { } reason)
        {
            return Verdict.Deny(reason.TrimEnd('.'));
        }

        if (answer.Permission is { } permission)
        {
            return permission;
        }

        return isFromUser ? Verdict.Allow("the user typed it") : null;
    }

    /// <summary>Adds the hooks' context to the call, and replaces its arguments if a hook has rewritten them.</summary>
    private static async Task<JudgedCall> ApplyAnswerAsync(
        Tool tool,
        JudgedCall judged,
        HookAnswer answer,
        CancellationToken cancel
    )
    {
        judged = judged with { Context = [.. judged.Context, .. answer.Context] };
        if (answer.UpdatedInput is not { } input)
        {
            return judged;
        }

        var call = ToolCalls.Create(judged.Call.CallId, tool.Name, input.GetRawText());
        var plan = await tool.DescribeAsync(ToolInput.From(call), cancel);
        return judged with { Call = call, Plan = plan };
    }

    private static void WritePermissionRequest(Utf8JsonWriter json, JudgedCall judged, Preview? preview)
    {
        judged.WriteMembers(json);

        var findings = preview?.Findings ?? [];
        using var shown = json.Object("preview");
        json.WriteString("reason", judged.Verdict.Reason);
        json.Optional("diff", preview?.Diff);
        json.StringArray("findings", findings.Select(finding => finding.ToString()));
    }

    private static void WriteNotification(Utf8JsonWriter json, Tool tool)
    {
        json.WriteString("message", $"Keel needs your permission to use {tool.Name}");
        json.WriteString("notification_type", PermissionPrompt);
    }

    private static Verdict VerdictOf(Approval approval)
    {
        if (approval.IsApproved)
        {
            var newRules = approval.Rules.Count > 0 ? $", and from now on {string.Join(", ", approval.Rules)}" : "";
            return Verdict.Allow($"the user approved it{newRules}");
        }

        if (approval.LapseReason is { } lapse)
        {
            return Verdict.Deny(lapse);
        }

        var advice = approval.Advice is "" ? "" : $", and said: {approval.Advice.TrimEnd('.')}";
        return Verdict.Deny($"the user declined{advice}");
    }

    /// <param name="alreadyFiredFor">The name of a tool whose hooks have already run for this call.</param>
    private Task<HookAnswer> FirePreToolUseAsync(
        JudgedCall judged,
        string? alreadyFiredFor,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    ) =>
        hooks.FireAsync(
            HookEvent.PreToolUse,
            judged.Call.Name,
            judged.WriteMembers,
            emit,
            cancel,
            judged.Plan.Effect,
            alreadyFiredFor
        );

    private async Task<JudgedCall> SeekApprovalAsync(
        Tool tool,
        JudgedCall judged,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    )
    {
        // Where a rule says to ask, only the user can approve. A hook can still refuse.
        var hookMayApprove = judged.Verdict.Grounds != Grounds.Rule;
        var hasApprover = user.IsPresent || (hookMayApprove && hooks.HasHooksFor(HookEvent.PermissionRequest));
        var preview = hasApprover ? judged.Plan.Preview?.Invoke(cancel) : null;

        var answer = await hooks.FireAsync(
            HookEvent.PermissionRequest,
            tool.Name,
            json => WritePermissionRequest(json, judged, preview),
            emit,
            cancel,
            judged.Plan.Effect
        );
        if (answer.Permission is { Decision: Decision.Deny } refusal)
        {
            return judged with { Verdict = refusal };
        }

        if (answer.Permission is { MayRun: true } approval && hookMayApprove && answer.StopReason is null)
        {
            var rewritten = await ApplyAnswerAsync(tool, judged, answer, cancel);
            return WithHookApproval(rewritten, approval);
        }

        await hooks.FireAsync(
            HookEvent.Notification,
            PermissionPrompt,
            json => WriteNotification(json, tool),
            emit,
            cancel
        );
        if (!user.IsPresent)
        {
            return judged;
        }

        return await AskUserAsync(tool, judged, preview, emit, cancel);
    }

    /// <summary>
    /// Applies a hook's approval. The hook may have rewritten the call, so the gate judges it again. A denial, or a
    /// verdict that comes from a rule, overrides the approval.
    /// </summary>
    private JudgedCall WithHookApproval(JudgedCall judged, Verdict approval)
    {
        var verdict = gate.Judge(judged.Call.Name, judged.Plan.Effect);
        var overridesHookApproval = verdict.Decision == Decision.Deny || verdict.Grounds == Grounds.Rule;
        return judged with { Verdict = overridesHookApproval ? verdict : approval };
    }

    private async Task<JudgedCall> AskUserAsync(
        Tool tool,
        JudgedCall judged,
        Preview? preview,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    )
    {
        // Allow rules are suggested only if the prompt comes from the permission mode. They would not prevent other
        // prompts.
        var suggestedRules =
            judged.Verdict.Grounds == Grounds.Mode ? gate.SuggestRules(tool.Name, judged.Plan.Effect) : [];
        var request = new AgentEvent.ApprovalNeeded(
            judged.Call,
            judged.Plan.Subject,
            judged.Plan.Effect,
            judged.Verdict.Reason,
            preview,
            suggestedRules
        );
        var approval = await user.AskAsync(request, cancel);
        gate.Approve(approval.Rules);
        if (approval is not { IsApproved: true, Input: { } newArguments })
        {
            return judged with { Verdict = VerdictOf(approval) };
        }

        var newCall = ToolCalls.Create(judged.Call.CallId, tool.Name, newArguments);
        var changed = await JudgeAsync(tool, newCall, isFromUser: true, emit, cancel);
        return changed with { Context = [.. changed.Context, $"The user changed the arguments to {newArguments}"] };
    }

    /// <param name="gateDecision">What the gate said, before anyone was asked.</param>
    private void Log(JudgedCall judged, Decision gateDecision)
    {
        var subject = session.Secrets.Redact(judged.Plan.Subject);
        var outcome = judged.Verdict with { Reason = session.Secrets.Redact(judged.Verdict.Reason) };
        log.Record(session.Id, gate.Mode, judged.Call.Name, subject, gateDecision, outcome);
    }
}
