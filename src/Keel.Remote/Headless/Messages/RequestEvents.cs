using System.Text.Json.Serialization;

namespace Keel.Remote.Headless.Messages;

/// <summary>A request that pauses the turn until the client answers. If it times out, it is denied.</summary>
/// <param name="Kind">The type of the command that answers it.</param>
internal abstract record RequestEvent([property: JsonIgnore] string Kind) : HeadlessEvent($"{Kind}_request")
{
    [JsonPropertyOrder(-1)]
    public required string RequestId { get; init; }

    /// <summary>The request's full timeout, not the time that remains.</summary>
    [JsonPropertyOrder(-1)]
    public required long TimeoutMs { get; init; }

    /// <summary>The subagent that asks, if one does.</summary>
    [JsonPropertyOrder(-1)]
    public string? AgentType { get; init; }
}

/// <summary>A tool call needs permission.</summary>
internal sealed record ConfirmRequest() : RequestEvent("confirm")
{
    public required string ToolName { get; init; }

    /// <summary>The call's arguments, as the text of a JSON object.</summary>
    public required string ArgsJson { get; init; }

    /// <summary>Always has one item: the subject of the call, such as its command or file path.</summary>
    public required IReadOnlyList<string> NeedsApproval { get; init; }

    /// <summary>
    /// Always empty. The protocol has this member, but Keel always asks about a whole call, not its parts.
    /// </summary>
    public IReadOnlyList<string> AlreadyAllowed { get; } = [];

    /// <summary>Why the call needs permission.</summary>
    public required string Reason { get; init; }

    /// <summary>What an edit would do to files, as a unified diff.</summary>
    public string? Diff { get; init; }

    /// <summary>The security findings that an edit would introduce.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    /// <summary>Rules that would cover this call and others like it.</summary>
    public required IReadOnlyList<string> Rules { get; init; }
}

/// <summary>The agent asks the user a question.</summary>
internal sealed record QuestionRequest() : RequestEvent("question")
{
    public required string Question { get; init; }

    /// <summary>Suggested answers. Any other text is accepted too.</summary>
    public required IReadOnlyList<string> Options { get; init; }

    /// <summary>A description of each option. The protocol has them, but Keel always sends empty strings.</summary>
    public required IReadOnlyList<string> OptionDetails { get; init; }

    /// <summary>The first option. It is empty if there is none.</summary>
    public required string DefaultAnswer { get; init; }

    /// <summary>Whether several options may be chosen, which Keel never asks for.</summary>
    public bool Multiple { get; init; }
}

/// <summary>The agent asks to leave plan mode and carry out a plan.</summary>
internal sealed record HandoffRequest() : RequestEvent("handoff")
{
    /// <summary>Always empty. The protocol has this member, but Keel's plans are not files.</summary>
    public string PlanPath { get; } = "";

    public required string PlanText { get; init; }

    /// <summary>
    /// Always empty. The protocol has this member, but in Keel the agent that made the plan carries it out.
    /// </summary>
    public IReadOnlyList<string> Agents { get; } = [];
}
