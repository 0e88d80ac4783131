using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Live;
using Keel.Settings;

namespace Keel.Remote.Acp;

/// <summary>One session in an editor. It turns the session's events into updates, requests and replies.</summary>
internal sealed class AcpSession
{
    /// <summary>Limits the time that loading a long session takes. Only its latest entries are shown.</summary>
    private const int MaxReplayedEntries = 2000;

    private readonly AcpUpdates _updates;
    private readonly AcpRequests _requests;

    /// <summary>
    /// The id of the <c>session/prompt</c> request whose turn is running. It is undefined between turns.
    /// </summary>
    private JsonElement _promptId;

    /// <param name="stored">The session to resume, or null for a new one.</param>
    public AcpSession(RemoteHost host, string folder, StoredSession? stored, RpcPeer peer, bool editorHasForms)
    {
        Live = new LiveSession(host, folder, stored, OnEvent);
        Options = new AcpOptions(Live);
        _updates = new AcpUpdates(Live.Id, folder);
        _requests = new AcpRequests(Live, _updates, peer, editorHasForms);
    }

    public LiveSession Live { get; }

    public AcpOptions Options { get; }

    public bool IsRunningPrompt(JsonElement requestId) =>
        _promptId.IsPresent() && _promptId.ToString() == requestId.ToString();

    /// <summary>
    /// Answers the request that opened the session. The protocol requires any history to be sent before the reply.
    /// </summary>
    public void ReplyToOpening(JsonElement requestId, bool replaysHistory)
    {
        using var sessionLock = Live.Sync.EnterScope();
        if (replaysHistory)
        {
            ReplayHistory();
        }

        RpcPeer.Reply(requestId, new OpenSessionResult(Live.Id, Options.Describe(), Options.DescribeModes()));

        var commands = TurnPlan.Commands(Live.Agent);
        var withoutSlashes = commands.Select(command => new AvailableCommand(command.Name[1..], command.Text));
        _updates.Send(new CommandsUpdate([.. withoutSlashes]));
    }

    /// <summary>Starts a turn. The request is answered when the turn ends.</summary>
    public void StartTurn(JsonElement requestId, Prompt prompt)
    {
        using var sessionLock = Live.Sync.EnterScope();
        Live.Start(new TurnPlan(prompt));
        _promptId = requestId;
    }

    /// <summary>Returns null for an outcome that the protocol reports as an error.</summary>
    private static string? StopReasonOf(TurnOutcome outcome) =>
        outcome switch
        {
            TurnOutcome.Completed => "end_turn",
            TurnOutcome.Interrupted => "cancelled",
            TurnOutcome.StepLimit => "max_turn_requests",
            _ => null,
        };

    /// <summary>
    /// A subagent's calls are shown like the agent's own, but its to-do list must not replace the main agent's plan.
    /// </summary>
    private static bool ShouldShowSubagentEvent(AgentEvent item) =>
        item is AgentEvent.ToolStarted or AgentEvent.ToolFinished { Reply: not PlanReply };

    private void ReplayHistory()
    {
        var session = Live.Agent.Session;
        foreach (var entry in Transcript.Latest(session.Stored, long.MaxValue, MaxReplayedEntries).Entries)
        {
            _updates.Replay(entry);
        }

        _updates.SendPlan(session.Conversation.Plan);
    }

    private void OnEvent(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Streamed piece:
                _updates.Send(
                    piece.IsReasoning ? MessageChunk.Thought(piece.Text) : MessageChunk.FromAgent(piece.Text)
                );
                break;
            case AgentEvent.Notice notice:
                _updates.SendNotice(notice.Text);
                break;
            case AgentEvent.Delegated subagent when ShouldShowSubagentEvent(subagent.Inner):
                OnEvent(subagent.Inner);
                break;
            case AgentEvent.ToolStarted started:
                _updates.SendCall(started.Call, started.Subject, ToolCallStatus.InProgress);
                break;
            case CommandPrinted printed:
                _updates.SendCall(printed.Call, printed.Subject, ToolCallStatus.InProgress, printed.Output);
                break;
            case AgentEvent.ToolFinished finished:
                OnToolFinished(finished);
                break;
            case PendingRequest asked:
                _requests.Ask(asked);
                break;
            case RequestResolved resolved:
                _requests.Withdraw(resolved);
                break;
            case ModeChanged changed:
                _updates.Send(new ModeUpdate(changed.Mode.Name()));
                _updates.Send(new ConfigOptionsUpdate(Options.Describe()));
                break;
            case AgentEvent.TurnEnded ended:
                OnTurnEnded(ended);
                break;
        }
    }

    private void OnToolFinished(AgentEvent.ToolFinished finished)
    {
        var status = finished.Reply.IsError ? ToolCallStatus.Failed : ToolCallStatus.Completed;
        _updates.SendCall(finished.Call, finished.Subject(), status, finished.Reply.Text, finished.Changes?.Invoke());
        if (finished.Reply is PlanReply reply)
        {
            _updates.SendPlan(reply.Plan);
        }
    }

    private void OnTurnEnded(AgentEvent.TurnEnded ended)
    {
        var promptId = _promptId;
        _promptId = default;
        foreach (var finding in ended.Report.Findings)
        {
            _updates.SendNotice($"Finding: {finding}");
        }

        if (Live.Agent.Models.Current.Window is { } window)
        {
            _updates.Send(new UsageUpdate(Used: Live.Agent.Session.Conversation.Size, Size: window));
        }

        if (StopReasonOf(ended.Outcome) is { } stopReason)
        {
            RpcPeer.Reply(promptId, new PromptResult(stopReason));
        }
        else
        {
            RpcPeer.ReplyWithError(promptId, RpcErrorCodes.InternalError, ended.Text);
        }
    }
}
