using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Live;

namespace Keel.Remote.Headless;

/// <summary>
/// Prints the session events that the client has subscribed to, and tracks the state that <c>status</c> reports.
/// </summary>
/// <param name="hasQueuedMessage">Whether another turn will follow the one that is ending.</param>
internal sealed class HeadlessReporter(TimeProvider time, Func<bool> hasQueuedMessage)
{
    private const string MainAgentId = "main";
    private const string IdlePhase = "idle";

    private string _phase = IdlePhase;
    private string _phaseDetail = "";
    private string _lastOutcome = "";
    private string _lastError = "";
    private DateTimeOffset _updatedAt = time.GetUtcNow();

    /// <summary>The types of event that the client wants. Null until it subscribes.</summary>
    public IReadOnlySet<string>? Subscription { get; set; }

    /// <summary>
    /// The running <c>local_shell</c> command, if any. Its result is printed as a <see cref="LocalShellResult"/>
    /// instead of as a tool result.
    /// </summary>
    public string? LocalCommand { get; set; }

    public StatusResponse DescribeStatus(LiveSession session)
    {
        var pending = session.Pending is { } asked ? HeadlessRequests.Describe(asked) : null;
        return new StatusResponse
        {
            SessionId = session.Id,
            Busy = session.IsBusy,
            Phase = _phase,
            PhaseDetail = _phaseDetail,
            PendingConfirm = pending as ConfirmRequest,
            PendingQuestion = pending as QuestionRequest,
            PendingHandoff = pending as HandoffRequest,
            LastError = _lastError,
            LastOutcome = _lastOutcome,
            UpdatedAt = _updatedAt,
        };
    }

    public void Report(AgentEvent item) => Report(item, MainAgentId);

    private static string ResultStatus(AgentEvent.ToolFinished finished)
    {
        if (finished.WasRefused)
        {
            return "refused";
        }

        return finished.Reply.IsError ? "error" : "success";
    }

    private static LocalShellResult DescribeLocalResult(string command, AgentEvent.ToolFinished finished)
    {
        var reply = finished.Reply;
        var output = finished.WasRefused ? "" : reply.Text;
        var lastLine = reply.IsError ? reply.Text.Split('\n')[^1] : null;
        return new LocalShellResult(command, output, Failed: reply.IsError, Error: lastLine);
    }

    private static TodosEvent DescribePlan(IReadOnlyList<Todo> plan)
    {
        var items = plan.Select(
            (step, index) => new TodoItem($"{index + 1}", step.Content, step.Status, ActiveForm: step.Content)
        );
        return new TodosEvent([.. items]);
    }

    private void Report(AgentEvent item, string agentId)
    {
        _updatedAt = time.GetUtcNow();
        switch (item)
        {
            case TurnBegan or RequestResolved:
                EnterPhase(agentId, "working");
                break;
            case AgentEvent.Streamed { IsReasoning: true } piece:
                EnterPhase(agentId, "thinking");
                Publish(new AssistantDelta(agentId, Reasoning: piece.Text));
                break;
            case AgentEvent.Streamed piece:
                EnterPhase(agentId, "streaming");
                Publish(new AssistantDelta(agentId, Text: piece.Text));
                break;
            case AgentEvent.Replied replied:
                ReportReply(replied.Reply, agentId);
                break;
            case AgentEvent.ToolStarted started:
                ReportToolStart(started, agentId);
                break;
            case AgentEvent.ToolFinished finished:
                ReportToolResult(finished, agentId);
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.TurnEnded ended } subagent:
                Publish(new AgentDone(subagent.CallId, subagent.CallId, subagent.Agent, agentId, ended.Text));
                break;
            case AgentEvent.Delegated subagent:
                Report(subagent.Inner, subagent.CallId);
                break;
            case PendingRequest asked:
                var request = HeadlessRequests.Describe(asked);
                EnterPhase(agentId, "waiting", request.Kind);
                Publish(request);
                break;
            case AgentEvent.Retrying retry:
                Publish(new AssistantRollback(agentId, retry.Text));
                EnterPhase(agentId, "retrying", retry.Text);
                break;
            case AgentEvent.Compacted compacted:
                Publish(new InfoEvent(compacted.Text));
                break;
            case AgentEvent.Notice notice:
                Publish(new ToastEvent(notice.Text, Level: "warn"));
                break;
            case AgentEvent.TurnEnded ended:
                ReportTurnEnd(ended);
                break;
        }
    }

    private void ReportReply(ModelReply reply, string agentId)
    {
        var calls = reply.Calls.Select(call => new RequestedCall(call.CallId, call.Name, call.ArgumentsText()));
        Publish(new AssistantMessage(agentId, reply.Message.Text, [.. calls]));
    }

    private void ReportToolStart(AgentEvent.ToolStarted started, string agentId)
    {
        var call = started.Call;
        EnterPhase(agentId, "executing", $"{call.Name} {started.Subject}".TrimEnd());
        if (call.Name == ToolCatalog.Agent.Name)
        {
            var input = call.Input();
            var agentType = input.Text("subagent_type") ?? "general-purpose";
            Publish(new AgentStarted(call.CallId, call.CallId, agentType, agentId, input.Text("description")));
        }
    }

    private void ReportToolResult(AgentEvent.ToolFinished finished, string agentId)
    {
        if (LocalCommand is { } command)
        {
            LocalCommand = null;
            DescribeLocalResult(command, finished).Print();
            return;
        }

        var call = finished.Call;
        var output = ToolCallDisplay.ClipOutput(finished.Reply.Text);
        Publish(new ToolResultEvent(agentId, call.CallId, call.Name, ResultStatus(finished), output));
        if (finished.Reply is PlanReply reply && agentId == MainAgentId)
        {
            Publish(DescribePlan(reply.Plan));
        }
    }

    private void ReportTurnEnd(AgentEvent.TurnEnded ended)
    {
        _lastOutcome = ended.Outcome switch
        {
            TurnOutcome.Completed => "completed",
            TurnOutcome.Interrupted => "cancelled",
            _ => "error",
        };
        _lastError = _lastOutcome == "error" ? ended.Text : "";
        _phase = IdlePhase;
        _phaseDetail = "";
        LocalCommand = null;

        if (_lastError is not "")
        {
            Publish(new ErrorEvent(_lastError, Code: "turn_failed"));
        }

        if (!hasQueuedMessage())
        {
            Publish(new IdleEvent(_lastOutcome));
        }
    }

    private void EnterPhase(string agentId, string phase, string detail = "")
    {
        if (phase == _phase && detail == _phaseDetail)
        {
            return;
        }

        _phase = phase;
        _phaseDetail = detail;
        Publish(new ActivityEvent(agentId, phase, detail));
    }

    private void Publish(HeadlessEvent item)
    {
        if (IsWanted(item))
        {
            item.Print();
        }
    }

    private bool IsWanted(HeadlessEvent item)
    {
        if (Subscription is { } wanted)
        {
            return wanted.Contains(item.EventType);
        }

        // The protocol's older clients never subscribe, and do not expect deltas.
        return item is not AssistantDelta;
    }
}
