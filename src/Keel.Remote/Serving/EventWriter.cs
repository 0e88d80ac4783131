using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Platform.Text;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving.Messages;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Serving;

/// <summary>Translates a session's events into the server's events, and appends those to its journal.</summary>
internal sealed class EventWriter(LiveSession session, Journal journal)
{
    /// <summary>Bounds the size of the <c>done</c> event of a long turn, which lists only the latest calls.</summary>
    private const int MaxSummarisedCalls = 200;

    /// <summary>Limits the subject of each call in the <c>done</c> event, since it can be a whole script.</summary>
    private const int MaxSummarisedSubjectLength = 1000;

    private readonly Queue<CallSummary> _callsOfTurn = [];

    /// <summary>Describes a request that waits for an answer.</summary>
    public static RequestEvent DescribeRequest(PendingRequest asked, string sessionId)
    {
        var timeoutMs = (long)asked.AnswerTimeout.TotalMilliseconds;
        return asked.Request switch
        {
            AgentEvent.ApprovalNeeded approval => new ApprovalEvent
            {
                RequestId = asked.Id,
                SessionId = sessionId,
                Agent = approval.Asker,
                TimeoutMs = timeoutMs,
                Id = approval.Call.CallId,
                Tool = approval.Tool,
                Subject = approval.Subject,
                Reason = approval.Reason,
                Diff = approval.Preview?.Diff,
                Input = approval.Call.Input(),
                Findings = approval.Findings(),
                Rules = approval.Suggested,
            },
            AgentEvent.Question question => new QuestionEvent(question.Text, question.Choices)
            {
                RequestId = asked.Id,
                SessionId = sessionId,
                Agent = question.Asker,
                TimeoutMs = timeoutMs,
            },
            AgentEvent.PlanProposed proposal => new PlanReviewEvent(proposal.Plan)
            {
                RequestId = asked.Id,
                SessionId = sessionId,
                Agent = proposal.Asker,
                TimeoutMs = timeoutMs,
            },
            _ => throw new ArgumentException("This kind of request has no event.", nameof(asked)),
        };
    }

    public void Write(AgentEvent item)
    {
        switch (item)
        {
            case TurnBegan began:
                _callsOfTurn.Clear();
                Append(new TurnStartEvent(began.Prompt));
                break;
            case AgentEvent.Streamed piece:
                Append(new TextEvent(piece.IsReasoning ? EventTypes.Thinking : EventTypes.Text, piece.Text));
                break;
            case AgentEvent.Replied replied:
                Append(new TextEvent(EventTypes.Reply, replied.Reply.Message.Text));
                break;
            case AgentEvent.Steered steered:
                Append(new TextEvent(EventTypes.Steered, session.Agent.Session.Secrets.Redact(steered.Text)));
                break;
            case AgentEvent.Notice notice:
                Append(new MessageEvent(NoticeType(notice), notice.Text));
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.ToolStarted started } subagent:
                Append(DescribeProgress(started.Call, started.Subject, output: null, subagent));
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.ToolFinished finished } subagent:
                Append(DescribeResult(finished, subagent));
                break;
            case AgentEvent.ToolStarted started:
                Append(DescribeProgress(started.Call, started.Subject, output: null, subagent: null));
                break;
            case CommandPrinted printed:
                Append(DescribeProgress(printed.Call, printed.Subject, printed.Output, subagent: null));
                break;
            case AgentEvent.ToolFinished finished:
                WriteToolResult(finished);
                break;
            case PendingRequest asked:
                Append(DescribeRequest(asked, session.Id));
                break;
            case RequestResolved resolved:
                Append(new ResolvedEvent(resolved.Asked.Id, resolved.Outcome));
                break;
            case ModeChanged changed:
                Append(new ModeEvent(changed.Mode.Name()));
                break;
            case FixChecked check:
                Append(DescribeFixCheck(check));
                break;
            case AgentEvent.TurnEnded ended:
                WriteTurnEnd(ended);
                break;
        }
    }

    private static string NoticeType(AgentEvent.Notice notice) =>
        notice switch
        {
            AgentEvent.Retrying => EventTypes.Retry,
            AgentEvent.Compacted => EventTypes.Compaction,
            _ => EventTypes.Notice,
        };

    private static ToolProgressEvent DescribeProgress(
        FunctionCallContent call,
        string subject,
        string? output,
        AgentEvent.Delegated? subagent
    ) =>
        new()
        {
            Agent = subagent?.Agent,
            ParentId = subagent?.CallId,
            Id = call.CallId,
            Name = call.Name,
            Subject = subject,
            Output = output is null ? null : ToolCallDisplay.ClipOutput(output),
            Input = call.Input(),
        };

    private static ToolResultEvent DescribeResult(AgentEvent.ToolFinished finished, AgentEvent.Delegated? subagent) =>
        new()
        {
            Agent = subagent?.Agent,
            ParentId = subagent?.CallId,
            Id = finished.Call.CallId,
            Name = finished.Call.Name,
            Subject = finished.Subject(),
            Output = ToolCallDisplay.ClipOutput(finished.Reply.Text),
            Diff = finished.Changes?.Invoke().Diff,
            IsError = finished.Reply.IsError,
            Refused = finished.WasRefused,
        };

    private static FixCheckedEvent DescribeFixCheck(FixChecked check)
    {
        if (check.Objection is null)
        {
            return new FixCheckedEvent(check.FindingId, "Fixed: a new scan no longer finds it.", Fixed: true);
        }

        return new FixCheckedEvent(check.FindingId, $"Not fixed: {check.Objection}.", Fixed: false);
    }

    private static string OutcomeName(TurnOutcome outcome)
    {
        if (outcome == TurnOutcome.Interrupted)
        {
            return "cancelled";
        }

        return JsonNamingPolicy.SnakeCaseLower.ConvertName(outcome.ToString());
    }

    private void WriteToolResult(AgentEvent.ToolFinished finished)
    {
        var result = DescribeResult(finished, subagent: null);
        Append(result);

        var subject = SafeText.Clip(result.Subject, MaxSummarisedSubjectLength);
        _callsOfTurn.Enqueue(new CallSummary(result.Name, subject, result.IsError));
        if (_callsOfTurn.Count > MaxSummarisedCalls)
        {
            _callsOfTurn.Dequeue();
        }

        if (finished.Reply is PlanReply reply)
        {
            Append(new PlanEvent(PlanStep.FromTodos(reply.Plan)));
        }
    }

    private void WriteTurnEnd(AgentEvent.TurnEnded ended)
    {
        if (ended.Outcome is not (TurnOutcome.Completed or TurnOutcome.Interrupted))
        {
            Append(new MessageEvent(EventTypes.Error, ended.Text));
        }

        var report = ended.Report;
        Append(
            new DoneEvent
            {
                Id = Guid.NewGuid().ToString("N"),
                SessionId = session.Id,
                Outcome = OutcomeName(ended.Outcome),
                Response = ended.Text,
                Model = session.Agent.Models.Current.Name,
                ToolCalls = [.. _callsOfTurn],
                CostUsd = MessageWriter.RoundCost(ended.Cost),
                Usage = new TurnUsage(ended.Usage.Total - ended.Usage.Output, ended.Usage.Output),
                Report = new TurnChanges(report.Files, report.FailedEdits, report.FailedCommands, report.Findings),
            }
        );
    }

    private void Append(ServerEvent serverEvent)
    {
        var json = MessageWriter.ToBytes(serverEvent, ServingJsonContext.Default);
        journal.Append(serverEvent.Type, json.Span);
    }
}
