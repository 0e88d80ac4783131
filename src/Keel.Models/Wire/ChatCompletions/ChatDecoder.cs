using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.ChatCompletions;

internal sealed class ChatDecoder : StreamDecoder
{
    /// <summary>Servers that stream reasoning under this name want it back; those that call it <c>reasoning</c> may refuse it.</summary>
    public const string EchoedField = "reasoning_content";

    /// <summary>OpenRouter passes signed reasoning on in a list under this name, and wants the list back.</summary>
    public const string DetailsField = "reasoning_details";

    private readonly List<PartialCall> _calls = [];
    private readonly JsonArray _details = [];
    private bool _echoReasoning;

    // Some servers send no [DONE], and some no finish reason.
    public override bool IsWhole => Finish is not null || HasEnded;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        // Kimi reports usage in the choice, and Groq in a member of its own. DeepSeek and Kimi have their own names for cached tokens.
        var choice = item.Items("choices").FirstOrDefault();
        if (
            new[] { item, choice, item.Member("x_groq") }
                .Select(owner => owner.Member("usage"))
                .FirstOrDefault(usage => usage.IsPresent()) is
            { ValueKind: JsonValueKind.Object } usage
        )
        {
            var details = usage.Member("prompt_tokens_details");
            var cached = details.Number("cached_tokens")
                ?? usage.Number("prompt_cache_hit_tokens")
                ?? usage.Number("cached_tokens");
            Usage = TokenUsage.FromTotal(
                usage.Number("prompt_tokens"),
                usage.Number("completion_tokens"),
                cached,
                details.Number("cache_write_tokens")
            );
        }

        var delta = choice.Member("delta");
        foreach (var detail in delta.Items(DetailsField))
        {
            AddDetail(JsonObject.Create(detail)!);
        }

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
            "error" or "insufficient_system_resource" => throw new ModelException(
                ModelFault.Passing,
                "The server broke off the reply."
            ),
            _ => ChatFinishReason.Stop,
        };
    }

    public override IEnumerable<AIContent> Flush()
    {
        if (_echoReasoning)
        {
            yield return Opaque(EchoedField);
        }

        if (_details.Count > 0)
        {
            yield return Opaque(_details.ToJsonString());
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

    /// <summary>The text of one entry streams in pieces, and its signature comes last.</summary>
    private void AddDetail(JsonObject detail)
    {
        if (
            _details is not [.., JsonObject last]
            || detail["data"] is not null
            || $"{last["type"]} {last["index"]}" != $"{detail["type"]} {detail["index"]}"
        )
        {
            _details.Add((JsonNode)detail);
            return;
        }

        foreach (var (name, value) in detail.Where(member => member.Value?.ToString() is { Length: > 0 }))
        {
            last[name] = name is "text" or "summary" ? $"{last[name]}{value}" : value!.DeepClone();
        }
    }

    /// <summary>Servers omit ids, omit indexes, or give every call index 0. A new id opens a call; otherwise the index, or recency, picks one.</summary>
    private void Add(JsonElement fragment)
    {
        var (id, index, function) = (
            fragment.Text("id") is { Length: > 0 } given ? given : null,
            fragment.Number("index"),
            fragment.Member("function")
        );
        var call = _calls.FindLast(open =>
            (index is null || open.Index == index) && (id is null || open.Id is null || open.Id == id)
        );
        if (call is null)
        {
            _calls.Add(call = new PartialCall { Index = index });
        }

        call.Id ??= id;
        call.Name = function.Text("name") is { Length: > 0 } name ? name : call.Name;
        call.Extra ??= fragment.Member("extra_content") is { ValueKind: JsonValueKind.Object } extra
            ? extra.GetRawText()
            : null;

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
