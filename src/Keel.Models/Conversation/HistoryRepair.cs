using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>
/// Makes a copy of a stored history that the target model will accept. In the result, the first message is the user's,
/// no message is empty, and adjacent messages have different roles. Each call has a unique id. Each assistant message
/// with calls is followed by one tool message that answers them all, in order.
/// </summary>
/// <param name="Model">
/// The target model. Reasoning is sent back only to the model that produced it, which is recorded as the message's
/// <c>AuthorName</c>.
/// </param>
/// <param name="KeepImages">Whether the model accepts images.</param>
internal sealed record HistoryRepair(string Model, bool KeepImages = true)
{
    /// <summary>OpenAI's limit for the id of a call.</summary>
    private const int MaxIdLength = 40;

    /// <summary>Every provider's limit for the name of a tool.</summary>
    private const int MaxNameLength = 64;

    private static readonly ToolReply Unanswered = ToolReply.Error(
        "Interrupted: this call has no result. It may have run in part, so check before repeating it."
    );

    /// <summary>The reasoning, and the results with images, that the model has refused.</summary>
    private HashSet<AIContent> Refused { get; init; } = [];

    /// <summary>
    /// Returns a repair that also leaves out the images of this history, or null if there are no more to leave out.
    /// Images that are added to the history later are still sent.
    /// </summary>
    public HistoryRepair? WithoutImages(IReadOnlyList<ChatMessage> history)
    {
        if (!KeepImages)
        {
            return null;
        }

        return AlsoRefusing(ContentsOf(history).Where(HasImage), history);
    }

    /// <summary>
    /// Returns a repair that also leaves out the reasoning of this history, or null if there is no more to leave out.
    /// Reasoning that is added to the history later is still sent.
    /// </summary>
    public HistoryRepair? WithoutReasoning(IReadOnlyList<ChatMessage> history)
    {
        var ownMessages = history.Where(message => message.AuthorName == Model);
        return AlsoRefusing(ContentsOf(ownMessages).OfType<TextReasoningContent>(), history);
    }

    public List<ChatMessage> Apply(IReadOnlyList<ChatMessage> history)
    {
        List<ChatMessage> repaired = [];
        HashSet<string> usedIds = [];
        for (var i = 0; i < history.Count; i++)
        {
            // A tool message is taken together with the assistant message before it. A tool message that follows no
            // assistant message is dropped.
            var message = history[i];
            if (message.Role == ChatRole.User)
            {
                Append(repaired, ChatRole.User, [.. message.Contents.Where(HasText)]);
            }
            else if (message.Role == ChatRole.Assistant)
            {
                AppendExchange(repaired, message, ResultsAfter(history, i), usedIds);
            }
        }

        if (repaired.Count > 0 && repaired[0].Role != ChatRole.User)
        {
            repaired.Insert(0, new ChatMessage(ChatRole.User, "(The start of this conversation is missing.)"));
        }

        return repaired;
    }

    private static IEnumerable<AIContent> ContentsOf(IEnumerable<ChatMessage> messages) =>
        messages.SelectMany(message => message.Contents);

    private static bool HasImage(AIContent content) =>
        content is FunctionResultContent { Result: ToolReply { Image: not null } };

    private static bool HasText(AIContent content) =>
        content is TextContent text && !string.IsNullOrWhiteSpace(text.Text);

    /// <summary>Collects the results in the tool messages that directly follow a message.</summary>
    private static List<FunctionResultContent> ResultsAfter(IReadOnlyList<ChatMessage> history, int index)
    {
        List<FunctionResultContent> results = [];
        for (var next = index + 1; next < history.Count && history[next].Role == ChatRole.Tool; next++)
        {
            results.AddRange(history[next].Contents.OfType<FunctionResultContent>());
        }

        return results;
    }

    /// <summary>
    /// Removes the first result that has this call id and returns it, so that no result answers two calls.
    /// </summary>
    private static FunctionResultContent? TakeResult(List<FunctionResultContent> results, string callId)
    {
        var result = results.Find(candidate => candidate.CallId == callId);
        if (result is not null)
        {
            results.Remove(result);
        }

        return result;
    }

    /// <summary>Adds contents as a new message, or to the last message if that has the same role.</summary>
    private static void Append(List<ChatMessage> repaired, ChatRole role, List<AIContent> contents)
    {
        if (contents.Count == 0)
        {
            return;
        }

        if (repaired.Count > 0 && repaired[^1].Role == role)
        {
            var last = repaired[^1];
            last.Contents = [.. last.Contents, .. contents];
            return;
        }

        repaired.Add(new ChatMessage(role, contents));
    }

    /// <summary>
    /// Returns an id that no earlier call has, and marks it as used. Local servers reuse ids from turn to turn. The
    /// replacement depends only on what came before, so that earlier ids stay the same in each request and the
    /// provider's prompt cache stays valid.
    /// </summary>
    private static string ClaimUniqueId(string id, HashSet<string> usedIds)
    {
        var candidate = ToIdentifier(id, MaxIdLength);
        var number = usedIds.Count;
        while (!usedIds.Add(candidate))
        {
            candidate = $"call_keel_{number}";
            number++;
        }

        return candidate;
    }

    /// <summary>Makes a text fit for an id or a name: not empty, not too long, and with safe characters only.</summary>
    private static string ToIdentifier(string text, int maxLength)
    {
        if (text is "")
        {
            return "_";
        }

        if (text.Length <= maxLength && text.All(IsIdentifierCharacter))
        {
            return text;
        }

        return string.Concat(text.Take(maxLength).Select(c => IsIdentifierCharacter(c) ? c : '_'));
    }

    private static bool IsIdentifierCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-';

    private HistoryRepair? AlsoRefusing(IEnumerable<AIContent> contents, IReadOnlyList<ChatMessage> history)
    {
        var newlyRefused = contents.Except(Refused).ToList();
        if (newlyRefused.Count == 0)
        {
            return null;
        }

        // Forget refused content that is no longer in the history, so that it can be garbage-collected.
        var stillRefused = ContentsOf(history).Where(Refused.Contains);
        return this with { Refused = [.. newlyRefused, .. stillRefused] };
    }

    /// <summary>Adds an assistant message, and then a tool message with a result for each of its calls.</summary>
    private void AppendExchange(
        List<ChatMessage> repaired,
        ChatMessage message,
        List<FunctionResultContent> results,
        HashSet<string> usedIds
    )
    {
        List<AIContent> assistantContents = [];
        List<AIContent> toolContents = [];
        foreach (var content in message.Contents)
        {
            if (content is FunctionCallContent call)
            {
                var result = TakeResult(results, call.CallId);
                var reply = result is null ? Unanswered : ToAcceptableReply(result);
                var id = ClaimUniqueId(call.CallId, usedIds);
                var name = ToIdentifier(call.Name, MaxNameLength);
                assistantContents.Add(new FunctionCallContent(id, name, call.Arguments));
                toolContents.Add(new FunctionResultContent(id, reply));
            }
            else if (HasText(content) || IsReplayableReasoning(content, message))
            {
                assistantContents.Add(content);
            }
        }

        // Providers refuse a message that has only reasoning, with no text or tool call.
        if (assistantContents.TrueForAll(content => content is TextReasoningContent))
        {
            return;
        }

        Append(repaired, ChatRole.Assistant, assistantContents);
        Append(repaired, ChatRole.Tool, toolContents);
    }

    private bool IsReplayableReasoning(AIContent content, ChatMessage message) =>
        content is TextReasoningContent && message.AuthorName == Model && !Refused.Contains(content);

    private ToolReply ToAcceptableReply(FunctionResultContent result)
    {
        var reply = ToolReply.Of(result);
        if (reply.Image is not null && (!KeepImages || Refused.Contains(result)))
        {
            var text = $"{reply.Text}\n[The image is left out: this model does not accept it.]";
            return reply with { Text = text, Image = null };
        }

        if (string.IsNullOrWhiteSpace(reply.Text))
        {
            return reply with { Text = "(no output)" };
        }

        return reply;
    }
}
