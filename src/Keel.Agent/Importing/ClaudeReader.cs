using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>Claude Code's transcript is a tree of records. This finds the main path through it.</summary>
internal static partial class ClaudeReader
{
    public static Imported Read(string path)
    {
        var (imported, records, parents) = (new Imported(), new List<JsonElement>(), new Dictionary<string, string?>());
        string? previous = null;
        foreach (var record in SourceFile.Records(path, imported))
        {
            imported.SourceId ??= record.Text("sessionId");
            imported.Title = record.Text("customTitle") ?? imported.Title;

            // A parent that is missing was on a damaged line, and the record before is the best guess.
            var parent = record.Text("parentUuid") ?? record.Text("logicalParentUuid");
            var isNew =
                record.Text("uuid") is not { } id
                || parents.TryAdd(id, parent is null || parents.ContainsKey(parent) ? parent : previous);
            previous = record.Flag("isSidechain") ? previous : record.Text("uuid") ?? previous;
            if (isNew && record.Text("type") is "user" or "assistant" && record.Text("uuid") is not null)
            {
                records.Add(record);
            }
            else
            {
                imported.Skip(isNew ? record.Text("type") : "repeated");
            }
        }

        // A subagent's own file has nothing else.
        var main = records.Exists(record => !record.Flag("isSidechain"))
            ? records.FindAll(record => !record.Flag("isSidechain"))
            : records;
        var (isKept, isMain) = (MainPath(main, parents), main != records);
        foreach (var record in records)
        {
            if (isMain && record.Flag("isSidechain"))
            {
                imported.Skip("sidechain");
                imported.Subagents.UnionWith(record.Text("agentId") is { } agent ? [agent] : []);
            }
            else if (!isKept(record) || record.Flag("isMeta") || record.Flag("isApiErrorMessage"))
            {
                imported.Skip(isKept(record) ? "injected" : "abandoned branch");
            }
            else
            {
                Add(imported, record);
            }
        }

        imported.Subagents.UnionWith(
            Platform
                .Files.FolderTree.Files(Path.Join(Path.ChangeExtension(path, null), "subagents"))
                .Where(file => file.EndsWith(".jsonl"))
                .Select(file => Path.GetFileNameWithoutExtension(file).Replace("agent-", ""))
        );
        return imported;
    }

    /// <summary>Parallel calls fork the tree, so what belongs to a reply on the path is on it too: its other blocks, and its calls' results.</summary>
    private static Func<JsonElement, bool> MainPath(List<JsonElement> records, Dictionary<string, string?> parents)
    {
        // The last record may be a stub that hangs off nothing, so the path runs through the last reply.
        var lastReply = records.FindLastIndex(record => record.Text("type") == "assistant");
        var path = records
            .Skip(Math.Max(lastReply, 0))
            .Reverse()
            .Take(100)
            .Append(lastReply < 0 ? default : records[lastReply])
            .Select(PathTo)
            .First(ids => lastReply < 0 || ids.Contains(records[lastReply].Text("uuid")!));
        var replies = records
            .Where(record => path.Contains(record.Text("uuid")!))
            .Select(record => record.Member("message").Text("id"))
            .OfType<string>()
            .ToHashSet();
        var calls = records
            .Where(IsOnPath)
            .SelectMany(Blocks)
            .Select(block => block.Text("id"))
            .OfType<string>()
            .ToHashSet();
        return record =>
            IsOnPath(record) || Blocks(record).Any(block => calls.Contains(block.Text("tool_use_id") ?? ""));

        bool IsOnPath(JsonElement record) =>
            path.Contains(record.Text("uuid")!) || replies.Contains(record.Member("message").Text("id") ?? "");

        HashSet<string> PathTo(JsonElement leaf)
        {
            HashSet<string> ids = [];
            for (var id = leaf.Text("uuid"); id is not null && ids.Add(id); id = parents.GetValueOrDefault(id)) { }
            return ids;
        }
    }

    private static IEnumerable<JsonElement> Blocks(JsonElement record) => record.Member("message").Items("content");

    private static void Add(Imported imported, JsonElement record)
    {
        var (message, isUser) = (record.Member("message"), record.Text("type") == "user");
        imported.Model = message.Text("model") ?? imported.Model;
        List<string> typed = message.Text("content") is { } plain ? [plain] : [];
        foreach (var block in Blocks(record))
        {
            Item? item = block.Text("type") switch
            {
                "thinking" => new Item.Reasoning(
                    block.Text("thinking") ?? "",
                    block.Text("signature") is { Length: > 0 } signature ? signature : null
                ),
                "redacted_thinking" => new Item.Reasoning(""),
                "tool_use" => new Item.Call(
                    block.Text("id") ?? "",
                    block.Text("name") ?? "",
                    block.Member("input").ToString()
                ),
                "tool_result" => new Item.Result(
                    block.Text("tool_use_id") ?? "",
                    imported.TextOf(block.Member("content")),
                    block.Flag("is_error")
                ),
                var type when !isUser => new Item.Assistant(block.Text("text") ?? imported.Mark(type)),
                _ => null,
            };
            imported.Items.AddRange(item is null ? [] : [item]);
            typed.AddRange(item is null ? [block.Text("text") ?? imported.Mark(block.Text("type"))] : []);
        }

        var text = string.Join('\n', typed.Where(part => !part.StartsWith("<system-reminder>")));
        if (text.StartsWith("<local-command-") || text.StartsWith("<command-name>"))
        {
            imported.Skip("local command");
        }
        else if (text is not "")
        {
            imported.Items.Add(
                !isUser ? new Item.Assistant(text)
                : record.Flag("isCompactSummary") ? new Item.Summary(text.Split("Summary:\n", 2)[^1])
                : new Item.User(
                    text.StartsWith("<command-message>")
                        ? string.Join(' ', CommandPart().Matches(text).Select(part => part.Groups[1].Value)).Trim()
                        : text
                )
            );
        }
    }

    [GeneratedRegex("<command-(?:name|args)>(.*?)</command-", RegexOptions.Singleline)]
    private static partial Regex CommandPart();
}
