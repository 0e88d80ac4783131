using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>
/// Turns any stored history into one that the model at hand accepts, without changing the stored one. Afterwards
/// no message is empty, and each assistant message with calls is followed by one tool message that answers them all, in order.
/// </summary>
/// <param name="Model">Reasoning is replayed only to the model that produced it, which is each message's author.</param>
internal sealed record HistoryRepair(string Model, bool KeepImages = true)
{
    // OpenAI's limit for a call id, and all providers' for a tool name.
    private const int MaxIdLength = 40,
        MaxNameLength = 64;

    private static readonly ToolReply Unanswered = ToolReply.Error(
        "Interrupted: this call has no result. It may have run in part, so check before repeating it."
    );

    /// <summary>Reasoning, and results with images, that the model would not take.</summary>
    private HashSet<AIContent> Refused { get; init; } = [];

    /// <summary>A repair that also leaves out all images, or else all reasoning, of this history. Null if none was sent.</summary>
    public HistoryRepair? Without(IReadOnlyList<ChatMessage> history, bool images)
    {
        var contents = history.SelectMany(message => message.Contents.Select(content => (message, content))).ToList();
        var sent = contents
            .Where(item =>
                images
                    ? KeepImages && item.content is FunctionResultContent { Result: ToolReply { Image: not null } }
                    : item.content is TextReasoningContent && item.message.AuthorName == Model
            )
            .Select(item => item.content)
            .Except(Refused)
            .ToList();
        return sent.Count == 0
            ? null
            : this with
            {
                Refused = [.. sent, .. contents.Select(item => item.content).Where(Refused.Contains)],
            };
    }

    public List<ChatMessage> Apply(IReadOnlyList<ChatMessage> history)
    {
        List<ChatMessage> repaired = [];
        HashSet<string> usedIds = [];
        for (var i = 0; i < history.Count; i++)
        {
            var message = history[i];
            if (message.Role == ChatRole.User)
            {
                Add(repaired, ChatRole.User, [.. message.Contents.Where(HasText)]);
            }
            else if (message.Role == ChatRole.Assistant)
            {
                var results = history
                    .Skip(i + 1)
                    .TakeWhile(next => next.Role == ChatRole.Tool)
                    .SelectMany(next => next.Contents)
                    .OfType<FunctionResultContent>();
                AddExchange(repaired, message, [.. results], usedIds);
            }
        }

        if (repaired is [var first, ..] && first.Role != ChatRole.User)
        {
            repaired.Insert(0, new ChatMessage(ChatRole.User, "(The start of this conversation is missing.)"));
        }

        return repaired;
    }

    private void AddExchange(
        List<ChatMessage> repaired,
        ChatMessage message,
        List<FunctionResultContent> results,
        HashSet<string> usedIds
    )
    {
        List<AIContent> said = [],
            answers = [];
        foreach (var content in message.Contents)
        {
            if (content is FunctionCallContent call)
            {
                var result = results.Find(candidate => candidate.CallId == call.CallId);
                results.Remove(result!);
                var id = UniqueId(call.CallId, usedIds);
                said.Add(new FunctionCallContent(id, Plain(call.Name, MaxNameLength), call.Arguments));
                answers.Add(new FunctionResultContent(id, result is null ? Unanswered : Fit(result)));
            }
            else if (
                content is TextReasoningContent
                    ? !Refused.Contains(content) && message.AuthorName == Model
                    : HasText(content)
            )
            {
                said.Add(content);
            }
        }

        // Reasoning that led to nothing is refused on replay.
        if (said.Exists(content => content is not TextReasoningContent))
        {
            Add(repaired, ChatRole.Assistant, said);
            Add(repaired, ChatRole.Tool, answers);
        }
    }

    private static void Add(List<ChatMessage> repaired, ChatRole role, List<AIContent> contents)
    {
        if (repaired is [.., var last] && last.Role == role)
        {
            last.Contents = [.. last.Contents, .. contents];
        }
        else if (contents.Count > 0)
        {
            repaired.Add(new ChatMessage(role, contents));
        }
    }

    private static bool HasText(AIContent content) =>
        content is TextContent text && !string.IsNullOrWhiteSpace(text.Text);

    private ToolReply Fit(FunctionResultContent result) =>
        ToolReply.Of(result) switch
        {
            { Image: not null } reply when !KeepImages || Refused.Contains(result) => reply with
            {
                Text = $"{reply.Text}\n[The image is left out: this model does not accept it.]",
                Image = null,
            },
            var reply when string.IsNullOrWhiteSpace(reply.Text) => reply with { Text = "(no output)" },
            var reply => reply,
        };

    /// <summary>Local servers reuse ids from turn to turn. The replacement depends only on what came before, so requests keep their prefix.</summary>
    private static string UniqueId(string id, HashSet<string> used)
    {
        var unique = Plain(id, MaxIdLength);
        for (var n = used.Count; !used.Add(unique); n++)
        {
            unique = $"call_keel_{n}";
        }

        return unique;
    }

    private static string Plain(string text, int maxLength) =>
        text.Length > 0 && text.Length <= maxLength && text.All(IsPlain)
            ? text
            : string.Concat(text.Take(maxLength).Select(c => IsPlain(c) ? c : '_')).PadRight(1, '_');

    private static bool IsPlain(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-';
}
