using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>
/// Reads a Codex rollout file, which is its session log. The file records everything twice: as <c>response_item</c>
/// records for the model, and as events for the screen. This class reads the response items, and uses the events only
/// to learn of failed calls and rolled-back turns.
/// </summary>
internal sealed partial class CodexReader
{
    private readonly ForeignSession _session = new();
    private readonly HashSet<string?> _failedCallIds = [];
    private string? _lastCallId;

    private List<ForeignItem> Items => _session.Items;

    public static ForeignSession Read(string path) => new CodexReader().ReadFile(path);

    private ForeignSession ReadFile(string path)
    {
        foreach (var record in SourceFile.ReadRecords(path, _session))
        {
            var type = record.Text("type");
            var payload = record.Member("payload");
            var payloadType = payload.Text("type");
            if (!TryReadRecord(type, payload))
            {
                _session.CountSkipped(payloadType is null ? type : $"{type}/{payloadType}");
            }
        }

        return _session;
    }

    /// <returns>False if the record holds nothing to import.</returns>
    private bool TryReadRecord(string? type, JsonElement payload)
    {
        switch (type)
        {
            case "session_meta":
                _session.SourceId ??= payload.Text("id");
                return true;
            case "turn_context":
                _session.Model = payload.Text("model") ?? _session.Model;
                return true;
            case "response_item":
                return TryAddResponseItem(payload);
            case "event_msg":
                return TryReadEvent(payload);
            case "compacted" when payload.Text("message") is { Length: > 0 } message:
                AddSummary(message);
                return true;
            default:
                return false;
        }
    }

    private bool TryAddResponseItem(JsonElement payload)
    {
        if (ReadResponseItem(payload) is not { } item)
        {
            return false;
        }

        Items.Add(item);
        if (item is ForeignItem.Call call)
        {
            _lastCallId = call.Id;
        }

        return true;
    }

    private bool TryReadEvent(JsonElement payload)
    {
        switch (payload.Text("type"))
        {
            case "item_completed" when HasFailed(payload.Member("item")):
                NoteFailedCall(payload.Member("item").Text("id"));
                return true;
            case "thread_rolled_back":
                RollBack(payload.Number("num_turns") ?? 0);
                return true;
            default:
                return false;
        }
    }

    private static bool HasFailed(JsonElement completedItem)
    {
        var exitCode = completedItem.Number("exit_code") ?? 0;
        return completedItem.Text("status") is "failed" or "declined" || exitCode != 0;
    }

    private void NoteFailedCall(string? id)
    {
        // A command that a script ran has an id of its own. Its failure belongs to the call that ran the script.
        var wasRunByScript = id is not null && id.StartsWith("exec-");
        _failedCallIds.Add(wasRunByScript ? _lastCallId : id);
    }

    private ForeignItem? ReadResponseItem(JsonElement item) =>
        item.Text("type") switch
        {
            "message" => ReadMessage(item),
            "agent_message" => ReadAgentMessage(item),
            "reasoning" => ReadReasoning(item),
            "function_call" or "custom_tool_call" or "local_shell_call" => ReadCall(item),
            "function_call_output" or "custom_tool_call_output" => ReadResult(item),
            "web_search_call" => ReadWebSearch(item),
            _ => null,
        };

    private ForeignItem? ReadMessage(JsonElement message)
    {
        var content = message.Member("content");
        return message.Text("role") switch
        {
            "user" when WasTypedByUser(message) => new ForeignItem.User(_session.ReadContentText(content)),
            "assistant" => new ForeignItem.Assistant(_session.ReadContentText(content)),
            _ => null,
        };
    }

    /// <summary>
    /// Tells a typed prompt from the instructions and context that Codex also sends in the user's role.
    /// </summary>
    private static bool WasTypedByUser(JsonElement message)
    {
        var kinds = message.Member("internal_chat_message_metadata_passthrough").Items("content_item_kinds").ToList();
        if (kinds.Count > 0)
        {
            return kinds.Exists(kind => kind.ToString().StartsWith("user."));
        }

        // Older versions of Codex do not mark typed text, so injected text is recognised by how it starts.
        var firstText = message.Items("content").FirstOrDefault().Text("text") ?? "";
        return !InjectedTextStart().IsMatch(firstText);
    }

    /// <summary>
    /// Reads a message between agents. In a subagent's file, the message that assigns the task becomes the prompt. A
    /// report that comes back from a subagent is left out, like the rest of that subagent's conversation.
    /// </summary>
    private ForeignItem.User? ReadAgentMessage(JsonElement message)
    {
        var text = string.Concat(message.Items("content").Select(ReadAgentMessagePart));
        if (text.StartsWith("Message Type: NEW_TASK"))
        {
            var withoutHeader = text.Split("Payload:\n", 2)[^1];
            return new ForeignItem.User(withoutHeader);
        }

        if (message.Text("author") is { } subagentId)
        {
            _session.Subagents.Add(subagentId);
        }

        return null;
    }

    private string ReadAgentMessagePart(JsonElement part)
    {
        if (part.Text("text") is { } text)
        {
            return text;
        }

        // This member may hold plain text despite its name. Ciphertext has no white space.
        if (part.Text("encrypted_content") is { } content && content.Any(char.IsWhiteSpace))
        {
            return content;
        }

        return _session.SkipContent("encrypted");
    }

    private static ForeignItem.Reasoning ReadReasoning(JsonElement item)
    {
        var parts = item.Items("summary").Concat(item.Items("content"));
        return new ForeignItem.Reasoning(string.Join('\n', parts.Select(part => part.Text("text"))));
    }

    private static ForeignItem.Call ReadCall(JsonElement item) =>
        new(
            Id: item.Text("call_id") ?? "",
            Name: item.Text("name") ?? "shell",
            Input: item.Text("arguments") ?? item.Text("input") ?? item.Member("action").ToString()
        );

    private ForeignItem.Result ReadResult(JsonElement item)
    {
        var callId = item.Text("call_id");
        var output = _session.ReadContentText(item.Member("output"));
        var hasFailed = _failedCallIds.Contains(callId) || FailureInHeader().IsMatch(output);
        return new ForeignItem.Result(callId ?? "", output, hasFailed);
    }

    private static ForeignItem.Assistant ReadWebSearch(JsonElement item)
    {
        var action = item.Member("action");
        var subject = action.Text("query") ?? action.Text("url");
        return new ForeignItem.Assistant($"[Searched the web: {subject}]");
    }

    /// <summary>
    /// Adds a compaction summary. Codex records the summary twice, first as an answer and then with a preamble. If the
    /// last answer is that first copy, the summary replaces it.
    /// </summary>
    private void AddSummary(string message)
    {
        var lastAnswer = (Items.LastOrDefault() as ForeignItem.Assistant)?.Text;
        if (!string.IsNullOrEmpty(lastAnswer) && message.EndsWith(lastAnswer))
        {
            Items[^1] = new ForeignItem.Summary(lastAnswer);
        }
        else
        {
            Items.Add(new ForeignItem.Summary(message));
        }
    }

    private void RollBack(long turnCount)
    {
        for (var turn = 0L; turn < turnCount; turn++)
        {
            var turnStart = Items.FindLastIndex(item => item is ForeignItem.User);
            if (turnStart < 0)
            {
                return;
            }

            Items.RemoveRange(turnStart, Items.Count - turnStart);
            _session.CountSkipped("rolled-back turn");
        }
    }

    // An exit code other than 0 in the header that Codex puts before a command's output.
    [GeneratedRegex(@"\A(?:(?:Chunk ID|Wall time).*\n)*(?:Exit code:|Process exited with code) -?[1-9]")]
    private static partial Regex FailureInHeader();

    [GeneratedRegex(
        @"\A\s*(?:<(?:environment_context|user_instructions|turn_aborted|skill)>|# AGENTS\.md instructions)"
    )]
    private static partial Regex InjectedTextStart();
}
