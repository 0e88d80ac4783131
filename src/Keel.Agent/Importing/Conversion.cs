using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Importing;

/// <summary>Turns another agent's conversation into a session's records.</summary>
/// <param name="toolMode"><c>structured</c> keeps calls as calls, <c>text</c> tells of them in prose, and <c>auto</c> does so only for those without a result.</param>
/// <param name="reasoning"><c>strict</c> keeps signed reasoning, <c>visible</c> also the rest as text, and <c>off</c> none.</param>
internal sealed class Conversion(Imported imported, string toolMode, string reasoning)
{
    private const int MaxProseLength = 30_000;

    /// <summary>As the policies have them. Those that a policy drops are counted as skipped.</summary>
    public List<Item> Items { get; } = Apply(imported, toolMode, reasoning);

    public void WriteTo(Session session)
    {
        List<AIContent> reply = [];
        foreach (var item in Items)
        {
            AIContent? content = item switch
            {
                Item.Assistant said => new TextContent(Redact(said.Text)),
                Item.Reasoning thought => new TextReasoningContent(Redact(thought.Text))
                {
                    ProtectedData = thought.Signature,
                },
                Item.Call call => ToolCalls.Create(call.Id, call.Name, ArgumentsOf(call.Input, session)),
                _ => null,
            };
            if (content is not null)
            {
                reply.Add(content);
                continue;
            }

            EndReply();
            switch (item)
            {
                case Item.User user:
                    session.AddPrompt(user.Text);
                    break;
                case Item.Result result:
                    session.AddResult(result.Id, new ToolReply(result.Text, result.HasFailed));
                    break;
                case Item.Summary summary:
                    session.Compact(summary.Text, kept: 0);
                    break;
            }
        }

        EndReply();

        string Redact(string text) => session.Secrets.Redact(text);

        // No provider has this name, so no model is sent a signature that was made for another conversation.
        void EndReply()
        {
            if (reply.Count > 0)
            {
                session.AddReply(
                    new ModelReply(
                        new ChatMessage(ChatRole.Assistant, [.. reply])
                        {
                            AuthorName = $"(imported)/{imported.Model ?? "unknown"}",
                        },
                        ChatFinishReason.Stop,
                        default,
                        0
                    )
                );
                reply.Clear();
            }
        }
    }

    /// <summary>Every protocol wants an object.</summary>
    private static string ArgumentsOf(string input, Session session) =>
        session.Secrets.Redact(input) is var text
        && SourceFile.TryParse(text) is { ValueKind: JsonValueKind.Object } parsed
            ? parsed.GetRawText()
            : JsonWriting.ToText(json => json.Strings(null, ("input", text)));

    private static List<Item> Apply(Imported imported, string toolMode, string reasoning)
    {
        // A result can come after later text, and an id can be used again. Each result is put after the reply that holds its call.
        var (results, open) = (new Dictionary<int, Item.Result>(), new Dictionary<string, int>());
        foreach (var (index, item) in imported.Items.Index())
        {
            if (item is Item.Call call)
            {
                open[call.Id] = index;
            }
            else if (item is Item.Result result && !(open.Remove(result.Id, out var at) && results.TryAdd(at, result)))
            {
                imported.Skip("result without a call");
            }
        }

        List<Item> items = [],
            due = [];
        foreach (var (index, item) in imported.Items.Index())
        {
            if (item is Item.Result or Item.User or Item.Summary)
            {
                items.AddRange(due);
                due.Clear();
            }

            var result = results.GetValueOrDefault(index);
            var kept = item switch
            {
                Item.Call call when toolMode == "text" || (toolMode == "auto" && result is null) => new Item.Assistant(
                    Prose(call, result)
                ),
                Item.Call { Id: "" } call => call with { Id = $"call_imported_{index}" },
                Item.Reasoning thought
                    when reasoning == "off"
                        || (thought.Signature is null && (reasoning == "strict" || thought.Text is "")) => null,
                Item.Reasoning { Signature: null } thought => new Item.Assistant($"(Reasoning) {thought.Text}"),
                Item.Result => null,
                _ => item,
            };
            items.AddRange(kept is null ? [] : [kept]);
            due.AddRange(kept is Item.Call made && result is not null ? [result with { Id = made.Id }] : []);
            if (kept is null && item is Item.Reasoning)
            {
                imported.Skip("reasoning");
            }
        }

        return [.. items, .. due];
    }

    private static string Prose(Item.Call call, Item.Result? result) =>
        $"\n[I called {call.Name} with: {SafeText.Clip(call.Input, MaxProseLength)}]\n"
        + (
            result is null
                ? "[It has no result.]\n"
                : $"[It {(result.HasFailed ? "failed" : "answered")}: {SafeText.Clip(result.Text, MaxProseLength)}]\n"
        );
}
