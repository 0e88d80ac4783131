using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Importing;

/// <summary>
/// Reads a transcript of Claude Code. Its records form a tree, so it takes two passes: one to link the records, and one
/// to convert those that lie on the <see cref="ClaudeMainBranch"/>.
/// </summary>
internal sealed partial class ClaudeReader
{
    private readonly ForeignSession _session = new();

    // The user's and the assistant's records. Records of other types matter only as links in the tree.
    private readonly List<JsonElement> _messages = [];
    private readonly Dictionary<string, string?> _parentIds = [];

    // The id of the last record that was not a subagent's.
    private string? _previousId;

    public static ForeignSession Read(string path) => new ClaudeReader().ReadFile(path);

    /// <summary>Whether a record belongs to a subagent's conversation.</summary>
    private static bool IsSidechain(JsonElement record) => record.Flag("isSidechain");

    private ForeignSession ReadFile(string path)
    {
        foreach (var record in SourceFile.ReadRecords(path, _session))
        {
            _session.SourceId ??= record.Text("sessionId");
            _session.Title = record.Text("customTitle") ?? _session.Title;
            AddToTree(record);
        }

        ConvertMainBranch();
        AddSubagentFiles(path);
        return _session;
    }

    private void AddToTree(JsonElement record)
    {
        var type = record.Text("type");
        if (record.Text("uuid") is not { } id)
        {
            _session.CountSkipped(type);
            return;
        }

        var isNew = _parentIds.TryAdd(id, FindParentId(record));
        if (!IsSidechain(record))
        {
            _previousId = id;
        }

        if (!isNew)
        {
            _session.CountSkipped("repeated");
        }
        else if (type is "user" or "assistant")
        {
            _messages.Add(record);
        }
        else
        {
            _session.CountSkipped(type);
        }
    }

    private string? FindParentId(JsonElement record)
    {
        // A compaction starts a new root, and names what came before it as its logical parent.
        var parentId = record.Text("parentUuid") ?? record.Text("logicalParentUuid");

        // If the named parent is missing, it was on a damaged line. The previous record is then the best guess.
        var isMissing = parentId is not null && !_parentIds.ContainsKey(parentId);
        return isMissing ? _previousId : parentId;
    }

    private void ConvertMainBranch()
    {
        // A subagent's own file has only sidechain records, which are then the conversation to import.
        var isSubagentFile = _messages.TrueForAll(IsSidechain);
        var ownMessages = isSubagentFile ? _messages : _messages.FindAll(record => !IsSidechain(record));
        var mainBranch = new ClaudeMainBranch(ownMessages, _parentIds);
        foreach (var record in _messages)
        {
            if (IsSidechain(record) && !isSubagentFile)
            {
                SkipSubagentRecord(record);
            }
            else if (!mainBranch.Contains(record))
            {
                _session.CountSkipped("abandoned branch");
            }
            else if (record.Flag("isMeta") || record.Flag("isApiErrorMessage"))
            {
                _session.CountSkipped("injected");
            }
            else
            {
                ConvertMessage(record);
            }
        }
    }

    private void SkipSubagentRecord(JsonElement record)
    {
        _session.CountSkipped("sidechain");
        if (record.Text("agentId") is { } agentId)
        {
            _session.Subagents.Add(agentId);
        }
    }

    /// <summary>The subagents of <c>ID.jsonl</c> have their transcripts in <c>ID/subagents/agent-*.jsonl</c>.</summary>
    private void AddSubagentFiles(string path)
    {
        var folder = Path.Join(Path.ChangeExtension(path, extension: null), "subagents");
        foreach (var file in FolderTree.Files(folder).Where(file => file.EndsWith(".jsonl")))
        {
            _session.Subagents.Add(Path.GetFileNameWithoutExtension(file).Replace("agent-", ""));
        }
    }

    private void ConvertMessage(JsonElement record)
    {
        var message = record.Member("message");
        var isUser = record.Text("type") == "user";
        _session.Model = message.Text("model") ?? _session.Model;

        // The content is either one string or a list of blocks. A user's text blocks are joined into one prompt.
        List<string> texts = [];
        if (message.Text("content") is { } plainContent)
        {
            texts.Add(plainContent);
        }

        foreach (var block in message.Items("content"))
        {
            if (ReadStructuredBlock(block) is { } item)
            {
                _session.Items.Add(item);
            }
            else if (isUser)
            {
                texts.Add(_session.ReadBlockText(block));
            }
            else
            {
                _session.Items.Add(new ForeignItem.Assistant(_session.ReadBlockText(block)));
            }
        }

        var text = string.Join('\n', texts.Where(part => !part.StartsWith("<system-reminder>")));
        if (IsLocalCommand(text))
        {
            _session.CountSkipped("local command");
        }
        else if (text is not "")
        {
            _session.Items.Add(isUser ? ReadUserText(record, text) : new ForeignItem.Assistant(text));
        }
    }

    /// <summary>Returns null for a block that is not reasoning, a call or a result.</summary>
    private ForeignItem? ReadStructuredBlock(JsonElement block) =>
        block.Text("type") switch
        {
            "thinking" => ReadThinking(block),
            "redacted_thinking" => new ForeignItem.Reasoning(Text: ""),
            "tool_use" => new ForeignItem.Call(
                Id: block.Text("id") ?? "",
                Name: block.Text("name") ?? "",
                Input: block.Member("input").ToString()
            ),
            "tool_result" => new ForeignItem.Result(
                Id: block.Text("tool_use_id") ?? "",
                Text: _session.ReadContentText(block.Member("content")),
                HasFailed: block.Flag("is_error")
            ),
            _ => null,
        };

    private static ForeignItem.Reasoning ReadThinking(JsonElement block)
    {
        var signature = block.Text("signature");
        return new ForeignItem.Reasoning(block.Text("thinking") ?? "", signature is "" ? null : signature);
    }

    /// <summary>Whether a text is a slash command that Claude Code carried out itself, or its output.</summary>
    private static bool IsLocalCommand(string text) =>
        text.StartsWith("<local-command-") || text.StartsWith("<command-name>");

    private static ForeignItem ReadUserText(JsonElement record, string text)
    {
        if (record.Flag("isCompactSummary"))
        {
            var withoutPreamble = text.Split("Summary:\n", 2)[^1];
            return new ForeignItem.Summary(withoutPreamble);
        }

        // A slash command that went to the model is stored as markup. Its name and arguments are what the user typed.
        if (text.StartsWith("<command-message>"))
        {
            var typedParts = CommandNameOrArguments().Matches(text).Select(match => match.Groups[1].Value);
            return new ForeignItem.User(string.Join(' ', typedParts).Trim());
        }

        return new ForeignItem.User(text);
    }

    [GeneratedRegex("<command-(?:name|args)>(.*?)</command-", RegexOptions.Singleline)]
    private static partial Regex CommandNameOrArguments();
}
