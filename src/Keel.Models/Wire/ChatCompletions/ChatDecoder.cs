using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire.ChatCompletions;

/// <summary>
/// Decodes the stream of the Chat Completions API, in the many dialects of the servers that speak it. No event says
/// that a tool call is complete, so calls are assembled from their fragments and returned at the end of the stream.
/// </summary>
internal sealed class ChatDecoder : StreamDecoder
{
    /// <summary>
    /// A server that streams reasoning under this name expects later requests to send the reasoning back. A server that
    /// uses the name <c>reasoning</c> may refuse such a request.
    /// </summary>
    public const string EchoedField = "reasoning_content";

    /// <summary>
    /// OpenRouter passes signed reasoning on in a list under this name, and expects later requests to include the list.
    /// </summary>
    public const string DetailsField = "reasoning_details";

    private readonly List<PartialCall> _calls = [];
    private readonly JsonArray _reasoningDetails = [];
    private bool _wantsReasoningBack;

    /// <summary>Some servers send no <c>[DONE]</c>, and some send no finish reason.</summary>
    public override bool IsComplete => Finish is not null || HasEnded;

    public override IEnumerable<AIContent> Read(JsonElement item)
    {
        var choice = item.Items("choices").FirstOrDefault();
        ReadUsage(FindUsage(item, choice));

        var delta = choice.Member("delta");
        foreach (var detail in delta.Items(DetailsField))
        {
            AddReasoningDetail(JsonObject.Create(detail)!);
        }

        var echoedReasoning = delta.Text(EchoedField);
        var reasoning = echoedReasoning ?? delta.Text("reasoning");
        if (!string.IsNullOrEmpty(reasoning))
        {
            _wantsReasoningBack |= echoedReasoning is not null;
            yield return new TextReasoningContent(reasoning);
        }

        var text = delta.Text("content") ?? delta.Text("refusal");
        if (!string.IsNullOrEmpty(text))
        {
            yield return new TextContent(text);
        }

        foreach (var fragment in delta.Items("tool_calls"))
        {
            AddCallFragment(fragment);
        }

        if (choice.Text("finish_reason") is { Length: > 0 } finishReason)
        {
            Finish = ToFinishReason(finishReason);
        }
    }

    /// <summary>
    /// Returns the tool calls, and the opaque data that later requests must send back. <see cref="ChatFormat"/>
    /// recognises each kind of data by its shape. The text of <see cref="EchoedField"/> means that the reasoning must
    /// be sent back. A JSON array is the reasoning details. A JSON object is the extra content of the next tool call.
    /// </summary>
    public override IEnumerable<AIContent> Flush()
    {
        if (_wantsReasoningBack)
        {
            yield return Opaque(EchoedField);
        }

        if (_reasoningDetails.Count > 0)
        {
            yield return Opaque(_reasoningDetails.ToJsonString());
        }

        foreach (var call in _calls)
        {
            if (call.ExtraContent is not null)
            {
                yield return Opaque(call.ExtraContent);
            }

            yield return ToolCalls.Create(call.Id, call.Name, call.Arguments.ToString());
        }
    }

    private static ChatFinishReason ToFinishReason(string reason)
    {
        if (reason is "error" or "insufficient_system_resource")
        {
            throw new ModelException(ModelFault.Transient, "The server broke off the reply.");
        }

        return reason switch
        {
            "length" => ChatFinishReason.Length,
            "content_filter" => ChatFinishReason.ContentFilter,
            _ => ChatFinishReason.Stop,
        };
    }

    /// <summary>Kimi reports usage in the choice, and Groq in a member of its own.</summary>
    private static JsonElement FindUsage(JsonElement item, JsonElement choice)
    {
        if (item.Member("usage").IsPresent())
        {
            return item.Member("usage");
        }

        if (choice.Member("usage").IsPresent())
        {
            return choice.Member("usage");
        }

        return item.Member("x_groq").Member("usage");
    }

    /// <summary>
    /// Whether a reasoning detail continues the previous detail. A detail with encrypted data always stands alone.
    /// </summary>
    private static bool ContinuesDetail(JsonObject detail, JsonObject previous) =>
        detail["data"] is null && IdentityOf(detail) == IdentityOf(previous);

    private static string IdentityOf(JsonObject detail) => $"{detail["type"]} {detail["index"]}";

    private void ReadUsage(JsonElement usage)
    {
        if (usage.ValueKind != JsonValueKind.Object)
        {
            return;
        }

        // DeepSeek and Kimi have their own names for cached tokens.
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

    /// <summary>The text of one detail streams in pieces, which are joined. Its signature comes last.</summary>
    private void AddReasoningDetail(JsonObject detail)
    {
        var previous = _reasoningDetails.LastOrDefault() as JsonObject;
        if (previous is null || !ContinuesDetail(detail, previous))
        {
            // The cast selects the overload that needs no reflection.
            _reasoningDetails.Add((JsonNode)detail);
            return;
        }

        foreach (var (name, value) in detail)
        {
            if (value is null || value.ToString() is "")
            {
                continue;
            }

            previous[name] = name is "text" or "summary" ? $"{previous[name]}{value}" : value.DeepClone();
        }
    }

    private void AddCallFragment(JsonElement fragment)
    {
        var id = fragment.Text("id") is { Length: > 0 } givenId ? givenId : null;
        var call = FindOrStartCall(id, fragment.Number("index"));
        call.Id ??= id;

        var function = fragment.Member("function");
        if (function.Text("name") is { Length: > 0 } name)
        {
            call.Name = name;
        }

        if (fragment.Member("extra_content") is { ValueKind: JsonValueKind.Object } extraContent)
        {
            call.ExtraContent ??= extraContent.GetRawText();
        }

        // ToString gives the text of a string, and the JSON of arguments that arrive as an object.
        call.Arguments.Append(function.Member("arguments").ToString());
    }

    /// <summary>
    /// Servers omit ids, omit indexes, or give every call the index 0. So a fragment belongs to the latest call whose
    /// id and index do not conflict with the fragment's. If there is no such call, the fragment starts a new one.
    /// </summary>
    private PartialCall FindOrStartCall(string? id, long? index)
    {
        var call = _calls.FindLast(candidate => candidate.Matches(id, index));
        if (call is null)
        {
            call = new PartialCall { Index = index };
            _calls.Add(call);
        }

        return call;
    }

    private sealed class PartialCall
    {
        public long? Index { get; init; }

        public string? Id { get; set; }

        public string? Name { get; set; }

        /// <summary>The JSON in which Gemini's OpenAI-style endpoint puts its thought signature.</summary>
        public string? ExtraContent { get; set; }

        public StringBuilder Arguments { get; } = new();

        public bool Matches(string? id, long? index)
        {
            var indexAgrees = index is null || index == Index;
            var idAgrees = id is null || Id is null || id == Id;
            return indexAgrees && idAgrees;
        }
    }
}
