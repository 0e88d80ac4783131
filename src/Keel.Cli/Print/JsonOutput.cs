using System.Diagnostics;
using System.Text.Json;
using Keel.Agent;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Remote.Json;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Cli.Print;

/// <summary>
/// Prints the formats <c>json</c> and <c>stream-json</c>, with the names and meanings that they have in Claude Code.
/// </summary>
/// <param name="streams">Whether every message is printed, and not only the result.</param>
/// <param name="started">When the run began, as a value of <see cref="Stopwatch.GetTimestamp"/>.</param>
internal sealed class JsonOutput(string sessionId, bool streams, long started)
{
    private readonly List<PermissionDenial> _denials = [];

    /// <summary>
    /// Prints the <c>init</c> line that starts <c>stream-json</c> output. The <c>json</c> format has none.
    /// </summary>
    public void Begin(string workspace, AgentSession agent)
    {
        if (!streams)
        {
            return;
        }

        var extensions = agent.Extensions;
        Print(
            new InitLine
            {
                SessionId = sessionId,
                Cwd = workspace,
                Model = agent.Models.Current.Model,
                Tools = [.. agent.Tools.Offered.Select(tool => tool.Name)],
                McpServers =
                [
                    .. extensions.Servers().Select(server => new McpServerStatus(server.Name, server.Status)),
                ],
                PermissionMode = agent.Gate.Mode.ClaudeName(),
                SlashCommands = [.. extensions.Commands().Select(command => command.Name[1..])],
                Agents = [.. extensions.Agents.Select(kind => kind.Name)],
            }
        );
    }

    /// <param name="parentCallId">For an event of a subagent, the call that started it.</param>
    public void Write(AgentEvent item, string? parentCallId = null)
    {
        switch (item)
        {
            case AgentEvent.Replied replied when streams:
                PrintMessage(DescribeReply(replied.Reply), parentCallId);
                break;
            case AgentEvent.ToolFinished finished:
                WriteToolResult(finished, parentCallId);
                break;
            case AgentEvent.Delegated { Inner: not AgentEvent.TurnEnded } subagent:
                Write(subagent.Inner, subagent.CallId);
                break;
            case AgentEvent.TurnEnded ended:
                Print(DescribeResult(ended));
                break;
        }
    }

    private static void Print(PrintLine line) => MessageWriter.PrintLine(line, PrintJsonContext.Default);

    private static JsonElement ArgumentsOf(FunctionCallContent call) => JsonElement.Parse(call.ArgumentsText());

    private static TokenCounts DescribeUsage(TokenUsage usage) =>
        new(usage.Input, usage.Output, usage.CacheRead, usage.CacheWrite);

    private static ConversationMessage DescribeReply(ModelReply reply)
    {
        var providerAndModel = reply.Message.AuthorName!.Split('/', count: 2);
        var contents = reply.Message.Contents.Where(content => content is not TextReasoningContent { Text: "" });
        return new ConversationMessage(Role: "assistant")
        {
            Id = $"msg_{Guid.NewGuid():N}",
            Type = "message",
            Model = providerAndModel[1],
            Content = [.. contents.Select(DescribeContent)],
            StopReason = StopReasonOf(reply),
            Usage = DescribeUsage(reply.Usage),
        };
    }

    private static ContentBlock DescribeContent(AIContent content) =>
        content switch
        {
            FunctionCallContent call => new ToolUseBlock(call.CallId, call.Name, ArgumentsOf(call)),
            TextReasoningContent reasoning => new ThinkingBlock(reasoning.Text),
            TextContent text => new TextBlock(text.Text),
            _ => new TextBlock(Text: null),
        };

    private static string StopReasonOf(ModelReply reply)
    {
        if (reply.Finish == ChatFinishReason.Length)
        {
            return "max_tokens";
        }

        if (reply.Finish == ChatFinishReason.ContentFilter)
        {
            return "refusal";
        }

        return reply.Calls.Any() ? "tool_use" : "end_turn";
    }

    private static ToolResultBlock DescribeToolResult(string callId, ToolReply reply)
    {
        if (reply.Image is not { } image)
        {
            return new ToolResultBlock(callId, reply.IsError, reply.Text);
        }

        var source = new ImageSource("base64", image.MediaType, Convert.ToBase64String(image.Data.Span));
        object[] blocks = [new TextBlock(reply.Text), new ImageBlock(source)];
        return new ToolResultBlock(callId, reply.IsError, blocks);
    }

    private static string SubtypeOf(TurnOutcome outcome) =>
        outcome switch
        {
            TurnOutcome.Completed => "success",
            TurnOutcome.StepLimit => "error_max_turns",
            TurnOutcome.OverBudget => "error_max_budget_usd",
            _ => "error_during_execution",
        };

    private void WriteToolResult(AgentEvent.ToolFinished finished, string? parentCallId)
    {
        var call = finished.Call;
        if (!finished.Verdict.MayRun)
        {
            _denials.Add(new PermissionDenial(call.Name, call.CallId, ArgumentsOf(call)));
        }

        if (streams)
        {
            var result = DescribeToolResult(call.CallId, finished.Reply);
            PrintMessage(new ConversationMessage(Role: "user") { Content = [result] }, parentCallId);
        }
    }

    private void PrintMessage(ConversationMessage message, string? parentCallId) =>
        Print(new MessageLine(parentCallId, message) { SessionId = sessionId });

    private ResultLine DescribeResult(AgentEvent.TurnEnded ended) =>
        new()
        {
            SessionId = sessionId,
            Subtype = SubtypeOf(ended.Outcome),
            IsError = ended.Outcome != TurnOutcome.Completed,
            Result = ended.Text,
            NumTurns = ended.Steps,
            DurationMs = (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds,
            TotalCostUsd = MessageWriter.RoundCost(ended.Cost),
            Usage = DescribeUsage(ended.Usage),
            FilesChanged = ended.Report.Files,
            FailedEdits = ended.Report.FailedEdits,
            FailedCommands = ended.Report.FailedCommands,
            Findings = ended.Report.Findings,
            PermissionDenials = _denials,
        };
}
