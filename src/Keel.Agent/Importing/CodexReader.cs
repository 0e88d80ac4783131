using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>A Codex rollout says everything twice. This reads the <c>response_item</c> records, and of the events only what those lack.</summary>
internal static partial class CodexReader
{
    public static Imported Read(string path)
    {
        var imported = new Imported();
        HashSet<string?> failed = [];
        string? lastCall = null;
        foreach (var record in SourceFile.Records(path, imported))
        {
            var payload = record.Member("payload");
            switch (record.Text("type"), payload.Text("type"))
            {
                case ("session_meta", _):
                    imported.SourceId ??= payload.Text("id");
                    break;
                case ("turn_context", _):
                    imported.Model = payload.Text("model") ?? imported.Model;
                    break;
                case ("response_item", _) when ItemOf(payload, imported, failed) is { } item:
                    imported.Items.Add(item);
                    lastCall = (item as Item.Call)?.Id ?? lastCall;
                    break;
                case ("event_msg", "item_completed")
                    when payload.Member("item") is var done
                        && (
                            done.Text("status") is "failed" or "declined" || done.Number("exit_code") is not (null or 0)
                        ):
                    // A command that a script ran has an id of its own.
                    failed.Add(done.Text("id")?.StartsWith("exec-") == true ? lastCall : done.Text("id"));
                    break;
                case ("event_msg", "thread_rolled_back"):
                    RollBack(imported, payload.Number("num_turns") ?? 0);
                    break;
                case ("compacted", _) when payload.Text("message") is { Length: > 0 } message:
                    AddSummary(imported, message);
                    break;
                case var (type, kind):
                    imported.Skip(kind is null ? type : $"{type}/{kind}");
                    break;
            }
        }

        return imported;
    }

    private static Item? ItemOf(JsonElement item, Imported imported, HashSet<string?> failed) =>
        (item.Text("type"), item.Text("role")) switch
        {
            ("message", "user") => IsTyped(item) ? new Item.User(imported.TextOf(item.Member("content"))) : null,
            ("message", "assistant") => new Item.Assistant(imported.TextOf(item.Member("content"))),
            ("agent_message", _) => FromAgent(item, imported),
            ("reasoning", _) => new Item.Reasoning(
                string.Join('\n', item.Items("summary").Concat(item.Items("content")).Select(part => part.Text("text")))
            ),
            ("function_call" or "custom_tool_call" or "local_shell_call", _) => new Item.Call(
                item.Text("call_id") ?? "",
                item.Text("name") ?? "shell",
                item.Text("arguments") ?? item.Text("input") ?? item.Member("action").ToString()
            ),
            ("function_call_output" or "custom_tool_call_output", _)
                when imported.TextOf(item.Member("output")) is var text => new Item.Result(
                item.Text("call_id") ?? "",
                text,
                failed.Contains(item.Text("call_id")) || FailureInHeader().IsMatch(text)
            ),
            ("web_search_call", _) => new Item.Assistant(
                $"[Searched the web: {item.Member("action").Text("query") ?? item.Member("action").Text("url")}]"
            ),
            _ => null,
        };

    /// <summary>Older versions do not mark what was typed, so there it goes by how injected text begins.</summary>
    private static bool IsTyped(JsonElement message) =>
        message.Member("internal_chat_message_metadata_passthrough").Items("content_item_kinds").ToList()
            is [_, ..] kinds
            ? kinds.Exists(kind => kind.ToString().StartsWith("user."))
            : !Injected().IsMatch(message.Items("content").FirstOrDefault().Text("text") ?? "");

    /// <summary>A subagent's task is its prompt. A report that comes back is left out, as the rest of the subagent is.</summary>
    private static Item.User? FromAgent(JsonElement message, Imported imported)
    {
        var text = string.Concat(
            message
                .Items("content")
                .Select(part =>
                    part.Text("text")
                    ?? (
                        part.Text("encrypted_content") is { } hidden && hidden.Any(char.IsWhiteSpace)
                            ? hidden
                            : imported.Mark("encrypted")
                    )
                )
        );
        var isTask = text.StartsWith("Message Type: NEW_TASK");
        imported.Subagents.UnionWith(!isTask && message.Text("author") is { } author ? [author] : []);
        return isTask ? new Item.User(text.Split("Payload:\n", 2)[^1]) : null;
    }

    /// <summary>The summary was first written as an answer.</summary>
    private static void AddSummary(Imported imported, string message)
    {
        var repeated =
            imported.Items is [.., Item.Assistant { Text: { Length: > 0 } text }] && message.EndsWith(text)
                ? text
                : null;
        imported.Items.RemoveRange(imported.Items.Count - (repeated is null ? 0 : 1), repeated is null ? 0 : 1);
        imported.Items.Add(new Item.Summary(repeated ?? message));
    }

    private static void RollBack(Imported imported, long turns)
    {
        for (; turns > 0 && imported.Items.FindLastIndex(item => item is Item.User) is >= 0 and var start; turns--)
        {
            imported.Items.RemoveRange(start, imported.Items.Count - start);
            imported.Skip("rolled-back turn");
        }
    }

    [GeneratedRegex(@"\A(?:(?:Chunk ID|Wall time).*\n)*(?:Exit code:|Process exited with code) -?[1-9]")]
    private static partial Regex FailureInHeader();

    [GeneratedRegex(
        @"\A\s*(?:<(?:environment_context|user_instructions|turn_aborted|skill)>|# AGENTS\.md instructions)"
    )]
    private static partial Regex Injected();
}
