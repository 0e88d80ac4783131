using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Remote.Live;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Acp;

/// <summary>The shapes of <c>session/update</c>. Editors render text as Markdown, so a tool's output is fenced.</summary>
internal sealed class AcpUpdates(string sessionId, string folder)
{
    private readonly HashSet<string> _announced = [];

    public static void WriteText(Utf8JsonWriter json, string text)
    {
        using var item = json.Object();
        json.WriteString("type", "content");
        json.Strings("content", ("type", "text"), ("text", text));
    }

    public static string TitleOf(string tool, string subject) =>
        tool == "Bash" ? subject : $"{tool} {subject}".TrimEnd();

    /// <param name="note">Markdown.</param>
    public static void WriteContent(Utf8JsonWriter json, Preview? changes, string? note)
    {
        using var content = json.Array("content");
        foreach (var file in changes?.Files ?? [])
        {
            json.Strings(
                null,
                ("type", "diff"),
                ("path", file.Path),
                ("oldText", file.Before),
                ("newText", file.After ?? "")
            );
        }

        if (!string.IsNullOrEmpty(note))
        {
            WriteText(json, note);
        }
    }

    public void Send(string kind, Action<Utf8JsonWriter> writeMembers) => RpcPeer.Notify("session/update", json =>
        {
            json.WriteString("sessionId", sessionId);
            using var update = json.Object("update");
            json.WriteString("sessionUpdate", kind);
            writeMembers(json);
        });

    public void Chunk(string kind, string text) =>
        Send(kind, json => json.Strings("content", ("type", "text"), ("text", text)));

    /// <summary>Keel's own words. Not every editor knows the protocol's notices, but each shows a message.</summary>
    public void Remark(string text) => Chunk("agent_message_chunk", $"\n\n{CodeFence.Around($"Keel: {text}")}\n");

    public void Plan(IReadOnlyList<Todo> plan) => Send("plan", json => json.Objects("entries", plan, step =>
            {
                json.WriteString("content", step.Content);
                json.WriteString("priority", "medium");
                json.WriteString("status", step.Status);
            }));

    public void Call(
        FunctionCallContent call,
        string subject,
        string status,
        string? output = null,
        Preview? changes = null
    ) => Call(call.CallId, call.Name, call.Input(), subject, status, output, changes);

    public void Replay(TranscriptEntry entry)
    {
        if (entry.Kind == "tool" && entry.Call.Member("input") is var input)
        {
            Call(
                entry.Call.Text("id") ?? "",
                entry.Call.Text("name") ?? "",
                input,
                Calls.SubjectOf(input),
                entry.HasFailed ? "failed" : "completed",
                entry.Text,
                null
            );
        }
        else if (entry.Kind != "compaction")
        {
            Chunk(
                entry.Kind switch
                {
                    "user" => "user_message_chunk",
                    "assistant" => "agent_message_chunk",
                    _ => "agent_thought_chunk",
                },
                entry.Typed ?? entry.Text ?? ""
            );
        }
    }

    public void Describe(Utf8JsonWriter json, string id, string tool, JsonElement input, string subject)
    {
        json.WriteString("toolCallId", id);
        json.WriteString("title", TitleOf(tool, subject));
        json.WriteString(
            "kind",
            tool switch
            {
                "Read" or "LS" or "GitStatus" or "GitLog" or "GitDiff" or "GitShow" => "read",
                "Edit" or "MultiEdit" or "Write" or "ApplyPatch" or "GrepReplace" or "NotebookEdit" => "edit",
                "Glob" or "Grep" or "LSP" or "Audit" => "search",
                "Bash" or "TestRunner" or "Deploy" => "execute",
                "WebFetch" or "WebSearch" or "Browser" => "fetch",
                "TodoWrite" or "Agent" => "think",
                "ExitPlanMode" => "switch_mode",
                _ => "other",
            }
        );
        json.Element("rawInput", input.IsPresent() ? input : JsonElement.Parse("{}"));
        json.Objects("locations", new[] { input.Text("file_path") }.OfType<string>(), path =>
            json.WriteString("path", Path.Combine(folder, path))
        );
    }

    private void Call(
        string id,
        string tool,
        JsonElement input,
        string subject,
        string status,
        string? output,
        Preview? changes
    )
    {
        Send(
            (status is "completed" or "failed" ? !_announced.Remove(id) : _announced.Add(id))
                ? "tool_call"
                : "tool_call_update",
            json =>
            {
                Describe(json, id, tool, input, subject);
                json.WriteString("status", status);
                if (output is not null || changes is not null)
                {
                    WriteContent(
                        json,
                        changes,
                        string.IsNullOrEmpty(output) ? null : CodeFence.Around(Calls.Clip(output))
                    );
                }
            }
        );
    }
}
