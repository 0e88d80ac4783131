using System.Text.Json;
using System.Text.Json.Serialization;
using Keel.Remote.Json;

namespace Keel.Remote.Acp.Messages;

/// <summary>
/// The members that tell an incoming request, notification and response apart. They may hold any value, so that even
/// a malformed message can be answered under its own id.
/// </summary>
internal sealed record IncomingHeader
{
    public JsonElement Id { get; init; }

    public JsonElement Method { get; init; }

    public JsonElement Result { get; init; }

    public JsonElement Error { get; init; }
}

/// <summary>An incoming request or notification, once its header has shown that it has a method.</summary>
internal sealed record IncomingCall
{
    public string? Method { get; init; }

    /// <summary>The parameters, which are parsed later, once the method has determined their type.</summary>
    public ClientObject? Params { get; init; }
}

/// <summary>A JSON-RPC message that Keel sends.</summary>
internal abstract record OutgoingMessage
{
    [JsonPropertyName("jsonrpc")]
    [JsonPropertyOrder(-1)]
    public string Version { get; } = "2.0";
}

/// <summary>A request, or a notification if it has no id.</summary>
internal sealed record OutgoingCall(string? Id, string Method, object Params) : OutgoingMessage;

/// <summary>A response, which has either a result or an error.</summary>
/// <param name="Id">The request's id, as it was given. Null if it had none, or could not be parsed.</param>
internal sealed record OutgoingResponse(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] JsonElement? Id,
    object? Result = null,
    RpcError? Error = null
) : OutgoingMessage;

/// <summary>Why a request has failed.</summary>
/// <param name="Code">One of <see cref="RpcErrorCodes"/>.</param>
internal sealed record RpcError(int Code, string Message);

/// <summary>The codes that JSON-RPC defines, and one that the Agent Client Protocol adds.</summary>
internal static class RpcErrorCodes
{
    public const int ParseError = -32700;
    public const int InvalidRequest = -32600;
    public const int MethodNotFound = -32601;
    public const int InvalidParams = -32602;
    public const int InternalError = -32603;
    public const int ResourceNotFound = -32002;
}

/// <summary>The parameters of <c>$/cancel_request</c>, when Keel withdraws a request of its own.</summary>
internal sealed record WithdrawParams(string RequestId);

/// <summary>The parameters of <c>$/cancel_request</c>, when the editor withdraws a prompt.</summary>
internal sealed record CancelRequestParams
{
    public JsonElement RequestId { get; init; }
}

/// <summary>An object without members: an empty result, or a capability that has no options.</summary>
internal sealed record EmptyObject;
