using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>Reads what <c>opencode export</c> writes.</summary>
internal static class OpenCodeReader
{
    public static Imported Read(string path)
    {
        var export = SourceFile.Document(path);
        var imported = new Imported
        {
            SourceId = export.Member("info").Text("id"),
            Title = export.Member("info").Text("title"),
        };
        var revertedFrom = export.Member("info").Member("revert").Text("messageID");
        foreach (
            var message in export
                .Items("messages")
                .TakeWhile(message => revertedFrom is null || message.Member("info").Text("id") != revertedFrom)
        )
        {
            var info = message.Member("info");
            imported.Model = info.Text("modelID") ?? imported.Model;
            var items = message
                .Items("parts")
                .SelectMany(part => ItemsOf(part, info.Text("role") == "user", imported))
                .ToList();

            // A part holds both a call and its result, and a reply ends where its results begin.
            imported.Items.AddRange(
                info.Flag("summary")
                    ? Joined(items.OfType<Item.Assistant>().Select(item => item.Text), text => new Item.Summary(text))
                : info.Text("role") == "user"
                    ? Joined(items.OfType<Item.User>().Select(item => item.Text), text => new Item.User(text))
                : items.OrderBy(item => item is Item.Result)
            );
        }

        return imported;
    }

    private static IEnumerable<Item> Joined(IEnumerable<string> texts, Func<string, Item> create) =>
        string.Join('\n', texts) is not "" and var text ? [create(text)] : [];

    private static Item[] ItemsOf(JsonElement part, bool isUser, Imported imported)
    {
        var (type, state, id) = (
            part.Flag("synthetic") || part.Flag("ignored") ? "injected" : part.Text("type"),
            part.Member("state"),
            part.Text("callID") ?? ""
        );
        switch (type)
        {
            case "text" or "file":
                var text = part.Text("text") ?? imported.Mark(type);
                return [isUser ? new Item.User(text) : new Item.Assistant(text)];
            case "reasoning":
                return
                [
                    new Item.Reasoning(
                        part.Text("text") ?? "",
                        part.Member("metadata").Member("anthropic").Text("signature")
                    ),
                ];
            case "tool":
                imported.Subagents.UnionWith(state.Member("metadata").Text("sessionId") is { } child ? [child] : []);
                var call = new Item.Call(id, part.Text("tool") ?? "", state.Member("input").ToString());
                return state.Text("status") is not ("completed" or "error")
                    ? [call]
                    :
                    [
                        call,
                        new Item.Result(
                            id,
                            state.Text("output") ?? state.Text("error") ?? "",
                            state.Text("status") == "error"
                                || state.Member("metadata").Number("exit") is not (null or 0)
                        ),
                    ];
            default:
                imported.Skip(type);
                return [];
        }
    }
}
