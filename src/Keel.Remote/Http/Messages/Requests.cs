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

    /// <summary>Whether to answer with a stream of events. Only then can the client be asked anything.</summary>
    public bool? Stream { get; init; }
}

/// <summary>The body of <c>POST /v1/chat</c>, which is a <see cref="PromptRequest"/> under other names.</summary>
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

/// <summary>The yes or no of <c>POST /api/approvals/{requestId}</c>. A question may be answered without it.</summary>
internal sealed record DecisionRequest
{
    public bool? Allow { get; init; }
}

/// <summary>The body of <c>PATCH /api/session/{id}</c>. What is absent stays as it is.</summary>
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

/// <summary>What the body of <c>POST /api/audit/fix</c> adds to an <see cref="AuditRequest"/>.</summary>
internal sealed record FixRequest
{
    /// <summary>The finding's id in the report.</summary>
    public required string Id { get; init; }
}

/// <summary>The body of <c>POST /api/pair</c>.</summary>
internal sealed record PairRequest
{
    /// <summary>The one-time code from a pairing link. An absent one is refused like a wrong one.</summary>
    public string? Code { get; init; }
}
