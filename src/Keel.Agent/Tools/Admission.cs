using System.Text.Json;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Settings.Hooks;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>A call as it stands after hooks have had their say, and the verdict on it.</summary>
/// <param name="Context">What hooks want the model to be told with the result.</param>
internal sealed record JudgedCall(
    FunctionCallContent Call,
    ToolPlan Plan,
    Verdict Verdict,
    IReadOnlyList<string> Context
)
{
    /// <summary>The members of a hook's input that describe the call. A path is absolute there.</summary>
    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("tool_name", Call.Name);
        json.WriteString("tool_use_id", Call.CallId);
        using var input = json.Object("tool_input");
        foreach (var (key, value) in Call.Arguments!)
        {
            if (key == "file_path" && Path is { } path)
            {
                json.WriteString(key, path);
            }
            else
            {
                json.Element(key, (JsonElement)value!);
            }
        }
    }

    /// <summary>The Bash and Edit calls that would do the same, so that a hook written for those is not passed by with another tool.</summary>
    public IEnumerable<JudgedCall> Equivalents() =>
        Call.Name is "Bash" or "Edit" or "MultiEdit" or "Write"
            ? []
            : Plan
                .Effect.Flatten()
                .Select(effect =>
                    effect switch
                    {
                        Effect.Run run => this with
                        {
                            Call = Prompt.Call("Bash", ("command", run.Script.Text)),
                            Plan = Plan with { Effect = run },
                        },
                        Effect.Write write => this with
                        {
                            Call = Prompt.Call("Edit", ("file_path", write.Path.Named)),
                            Plan = Plan with { Effect = write },
                        },
                        _ => null,
                    }
                )
                .OfType<JudgedCall>();

    public string? Path =>
        Plan.Effect switch
        {
            Effect.Read read => read.Path.Named,
            Effect.Write write => write.Path.Named,
            _ => null,
        };
}

/// <summary>Decides whether one call may run: hooks, then the gate, then whoever can approve. The decision is logged before anything runs.</summary>
public sealed class Admission(Gate gate, HookRunner hooks, DecisionLog log, Session session, User user)
{
    /// <exception cref="ToolException">The arguments are wrong, as given or as a hook rewrote them.</exception>
    internal async Task<JudgedCall> JudgeAsync(
        Tool tool,
        FunctionCallContent call,
        bool isUsers,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    )
    {
        var judged = new JudgedCall(
            new FunctionCallContent(call.CallId, tool.Name, call.Arguments),
            await tool.DescribeAsync(ToolInput.Of(call), cancel),
            default,
            []
        );
        var before = await hooks.FireAsync(
            HookEvent.PreToolUse,
            tool.Name,
            judged.WriteMembers,
            emit,
            cancel,
            judged.Plan.Effect
        );
        judged = await RewrittenAsync(tool, judged, before, cancel);
        foreach (var plain in judged.Equivalents())
        {
            var other = await hooks.FireAsync(
                HookEvent.PreToolUse,
                plain.Call.Name,
                plain.WriteMembers,
                emit,
                cancel,
                plain.Plan.Effect,
                besides: tool.Name
            );
            before = before.And(
                other with
                {
                    Permission = other.Permission is { MayRun: false } ? other.Permission : null,
                }
            );
        }

        var verdict = gate.Judge(
            tool.Name,
            judged.Plan.Effect,
            before.Stop is { } stop
                ? Verdict.Deny(stop.TrimEnd('.'))
                : before.Permission ?? (isUsers ? Verdict.Allow("the user typed it") : null)
        );
        judged = judged with { Verdict = verdict };
        try
        {
            return judged = verdict.Decision == Decision.Ask ? await AskAsync(tool, judged, emit, cancel) : judged;
        }
        finally
        {
            log.Record(
                session.Id,
                gate.Mode,
                tool.Name,
                session.Secrets.Redact(judged.Plan.Subject),
                verdict.Decision,
                judged.Verdict with
                {
                    Reason = session.Secrets.Redact(judged.Verdict.Reason),
                }
            );
        }
    }

    private static async Task<JudgedCall> RewrittenAsync(
        Tool tool,
        JudgedCall judged,
        HookAnswer answer,
        CancellationToken cancel
    )
    {
        var call = answer.UpdatedInput is { } input
            ? ToolCalls.Create(judged.Call.CallId, tool.Name, input.GetRawText())
            : null;
        return judged with
        {
            Call = call ?? judged.Call,
            Plan = call is null ? judged.Plan : await tool.DescribeAsync(ToolInput.Of(call), cancel),
            Context = [.. judged.Context, .. answer.Context],
        };
    }

    private async Task<JudgedCall> AskAsync(
        Tool tool,
        JudgedCall judged,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel
    )
    {
        var preview =
            user.IsPresent || (hooks.Has(HookEvent.PermissionRequest) && judged.Verdict.Grounds != Grounds.Rule)
                ? judged.Plan.Preview?.Invoke(cancel)
                : null;
        var answer = await hooks.FireAsync(
            HookEvent.PermissionRequest,
            tool.Name,
            json =>
            {
                judged.WriteMembers(json);
                using var shown = json.Object("preview");
                json.WriteString("reason", judged.Verdict.Reason);
                json.Optional("diff", preview?.Diff);
                json.StringArray("findings", (preview?.Findings ?? []).Select(finding => finding.ToString()));
            },
            emit,
            cancel,
            judged.Plan.Effect
        );
        if (answer.Permission is { Decision: Decision.Deny } refusal)
        {
            return judged with { Verdict = refusal };
        }

        if (
            answer.Permission is { MayRun: true } approval
            && judged.Verdict.Grounds != Grounds.Rule
            && answer.Stop is null
        )
        {
            judged = await RewrittenAsync(tool, judged, answer, cancel);
            var again = gate.Judge(tool.Name, judged.Plan.Effect);
            return judged with
            {
                Verdict = again is { Decision: Decision.Deny } or { Grounds: Grounds.Rule } ? again : approval,
            };
        }

        await hooks.FireAsync(
            HookEvent.Notification,
            "permission_prompt",
            json =>
            {
                json.WriteString("message", $"Keel needs your permission to use {tool.Name}");
                json.WriteString("notification_type", "permission_prompt");
            },
            emit,
            cancel
        );
        if (!user.IsPresent)
        {
            return judged;
        }

        var suggested = judged.Verdict.Grounds == Grounds.Mode ? gate.Suggest(tool.Name, judged.Plan.Effect) : [];
        var said = await user.AskAsync(
            new AgentEvent.ApprovalNeeded(
                judged.Call,
                judged.Plan.Subject,
                judged.Plan.Effect,
                judged.Verdict.Reason,
                preview,
                suggested
            ),
            cancel
        );
        gate.Approve(said.Rules);
        if (said is { IsApproved: true, Input: { } input })
        {
            var changed = await JudgeAsync(
                tool,
                ToolCalls.Create(judged.Call.CallId, tool.Name, input),
                isUsers: true,
                emit,
                cancel
            );
            return changed with { Context = [.. changed.Context, $"The user changed the arguments to {input}"] };
        }

        return judged with
        {
            Verdict = said.IsApproved
                ? Verdict.Allow(
                    $"the user approved it{(said.Rules.Count > 0 ? $", and from now on {string.Join(", ", said.Rules)}" : "")}"
                )
                : Verdict.Deny(
                    said.Lapse
                        ?? $"the user declined{(said.Advice is "" ? "" : $", and said: {said.Advice.TrimEnd('.')}")}"
                ),
        };
    }
}
