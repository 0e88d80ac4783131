using System.Text;
using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.ChatCompletions;

internal sealed class ChatDecoder : StreamDecoder
{
    /// <summary>Servers that stream reasoning under this name want it back; those that call it <c>reasoning</c> may refuse it.</summary>
    public const string EchoedField = "reasoning_content";

    private readonly List<PartialCall> _calls = [];
    private bool _echoReasoning;

    // Some servers close the stream after the finish reason without [DONE].
    public override bool IsWhole => true;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        if (item.Member("usage") is { ValueKind: JsonValueKind.Object } usage)
        {
            var details = usage.Member("prompt_tokens_details");
            Usage = TokenUsage.FromTotal(
                usage.Number("prompt_tokens"), usage.Number("completion_tokens"), details.Number("cached_tokens"), details.Number("cache_write_tokens"));
        }

        var choice = item.Items("choices").FirstOrDefault();
        var delta = choice.Member("delta");
        if ((delta.Text(EchoedField) ?? delta.Text("reasoning")) is { Length: > 0 } reasoning)
        {
            _echoReasoning |= delta.Text(EchoedField) is not null;
            yield return new TextReasoningContent(reasoning);
        }

        if ((delta.Text("content") ?? delta.Text("refusal")) is { Length: > 0 } text)
        {
            yield return new TextContent(text);
        }

        foreach (var fragment in delta.Items("tool_calls"))
        {
            Add(fragment);
        }

        Finish = choice.Text("finish_reason") switch
        {
            null or "" => Finish,
            "length" => ChatFinishReason.Length,
            "content_filter" => ChatFinishReason.ContentFilter,
            _ => ChatFinishReason.Stop,
        };
    }

    public override IEnumerable<AIContent> Flush()
    {
        if (_echoReasoning)
        {
            yield return Opaque(EchoedField);
        }

        foreach (var call in _calls)
        {
            // Gemini's OpenAI-style endpoint puts its thought signature here.
            if (call.Extra is not null)
            {
                yield return Opaque(call.Extra);
            }

            yield return ToolCalls.Create(call.Id, call.Name, call.Arguments.ToString());
        }
    }

    /// <summary>Servers omit ids, omit indexes, or give every call index 0. A new id opens a call; otherwise the index, or recency, picks one.</summary>
    private void Add(JsonElement fragment)
    {
        var (id, index, function) = (fragment.Text("id") is { Length: > 0 } given ? given : null, fragment.Number("index"), fragment.Member("function"));
        var call = _calls.FindLast(open => (index is null || open.Index == index) && (id is null || open.Id is null || open.Id == id));
        if (call is null)
        {
            _calls.Add(call = new PartialCall { Index = index });
        }

        call.Id ??= id;
        call.Name = function.Text("name") is { Length: > 0 } name ? name : call.Name;
        call.Extra ??= fragment.Member("extra_content") is { ValueKind: JsonValueKind.Object } extra ? extra.GetRawText() : null;

        // This is the text of a string, and the JSON of arguments that arrive as an object.
        call.Arguments.Append(function.Member("arguments").ToString());
    }

    private sealed class PartialCall
    {
        public long? Index { get; init; }

        public string? Id { get; set; }

        public string? Name { get; set; }

        public string? Extra { get; set; }

        public StringBuilder Arguments { get; } = new();
    }
}
