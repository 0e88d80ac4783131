using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Remote.Live;

namespace Keel.Remote.Headless;

/// <summary>Writes a session's events as <c>{type, payload}</c>, and remembers what <c>status</c> reports of them.</summary>
internal sealed class HeadlessEvents(TimeProvider time)
{
    private const string Main = "main",
        Delta = "assistant_delta";

    private (string Name, string Detail) _phase = ("idle", "");
    private (string Outcome, string Error) _last = ("", "");
    private DateTimeOffset _updated = time.GetUtcNow();

    /// <summary>Null until the client subscribes. Until then it gets all but deltas, which the protocol's older clients do not expect.</summary>
    public IReadOnlySet<string>? Wanted { get; set; }

    /// <summary>The client's own command, while it runs.</summary>
    public string? LocalCommand { get; set; }

    /// <summary>Whether another turn follows at once.</summary>
    public Func<bool> GoesOn { get; set; } = () => false;

    /// <summary>A reply is sent whatever the client has subscribed to.</summary>
    public static void Reply(string type, Action<Utf8JsonWriter> writePayload) =>
        JsonLines.Write(json =>
        {
            json.WriteString("type", type);
            using var payload = json.Object("payload");
            writePayload(json);
        });

    public static void Reply(string type, params (string Name, string? Value)[] members) =>
        Reply(type, json => json.Members(members));

    public void WriteStatus(Utf8JsonWriter json, LiveSession session)
    {
        json.WriteString("session_id", session.Id);
        json.WriteBoolean("busy", session.IsBusy);
        json.WriteString("phase", _phase.Name);
        json.WriteString("phase_detail", _phase.Detail);
        if (session.Pending is { } asked)
        {
            using var pending = json.Object($"pending_{KindOf(asked)}");
            WriteRequest(json, asked);
        }

        json.WriteString("last_error", _last.Error);
        json.WriteString("last_outcome", _last.Outcome);
        json.WriteString("updated_at", _updated);
    }

    public void Hear(AgentEvent item) => Hear(item, Main);

    private static string KindOf(Asked asked) =>
        asked.Request switch
        {
            AgentEvent.ApprovalNeeded => "confirm",
            AgentEvent.Question => "question",
            _ => "handoff",
        };

    private static void WriteRequest(Utf8JsonWriter json, Asked asked)
    {
        json.WriteString("request_id", asked.Id);
        json.WriteNumber("timeout_ms", (long)asked.Patience.TotalMilliseconds);
        json.Optional("agent_type", asked.Request.Asker);
        switch (asked.Request)
        {
            case AgentEvent.ApprovalNeeded call:
                json.WriteString("tool_name", call.Tool);
                json.WriteString("args_json", call.Call.ArgumentsText());
                json.StringArray("needs_approval", [call.Subject]);
                json.StringArray("already_allowed", []);
                json.WriteString("reason", call.Reason);
                json.Optional("diff", call.Preview?.Diff);
                json.StringArray("findings", call.Findings());
                json.StringArray("rules", call.Suggested);
                break;
            case AgentEvent.Question question:
                json.WriteString("question", question.Text);
                json.StringArray("options", question.Choices);
                json.StringArray("option_details", question.Choices.Select(_ => ""));
                json.WriteString("default_answer", question.Choices is [var first, ..] ? first : "");
                json.WriteBoolean("multiple", false);
                break;
            case AgentEvent.PlanProposed proposal:
                json.WriteString("plan_path", "");
                json.WriteString("plan_text", proposal.Plan);
                json.StringArray("agents", []);
                break;
        }
    }

    private void Hear(AgentEvent item, string agent)
    {
        _updated = time.GetUtcNow();
        switch (item)
        {
            case TurnBegan or Resolved:
                Enter(agent, "working");
                break;
            case AgentEvent.Streamed piece:
                Enter(agent, piece.IsReasoning ? "thinking" : "streaming");
                Send(Delta, ("agent_id", agent), (piece.IsReasoning ? "reasoning" : "text", piece.Text));
                break;
            case AgentEvent.Replied { Reply: var reply }:
                Send("assistant_message", json =>
                {
                    json.WriteString("agent_id", agent);
                    json.WriteString("text", reply.Message.Text);
                    json.Objects("tool_calls", reply.Calls, call =>
                        json.Members(("id", call.CallId), ("name", call.Name), ("args_json", call.ArgumentsText()))
                    );
                });
                break;
            case AgentEvent.ToolStarted start:
                Enter(agent, "executing", $"{start.Call.Name} {start.Subject}".TrimEnd());
                if (start.Call.Name == "Agent" && start.Call.Input() is var input)
                {
                    Send(
                        "agent_started",
                        ("agent_id", start.Call.CallId),
                        ("task_id", start.Call.CallId),
                        ("agent_type", input.Text("subagent_type") ?? "general-purpose"),
                        ("parent_agent_id", agent),
                        ("description", input.Text("description"))
                    );
                }

                break;
            case AgentEvent.ToolFinished end:
                Finished(end, agent);
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.TurnEnded end } ended:
                Send(
                    "agent_done",
                    ("agent_id", ended.CallId),
                    ("task_id", ended.CallId),
                    ("agent_type", ended.Agent),
                    ("parent_agent_id", agent),
                    ("summary", end.Text)
                );
                break;
            case AgentEvent.Delegated nested:
                Hear(nested.Inner, nested.CallId);
                break;
            case Asked asked:
                Enter(agent, "waiting", KindOf(asked));
                Send($"{KindOf(asked)}_request", json => WriteRequest(json, asked));
                break;
            case AgentEvent.Retrying retry:
                Send("assistant_rollback", ("agent_id", agent), ("reason", retry.Text));
                Enter(agent, "retrying", retry.Text);
                break;
            case AgentEvent.Compacted compacted:
                Send("info", ("message", compacted.Text));
                break;
            case AgentEvent.Notice notice:
                Send("toast", ("message", notice.Text), ("level", "warn"));
                break;
            case AgentEvent.TurnEnded end:
                Ended(end);
                break;
        }
    }

    private void Finished(AgentEvent.ToolFinished end, string agent)
    {
        if (LocalCommand is { } command)
        {
            LocalCommand = null;
            Reply("local_shell_result", json =>
            {
                json.WriteString("command", command);
                json.WriteString("output", end.WasRefused ? "" : end.Reply.Text);
                json.WriteBoolean("failed", end.Reply.IsError);
                json.Optional("error", end.Reply.IsError ? end.Reply.Text.Split('\n')[^1] : null);
            });
            return;
        }

        Send(
            "tool_result",
            ("agent_id", agent),
            ("call_id", end.Call.CallId),
            ("name", end.Call.Name),
            (
                "status",
                end.WasRefused ? "refused"
                : end.Reply.IsError ? "error"
                : "success"
            ),
            ("output", Calls.Clip(end.Reply.Text))
        );
        if (end.Reply is PlanReply { Plan: var plan } && agent == Main)
        {
            Send("todos", json => json.Objects("todos", plan.Index(), step =>
                {
                    json.WriteString("id", $"{step.Index + 1}");
                    json.WriteString("content", step.Item.Content);
                    json.WriteString("status", step.Item.Status);
                    json.WriteString("active_form", step.Item.Content);
                }));
        }
    }

    private void Ended(AgentEvent.TurnEnded end)
    {
        (_last, _phase, LocalCommand) = (
            end.Outcome switch
            {
                TurnOutcome.Completed => ("completed", ""),
                TurnOutcome.Interrupted => ("cancelled", ""),
                _ => ("error", end.Text),
            },
            ("idle", ""),
            null
        );
        if (_last.Error is not "")
        {
            Send("error", ("message", end.Text), ("code", "turn_failed"));
        }

        if (!GoesOn())
        {
            Send("idle", ("last_outcome", _last.Outcome));
        }
    }

    private void Enter(string agent, string phase, string detail = "")
    {
        if (_phase != (phase, detail))
        {
            _phase = (phase, detail);
            Send("activity", ("agent_id", agent), ("type", phase), ("detail", detail));
        }
    }

    private void Send(string type, params (string Name, string? Value)[] members) =>
        Send(type, json => json.Members(members));

    private void Send(string type, Action<Utf8JsonWriter> writePayload)
    {
        if (Wanted?.Contains(type) ?? type != Delta)
        {
            Reply(type, writePayload);
        }
    }
}
