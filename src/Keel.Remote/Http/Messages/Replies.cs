using Keel.Remote.Json;

namespace Keel.Remote.Http.Messages;

/// <summary>The JSON body of a response, as <c>openapi.yaml</c> describes it.</summary>
internal abstract record HttpReply;

/// <summary>The reply of a route that succeeded and has no data to return.</summary>
internal sealed record OkReply(bool Ok = true) : HttpReply;

/// <summary>The body of every error response.</summary>
/// <param name="Error">The human-readable message.</param>
/// <param name="Code">The machine-readable error code. See <see cref="RefusalException.Code"/>.</param>
internal sealed record ErrorReply(string Error, string Code) : HttpReply;

/// <summary>The reply to a message that is sent to a session.</summary>
/// <param name="Queued">
/// True if the message was queued for the running turn, and false if it started a new turn.
/// </param>
internal sealed record MessageReply(bool Queued) : HttpReply;

/// <summary>The requests that wait for an answer, in all open sessions.</summary>
/// <param name="Requests">For each request, the <see cref="Serving.Messages.RequestEvent"/> that announced it.</param>
internal sealed record ApprovalsReply(IReadOnlyList<object> Requests) : HttpReply;

/// <summary>The result of a tool that ran without a model.</summary>
internal sealed record RunToolReply(string Name, string Content, bool IsError) : HttpReply;

/// <summary>The result of a scan.</summary>
/// <param name="Root">The folder that the report's paths are relative to.</param>
/// <param name="Report">The auditor's JSON report.</param>
internal sealed record AuditReply(string Root, RawJson Report) : HttpReply;

/// <summary>A link with which another device can pair.</summary>
/// <param name="IsLocal">Whether the link points at loopback, and so works only on this machine.</param>
/// <param name="Qr">The link as a QR code: one string for each row, with <c>1</c> for a dark square.</param>
internal sealed record PairingLinkReply(string Url, long ExpiresInSeconds, bool IsLocal, IReadOnlyList<string> Qr)
    : HttpReply;

/// <summary>The token of a device that has just paired.</summary>
internal sealed record DeviceTokenReply(string Token) : HttpReply;
