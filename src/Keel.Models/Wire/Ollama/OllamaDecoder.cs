using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.Ollama;

/// <summary>
/// Decodes the stream of Ollama's own API. Text arrives in pieces, but a tool call arrives in one event.
/// </summary>
internal sealed class OllamaDecoder : StreamDecoder
{
    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        var message = item.Member("message");
        if (message.Text("thinking") is { Length: > 0 } thinking)
        {
            yield return new TextReasoningContent(thinking);
        }

        if (message.Text("content") is { Length: > 0 } text)
        {
            yield return new TextContent(text);
        }

        foreach (var call in message.Items("tool_calls"))
        {
            var function = call.Member("function");
            var arguments = function.Member("arguments").ToString();
            yield return ToolCalls.Create(call.Text("id"), function.Text("name"), arguments);
        }

        if (item.Flag("done"))
        {
            HasEnded = true;
            Finish = item.Text("done_reason") == "length" ? ChatFinishReason.Length : ChatFinishReason.Stop;
            Usage = new TokenUsage(item.Number("prompt_eval_count") ?? 0, item.Number("eval_count") ?? 0);
        }
    }
}
