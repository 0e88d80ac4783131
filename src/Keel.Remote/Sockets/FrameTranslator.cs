using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;
using Keel.Remote.Sockets.Messages;

namespace Keel.Remote.Sockets;

/// <summary>Turns the events in one session's journal into the WebSocket's frames.</summary>
internal sealed class FrameTranslator
{
    /// <summary>
    /// The input of each unfinished tool call, by call id. The frame for a finished call must include the input, but
    /// the <c>tool_result</c> event does not carry it.
    /// </summary>
    private readonly Dictionary<string, JsonElement> _inputsOfOpenCalls = [];

    private static ServingJsonContext Events => ServingJsonContext.Default;

    /// <summary>Returns null for an event that has no frame.</summary>
    public ServerFrame? Translate(JournalEntry entry) =>
        entry.Type switch
        {
            EventTypes.Text => new TextFrame(Read(entry, Events.TextEvent).Text, Streaming: true),
            EventTypes.Reply => TranslateReply(Read(entry, Events.TextEvent)),
            EventTypes.Thinking => new ThinkingFrame(Read(entry, Events.TextEvent).Text),
            EventTypes.ToolProgress => TranslateProgress(Read(entry, Events.ToolProgressEvent)),
            EventTypes.ToolResult => TranslateResult(Read(entry, Events.ToolResultEvent)),
            EventTypes.Approval => TranslateApproval(Read(entry, Events.ApprovalEvent)),
            EventTypes.PlanReview => TranslatePlanReview(Read(entry, Events.PlanReviewEvent)),
            EventTypes.Error => new ErrorFrame(Read(entry, Events.MessageEvent).Message, "turn_failed", Fatal: false),
            EventTypes.Done => TranslateDone(entry),
            EventTypes.Question => Relay(entry, "question.request"),
            EventTypes.Resolved => Relay(entry, "permission.resolved"),
            _ => Relay(entry, $"session.{entry.Type}"),
        };

    private static T Read<T>(JournalEntry entry, JsonTypeInfo<T> typeInfo) =>
        JsonSerializer.Deserialize(entry.Json.Span, typeInfo)!;

    /// <summary>Copies an event's members into a frame, except those that every frame sets for itself.</summary>
    private static RelayedFrame Relay(JournalEntry entry, string frameType)
    {
        var frame = new RelayedFrame(frameType);
        var options = new JsonDocumentOptions { MaxDepth = ToolCallDisplay.MaxJsonDepth };
        foreach (var member in JsonElement.Parse(entry.Json.Span, options).EnumerateObject())
        {
            if (member.Name is not ("type" or "id" or "sessionId"))
            {
                frame.EventMembers[member.Name] = member.Value;
            }
        }

        return frame;
    }

    /// <summary>A reply that holds nothing but calls has no text to show.</summary>
    private static TextFrame? TranslateReply(TextEvent reply) =>
        reply.Text is "" ? null : new TextFrame(reply.Text, Streaming: false);

    private static RelayedFrame TranslateDone(JournalEntry entry)
    {
        var usage = Read(entry, Events.DoneEvent).Usage;
        return Relay(entry, "session.done") with { TokensUsed = usage.InputTokens + usage.OutputTokens };
    }

    private static PermissionRequestFrame TranslatePlanReview(PlanReviewEvent review)
    {
        var input = JsonWriting.ToObject(json => json.WriteString("plan", review.Plan));
        return new PermissionRequestFrame
        {
            RequestId = review.RequestId,
            Agent = review.Agent,
            TimeoutMs = review.TimeoutMs,
            Plan = review.Plan,
            Tool = ToolCatalog.ExitPlanMode.Name,
            Input = JsonElement.Parse(input.Span),
            SafetyAnalysis = new SafetyAnalysis("the plan waits to be accepted", Findings: []),
        };
    }

    private PermissionRequestFrame TranslateApproval(ApprovalEvent approval)
    {
        // A call that is refused never starts, so this is the only event that has its input.
        _inputsOfOpenCalls[approval.Id] = approval.Input;
        return new PermissionRequestFrame
        {
            RequestId = approval.RequestId,
            Agent = approval.Agent,
            TimeoutMs = approval.TimeoutMs,
            Tool = approval.Tool,
            Subject = approval.Subject,
            Reason = approval.Reason,
            Diff = approval.Diff,
            Input = approval.Input,
            Findings = approval.Findings,
            Rules = approval.Rules,
            SafetyAnalysis = new SafetyAnalysis(approval.Reason, approval.Findings),
        };
    }

    private ToolUseFrame TranslateProgress(ToolProgressEvent progress)
    {
        _inputsOfOpenCalls[progress.Id] = progress.Input;
        return new ToolUseFrame
        {
            CallId = progress.Id,
            Tool = progress.Name,
            Status = "running",
            Result = progress.Output,
            Agent = progress.Agent,
            Input = progress.Input,
        };
    }

    private ToolUseFrame TranslateResult(ToolResultEvent result)
    {
        if (!_inputsOfOpenCalls.Remove(result.Id, out var input))
        {
            input = JsonElement.Parse("{}");
        }

        return new ToolUseFrame
        {
            CallId = result.Id,
            Tool = result.Name,
            Status = result.IsError ? "error" : "completed",
            Result = result.Output,
            Diff = result.Diff,
            Agent = result.Agent,
            Input = input,
        };
    }
}
