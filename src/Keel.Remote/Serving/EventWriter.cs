using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Remote.Live;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Serving;

/// <summary>Writes a session's events into its journal, as <c>openapi.yaml</c> describes them.</summary>
internal sealed class EventWriter(LiveSession session, Journal journal)
{
    private const int MaxCallsInResult = 200;

    private readonly Queue<(string Name, string Subject, bool IsError)> _calls = [];
    private AgentEvent.Delegated? _within;

    public static void WriteSteps(Utf8JsonWriter json, string name, IReadOnlyList<Todo> plan) =>
        json.Objects(name, plan, step =>
        {
            json.WriteString("text", step.Content);
            json.WriteString("status", step.Status);
        });

    public void Write(AgentEvent item)
    {
        switch (item)
        {
            case TurnBegan began:
                _calls.Clear();
                Add("turn_start", "prompt", began.Prompt);
                break;
            case AgentEvent.Streamed piece:
                Add(piece.IsReasoning ? "thinking" : "text", "text", piece.Text);
                break;
            case AgentEvent.Replied replied:
                Add("reply", "text", replied.Reply.Message.Text);
                break;
            case AgentEvent.Steered steered:
                Add("steered", "text", session.Agent.Session.Secrets.Redact(steered.Text));
                break;
            case AgentEvent.Notice notice:
                Add(
                    notice switch
                    {
                        AgentEvent.Retrying => "retry",
                        AgentEvent.Compacted => "compaction",
                        _ => "notice",
                    },
                    "message",
                    notice.Text
                );
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.ToolStarted or AgentEvent.ToolFinished } nested:
                _within = nested;
                Write(nested.Inner);
                _within = null;
                break;
            case AgentEvent.ToolStarted start:
                Running(start.Call, start.Subject, null);
                break;
            case Printed printed:
                Running(printed.Call, printed.Subject, printed.Output);
                break;
            case AgentEvent.ToolFinished end:
                Finished(end);
                break;
            case Asked asked:
                journal.Append(TypeOf(asked), JsonWriting.ToObject(json => WriteRequest(json, asked)).Span);
                break;
            case Resolved resolved:
                Add("resolved", json => json.Members(("requestId", resolved.Asked.Id), ("outcome", resolved.Outcome)));
                break;
            case ModeChanged changed:
                Add("mode", "mode", changed.Mode.Name());
                break;
            case FixChecked check:
                Add("fix_checked", json =>
                {
                    json.Members(
                        ("findingId", check.FindingId),
                        (
                            "message",
                            check.Objection is null
                                ? "Fixed: a new scan no longer finds it."
                                : $"Not fixed: {check.Objection}."
                        )
                    );
                    json.WriteBoolean("fixed", check.Objection is null);
                });
                break;
            case AgentEvent.TurnEnded end:
                Ended(end);
                break;
        }
    }

    public void WriteRequest(Utf8JsonWriter json, Asked asked)
    {
        json.Members(
            ("type", TypeOf(asked)),
            ("requestId", asked.Id),
            ("sessionId", session.Id),
            ("agent", asked.Request.Asker)
        );
        json.WriteNumber("timeoutMs", (long)asked.Patience.TotalMilliseconds);
        switch (asked.Request)
        {
            case AgentEvent.ApprovalNeeded call:
                json.Members(
                    ("id", call.Call.CallId),
                    ("tool", call.Tool),
                    ("subject", call.Subject),
                    ("reason", call.Reason),
                    ("diff", call.Preview?.Diff)
                );
                json.Element("input", call.Call.Input());
                json.StringArray("findings", call.Findings());
                json.StringArray("rules", call.Suggested);
                break;
            case AgentEvent.Question question:
                json.WriteString("question", question.Text);
                json.StringArray("choices", question.Choices);
                break;
            case AgentEvent.PlanProposed proposal:
                json.WriteString("plan", proposal.Plan);
                break;
        }
    }

    private static string TypeOf(Asked asked) =>
        asked.Request switch
        {
            AgentEvent.ApprovalNeeded => "approval",
            AgentEvent.Question => "question",
            _ => "plan_review",
        };

    private void Running(FunctionCallContent call, string subject, string? output) => Add("tool_progress", json =>
        {
            json.Members(
                ("id", call.CallId),
                ("name", call.Name),
                ("subject", subject),
                ("output", output is null ? null : Calls.Clip(output))
            );
            json.Element("input", call.Input());
        });

    private void Finished(AgentEvent.ToolFinished end)
    {
        Add("tool_result", json =>
        {
            json.Members(
                ("id", end.Call.CallId),
                ("name", end.Call.Name),
                ("subject", end.Subject()),
                ("output", Calls.Clip(end.Reply.Text)),
                ("diff", end.Changes?.Invoke().Diff)
            );
            json.WriteBoolean("isError", end.Reply.IsError);
            json.WriteBoolean("refused", end.WasRefused);
        });
        if (_within is not null)
        {
            return;
        }

        _calls.Enqueue((end.Call.Name, SafeText.Clip(end.Subject(), 1000), end.Reply.IsError));
        _ = _calls.Count > MaxCallsInResult && _calls.TryDequeue(out _);
        if (end.Reply is PlanReply reply)
        {
            Add("plan", json => WriteSteps(json, "steps", reply.Plan));
        }
    }

    private void Ended(AgentEvent.TurnEnded end)
    {
        if (end.Outcome is not (TurnOutcome.Completed or TurnOutcome.Interrupted))
        {
            Add("error", "message", end.Text);
        }

        Add("done", json =>
        {
            var outcome =
                end.Outcome == TurnOutcome.Interrupted
                    ? "cancelled"
                    : JsonNamingPolicy.SnakeCaseLower.ConvertName(end.Outcome.ToString());
            json.Members(
                ("id", Guid.NewGuid().ToString("N")),
                ("sessionId", session.Id),
                ("outcome", outcome),
                ("response", end.Text),
                ("model", session.Agent.Models.Current.Name)
            );
            json.Objects("toolCalls", _calls, call =>
            {
                json.Members(("name", call.Name), ("subject", call.Subject));
                json.WriteBoolean("isError", call.IsError);
            });
            json.Amount("costUsd", end.Cost);
            using (json.Object("usage"))
            {
                json.WriteNumber("inputTokens", end.Usage.Total - end.Usage.Output);
                json.WriteNumber("outputTokens", end.Usage.Output);
            }

            using var report = json.Object("report");
            json.StringArray("files", end.Report.Files);
            json.StringArray("failedEdits", end.Report.FailedEdits);
            json.StringArray("failedCommands", end.Report.FailedCommands);
            json.StringArray("findings", end.Report.Findings);
        });
    }

    private void Add(string type, string member, string text) => Add(type, json => json.WriteString(member, text));

    private void Add(string type, Action<Utf8JsonWriter> writeMembers) =>
        journal.Append(
            type,
            JsonWriting
                .ToObject(json =>
                {
                    json.Members(("type", type), ("agent", _within?.Agent), ("parentId", _within?.CallId));
                    writeMembers(json);
                })
                .Span
        );
}
