using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Importing;

/// <summary>
/// Writes another agent's conversation into a session. Text, reasoning and calls that follow one another become the
/// blocks of one reply.
/// </summary>
/// <param name="model">The model that the other agent used, if that is known.</param>
internal sealed class ImportWriter(Session session, string? model)
{
    private readonly List<AIContent> _replyBlocks = [];

    public void Write(IEnumerable<ForeignItem> items)
    {
        foreach (var item in items)
        {
            if (ToReplyBlock(item) is { } block)
            {
                _replyBlocks.Add(block);
            }
            else
            {
                EndReply();
                WriteNonReplyItem(item);
            }
        }

        EndReply();
    }

    /// <summary>Returns null for an item that is not part of a reply.</summary>
    /// <remarks>A session stores a reply as it is given, so the secrets in it are replaced here.</remarks>
    private AIContent? ToReplyBlock(ForeignItem item) =>
        item switch
        {
            ForeignItem.Assistant answer => new TextContent(Redact(answer.Text)),
            ForeignItem.Reasoning reasoning => new TextReasoningContent(Redact(reasoning.Text))
            {
                ProtectedData = reasoning.Signature,
            },
            ForeignItem.Call call => ToolCalls.Create(call.Id, call.Name, ToArgumentsObject(Redact(call.Input))),
            _ => null,
        };

    private void WriteNonReplyItem(ForeignItem item)
    {
        switch (item)
        {
            case ForeignItem.User prompt:
                session.AddPrompt(prompt.Text);
                break;
            case ForeignItem.Result result:
                session.AddResult(result.Id, new ToolReply(result.Text, result.HasFailed));
                break;
            case ForeignItem.Summary summary:
                session.Compact(summary.Text, kept: 0);
                break;
        }
    }

    private void EndReply()
    {
        if (_replyBlocks.Count == 0)
        {
            return;
        }

        // The author matches no real provider. That keeps reasoning signatures, which were made for another
        // conversation, from being sent to a model.
        var author = $"(imported)/{model ?? "unknown"}";
        var message = new ChatMessage(ChatRole.Assistant, [.. _replyBlocks]) { AuthorName = author };
        session.AddReply(new ModelReply(message, ChatFinishReason.Stop, Usage: default, Cost: 0));
        _replyBlocks.Clear();
    }

    private string Redact(string text) => session.Secrets.Redact(text);

    /// <summary>
    /// Providers require a call's arguments to be a JSON object, so any other input is wrapped in one.
    /// </summary>
    private static string ToArgumentsObject(string input)
    {
        var parsed = SourceFile.TryParse(input);
        if (parsed.ValueKind == JsonValueKind.Object)
        {
            return parsed.GetRawText();
        }

        return JsonWriting.ToText(json =>
        {
            using var arguments = json.Object();
            json.WriteString("input", input);
        });
    }
}
