using System.Diagnostics;
using System.Text.Json;
using Keel.Agent;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Models.Wire.Messages;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Cli.Print;

/// <summary>The formats <c>json</c> and <c>stream-json</c>, with the names and meanings that they have in Claude Code.</summary>
internal sealed class JsonOutput(string sessionId, bool streams, long started)
{
    private readonly List<FunctionCallContent> _denials = [];

    public void Begin(string workspace, AgentSession agent) => WriteLine("system", json =>
        {
            json.WriteString("subtype", "init");
            json.WriteString("cwd", workspace);
            json.WriteString("model", agent.Models.Current.Model);
            json.StringArray("tools", agent.Tools.Offered.Select(tool => tool.Name));
            json.Objects("mcp_servers", agent.Extensions.Servers(), server =>
            {
                json.WriteString("name", server.Name);
                json.WriteString("status", server.Status);
            });
            json.WriteString("permissionMode", agent.Gate.Mode.ClaudeName());
            json.StringArray("slash_commands", agent.Extensions.Commands().Select(command => command.Name[1..]));
            json.StringArray("agents", agent.Extensions.Agents.Select(kind => kind.Name));
        });

    /// <param name="parent">The call that started the subagent, for an event in one.</param>
    public void Write(AgentEvent item, string? parent = null)
    {
        switch (item)
        {
            case AgentEvent.Replied replied:
                WriteMessage("assistant", parent, json => WriteReply(json, replied.Reply));
                break;
            case AgentEvent.ToolFinished finished:
                _denials.AddRange(finished.Verdict.MayRun ? [] : [finished.Call]);
                WriteMessage("user", parent, json =>
                    json.Objects("content", [finished.Reply], reply =>
                        MessagesBlocks.WriteToolResult(json, finished.Call.CallId, reply)
                    )
                );
                break;
            case AgentEvent.Delegated { Inner: not AgentEvent.TurnEnded } nested:
                Write(nested.Inner, nested.CallId);
                break;
            case AgentEvent.TurnEnded end:
                WriteLine("result", json => WriteResult(json, end));
                break;
        }
    }

    private static void WriteReply(Utf8JsonWriter json, ModelReply reply)
    {
        json.WriteString("id", $"msg_{Guid.NewGuid():N}");
        json.WriteString("type", "message");
        json.WriteString("model", reply.Message.AuthorName!.Split('/', 2)[1]);
        json.Objects(
            "content",
            reply.Message.Contents.Where(content => content is not TextReasoningContent { Text: "" }),
            content =>
            {
                json.WriteString(
                    "type",
                    content switch
                    {
                        FunctionCallContent => "tool_use",
                        TextReasoningContent => "thinking",
                        _ => "text",
                    }
                );
                json.Optional("text", (content as TextContent)?.Text);
                json.Optional("thinking", (content as TextReasoningContent)?.Text);
                if (content is FunctionCallContent call)
                {
                    json.WriteString("id", call.CallId);
                    json.WriteString("name", call.Name);
                    json.WriteArguments("input", call);
                }
            }
        );
        json.WriteString(
            "stop_reason",
            reply switch
            {
                _ when reply.Finish == ChatFinishReason.Length => "max_tokens",
                _ when reply.Finish == ChatFinishReason.ContentFilter => "refusal",
                _ => reply.Calls.Any() ? "tool_use" : "end_turn",
            }
        );
        reply.Usage.WriteTo(json);
    }

    private void WriteResult(Utf8JsonWriter json, AgentEvent.TurnEnded end)
    {
        json.WriteString(
            "subtype",
            end.Outcome switch
            {
                TurnOutcome.Completed => "success",
                TurnOutcome.StepLimit => "error_max_turns",
                TurnOutcome.OverBudget => "error_max_budget_usd",
                _ => "error_during_execution",
            }
        );
        json.WriteBoolean("is_error", end.Outcome != TurnOutcome.Completed);
        json.WriteString("result", end.Text);
        json.WriteNumber("num_turns", end.Steps);
        json.WriteNumber("duration_ms", (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        json.Amount("total_cost_usd", end.Cost);
        end.Usage.WriteTo(json);
        json.StringArray("files_changed", end.Report.Files);
        json.StringArray("failed_edits", end.Report.FailedEdits);
        json.StringArray("failed_commands", end.Report.FailedCommands);
        json.StringArray("findings", end.Report.Findings);
        json.Objects("permission_denials", _denials, call =>
        {
            json.WriteString("tool_name", call.Name);
            json.WriteString("tool_use_id", call.CallId);
            json.WriteArguments("tool_input", call);
        });
    }

    private void WriteMessage(string role, string? parent, Action<Utf8JsonWriter> writeMembers) =>
        WriteLine(role, json =>
        {
            json.WriteString("parent_tool_use_id", parent);
            using var message = json.Object("message");
            json.WriteString("role", role);
            writeMembers(json);
        });

    private void WriteLine(string type, Action<Utf8JsonWriter> writeMembers)
    {
        if (!streams && type != "result")
        {
            return;
        }

        Stdio.Output.Write(
            JsonWriting.ToLine(json =>
            {
                json.WriteString("type", type);
                writeMembers(json);
                json.WriteString("session_id", sessionId);
            })
        );
    }
}
