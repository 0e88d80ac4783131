using System.Text.Json;
using Keel.Models.Wire.ChatCompletions;
using Keel.Models.Wire.Gemini;
using Keel.Models.Wire.Messages;
using Keel.Models.Wire.Ollama;
using Keel.Models.Wire.Responses;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>What differs between protocols: address, headers, request body and stream events.</summary>
internal abstract class WireFormat(ModelRoute route)
{
    public virtual Uri Address => route.Endpoint;

    public IEnumerable<(string Name, string Value)> AllHeaders =>
        route
            .Headers.Select(header => (header.Key, header.Value))
            .Concat(Headers)
            .Concat(route.Credentials is [{ AccountId: { } account }, ..] ? [("ChatGPT-Account-ID", account)] : [])
            .DistinctBy(header => header.Item1.ToLowerInvariant());

    /// <summary>A reply is one JSON object a line, and not server-sent events.</summary>
    public virtual bool StreamsLines => false;

    protected virtual IEnumerable<(string Name, string Value)> Headers => KeyHeader(null);

    protected ModelRoute Route => route;

    protected ModelTuning Tuning => route.Tuning;

    public static WireFormat For(ModelRoute route) =>
        route.Protocol switch
        {
            var protocol when protocol == Protocol.Messages => new MessagesFormat(route),
            var protocol when protocol == Protocol.Responses => new ResponsesFormat(route),
            var protocol when protocol == Protocol.GenerateContent => new GeminiFormat(route),
            var protocol when protocol == Protocol.Ollama => new OllamaFormat(route),
            _ => new ChatFormat(route),
        };

    /// <param name="messages">As <see cref="Conversation.HistoryRepair"/> leaves them.</param>
    public abstract void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options);

    public abstract StreamDecoder CreateDecoder();

    protected static List<AIFunctionDeclaration> ToolsOf(ChatOptions options) =>
        [.. options.Tools?.OfType<AIFunctionDeclaration>() ?? []];

    protected static string TextOf(ChatMessage message) =>
        string.Join("\n\n", message.Contents.OfType<TextContent>().Select(content => content.Text));

    /// <param name="native">The protocol's own header for a key, if it does not use a bearer token.</param>
    protected IEnumerable<(string, string)> KeyHeader(string? native) =>
        route.Key switch
        {
            null => [],
            var key
                when (route.Quirks.KeyHeader ?? native) is { } name
                    && !route.UsesBearer
                    && !route.Credentials[0].IsSignIn => [(name, key)],
            var key => [("Authorization", $"Bearer {key}")],
        };
}
