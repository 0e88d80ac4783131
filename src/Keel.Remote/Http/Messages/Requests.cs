using Keel.Remote.Json;

namespace Keel.Remote.Http.Messages;

/// <summary>The member with which a body may name a session, in place of the header <c>X-Session-Id</c>.</summary>
internal sealed record SessionReference
{
    public string? SessionId { get; init; }
}

/// <summary>The member with which a body may name one of the served folders.</summary>
internal sealed record FolderReference
{
    public string? Cwd { get; init; }
}

/// <summary>The body of <c>POST /api/prompt</c>. It may also name a folder, a session and its options.</summary>
internal sealed record PromptRequest
{
    public required string Prompt { get; init; }

    /// <summary>
    /// Whether to answer with a stream of events. Only a streaming client can be asked questions or for approvals.
    /// </summary>
    public bool? Stream { get; init; }
}

/// <summary>
/// The body of <c>POST /v1/chat</c>, which is a <see cref="PromptRequest"/> with <c>message</c> in place of
/// <c>prompt</c>.
/// </summary>
internal sealed record ChatRequest
{
    public required string Message { get; init; }

    public bool? Stream { get; init; }
}

/// <summary>The body of <c>POST /api/session/{id}/messages</c>.</summary>
internal sealed record MessageRequest
{
    public required string Prompt { get; init; }
}

/// <summary>The body of <c>POST /api/compact</c>.</summary>
internal sealed record CompactRequest
{
    /// <summary>What the summary should keep.</summary>
    public string? Guidance { get; init; }
}

/// <summary>
/// The decision in the body of <c>POST /api/approvals/{requestId}</c>. An answer to a question may omit it.
/// </summary>
internal sealed record DecisionRequest
{
    public bool? Allow { get; init; }
}

/// <summary>The body of <c>PATCH /api/session/{id}</c>. A setting that is omitted is not changed.</summary>
internal sealed record ChangeSessionRequest
{
    public string? Title { get; init; }

    public string? Model { get; init; }

    public string? Mode { get; init; }
}

/// <summary>The body of <c>POST /api/tool</c>. It may also name a folder.</summary>
internal sealed record RunToolRequest
{
    public required string Name { get; init; }

    /// <summary>The tool's arguments, which the tool checks itself.</summary>
    public ClientObject? Input { get; init; }
}

/// <summary>The body of <c>POST /api/audit</c>. It may also name a folder.</summary>
internal sealed record AuditRequest
{
    /// <summary>What to scan, relative to the folder. The default is the whole folder.</summary>
    public string? Path { get; init; }
}

/// <summary>
/// The body of <c>POST /api/audit/fix</c>, which may also have the members of an <see cref="AuditRequest"/>.
/// </summary>
internal sealed record FixRequest
{
    /// <summary>The finding's id in the report.</summary>
    public required string Id { get; init; }
}

/// <summary>The body of <c>POST /api/pair</c>.</summary>
internal sealed record PairRequest
{
    /// <summary>The one-time code from a pairing link. A missing code is treated as a wrong code.</summary>
    public string? Code { get; init; }
}
