using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Models.Wire.ChatCompletions;
using Keel.Models.Wire.Gemini;
using Keel.Models.Wire.Messages;
using Keel.Models.Wire.Ollama;
using Keel.Models.Wire.Responses;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>One header of a request to a provider.</summary>
internal sealed record RequestHeader(string Name, string Value);

/// <summary>
/// Holds what differs between protocols: the address, the headers, the body of a request and the events of a reply.
/// JSON members are written in a fixed order, because a provider's prompt cache is hit only when a request starts
/// exactly like an earlier one.
/// </summary>
internal abstract class WireFormat(ModelRoute route)
{
    public virtual Uri Address => route.Endpoint;

    /// <summary>Whether a reply is one JSON object on each line, and not server-sent events.</summary>
    public virtual bool StreamsLines => false;

    /// <summary>The protocol's own header for a key, or null if it takes a bearer token.</summary>
    protected virtual string? KeyHeaderName => null;

    /// <summary>A header that the protocol requires on every request, if it has one.</summary>
    protected virtual RequestHeader? VersionHeader => null;

    protected ModelRoute Route => route;

    protected ModelTuning Tuning => route.Tuning;

    public static WireFormat For(ModelRoute route)
    {
        if (route.Protocol == Protocol.Messages)
        {
            return new MessagesFormat(route);
        }

        if (route.Protocol == Protocol.Responses)
        {
            return new ResponsesFormat(route);
        }

        if (route.Protocol == Protocol.GenerateContent)
        {
            return new GeminiFormat(route);
        }

        if (route.Protocol == Protocol.Ollama)
        {
            return new OllamaFormat(route);
        }

        return new ChatFormat(route);
    }

    /// <summary>
    /// Lists the headers of a request. A header that the user has configured replaces Keel's header of the same name.
    /// </summary>
    public IEnumerable<RequestHeader> Headers()
    {
        var headers = route.Headers.Select(header => new RequestHeader(header.Key, header.Value)).ToList();
        if (VersionHeader is { } version)
        {
            headers.Add(version);
        }

        if (route.Key is { } key)
        {
            headers.Add(KeyHeader(key));
        }

        if (route.Credentials.Count > 0 && route.Credentials[0].AccountId is { } accountId)
        {
            headers.Add(new RequestHeader("ChatGPT-Account-ID", accountId));
        }

        return headers.DistinctBy(header => header.Name.ToLowerInvariant());
    }

    public void AddHeadersTo(HttpRequestMessage request)
    {
        foreach (var header in Headers())
        {
            request.Headers.TryAddWithoutValidation(header.Name, header.Value);
        }
    }

    /// <param name="messages">A history that has been through <see cref="HistoryRepair"/>.</param>
    public abstract void WriteRequest(Utf8JsonWriter json, List<ChatMessage> messages, ChatOptions options);

    public abstract StreamDecoder CreateDecoder();

    protected static List<AIFunctionDeclaration> ToolsOf(ChatOptions options) =>
        [.. options.Tools?.OfType<AIFunctionDeclaration>() ?? []];

    protected static string TextOf(ChatMessage message) =>
        string.Join("\n\n", message.Contents.OfType<TextContent>().Select(content => content.Text));

    protected static string ReasoningOf(ChatMessage message) =>
        string.Concat(message.Contents.OfType<TextReasoningContent>().Select(content => content.Text));

    protected static List<FunctionCallContent> CallsOf(ChatMessage message) =>
        [.. message.Contents.OfType<FunctionCallContent>()];

    protected static List<FunctionResultContent> ResultsOf(ChatMessage message) =>
        [.. message.Contents.OfType<FunctionResultContent>()];

    protected static List<DataContent> ImagesOf(List<FunctionResultContent> results) =>
        [.. results.Select(result => ToolReply.Of(result).Image).OfType<DataContent>()];

    /// <summary>Maps the id of each call to its tool, for protocols in which a result names its tool.</summary>
    protected static Dictionary<string, string> ToolNamesByCallId(ChatMessage message) =>
        message.Contents.OfType<FunctionCallContent>().ToDictionary(call => call.CallId, call => call.Name);

    private RequestHeader KeyHeader(string key)
    {
        var name = route.Quirks.KeyHeader ?? KeyHeaderName;
        if (name is null || route.UsesBearer || route.Credentials[0].IsSignIn)
        {
            return new RequestHeader("Authorization", $"Bearer {key}");
        }

        return new RequestHeader(name, key);
    }
}
