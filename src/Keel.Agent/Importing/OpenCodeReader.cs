using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>
/// Reads what <c>opencode export</c> writes: one document with a list of messages, each made of parts.
/// </summary>
internal sealed class OpenCodeReader
{
    private readonly ForeignSession _session = new();

    public static ForeignSession Read(string path) => new OpenCodeReader().ReadExport(SourceFile.ReadDocument(path));

    private ForeignSession ReadExport(JsonElement export)
    {
        var info = export.Member("info");
        _session.SourceId = info.Text("id");
        _session.Title = info.Text("title");

        // The messages that the user has undone are still in the export.
        var firstRevertedId = info.Member("revert").Text("messageID");
        foreach (var message in export.Items("messages"))
        {
            if (firstRevertedId is not null && message.Member("info").Text("id") == firstRevertedId)
            {
                break;
            }

            AddMessage(message);
        }

        return _session;
    }

    private void AddMessage(JsonElement message)
    {
        var info = message.Member("info");
        _session.Model = info.Text("modelID") ?? _session.Model;
        var isUser = info.Text("role") == "user";
        var items = message.Items("parts").SelectMany(part => ReadPart(part, isUser)).ToList();

        if (info.Flag("summary"))
        {
            var texts = items.OfType<ForeignItem.Assistant>().Select(item => item.Text);
            AddAsOneItem(texts, text => new ForeignItem.Summary(text));
        }
        else if (isUser)
        {
            var texts = items.OfType<ForeignItem.User>().Select(item => item.Text);
            AddAsOneItem(texts, text => new ForeignItem.User(text));
        }
        else
        {
            // A tool part contains both a call and its result. The results go last, because ImportPolicy treats the
            // first result as the end of the reply.
            _session.Items.AddRange(items.Where(item => item is not ForeignItem.Result));
            _session.Items.AddRange(items.OfType<ForeignItem.Result>());
        }
    }

    private void AddAsOneItem(IEnumerable<string> texts, Func<string, ForeignItem> createItem)
    {
        var text = string.Join('\n', texts);
        if (text is not "")
        {
            _session.Items.Add(createItem(text));
        }
    }

    private ForeignItem[] ReadPart(JsonElement part, bool isUser)
    {
        if (part.Flag("synthetic") || part.Flag("ignored"))
        {
            _session.CountSkipped("injected");
            return [];
        }

        var type = part.Text("type");
        switch (type)
        {
            case "text" or "file":
                var text = _session.ReadBlockText(part);
                return [isUser ? new ForeignItem.User(text) : new ForeignItem.Assistant(text)];
            case "reasoning":
                var signature = part.Member("metadata").Member("anthropic").Text("signature");
                return [new ForeignItem.Reasoning(part.Text("text") ?? "", signature)];
            case "tool":
                return ReadToolPart(part);
            default:
                _session.CountSkipped(type);
                return [];
        }
    }

    private ForeignItem[] ReadToolPart(JsonElement part)
    {
        var state = part.Member("state");
        var metadata = state.Member("metadata");
        if (metadata.Text("sessionId") is { } subagentId)
        {
            _session.Subagents.Add(subagentId);
        }

        var id = part.Text("callID") ?? "";
        var call = new ForeignItem.Call(id, part.Text("tool") ?? "", state.Member("input").ToString());
        var status = state.Text("status");
        var hasEnded = status is "completed" or "error";
        if (!hasEnded)
        {
            return [call];
        }

        var output = state.Text("output") ?? state.Text("error") ?? "";
        var exitCode = metadata.Number("exit") ?? 0;
        return [call, new ForeignItem.Result(id, output, HasFailed: status == "error" || exitCode != 0)];
    }
}
