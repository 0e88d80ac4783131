namespace Keel.Remote.Headless.Messages;

/// <summary>The member that every command has. It decides which of the other records the line is read as.</summary>
internal sealed record CommandHeader
{
    public required string Type { get; init; }
}

/// <summary><c>subscribe</c> chooses the events that the client gets from then on.</summary>
internal sealed record SubscribeCommand
{
    public string[]? Events { get; init; }
}

/// <summary><c>send</c> gives a prompt, or one of a few slash commands.</summary>
internal sealed record SendCommand
{
    public required string Content { get; init; }
}

/// <summary>
/// <c>local_shell</c> runs the user's own command, which gets the same permission check as the model's commands.
/// </summary>
internal sealed record LocalShellCommand
{
    public required string Command { get; init; }
}

/// <summary><c>models</c> reports or changes the session's model.</summary>
internal sealed record ModelsCommand
{
    /// <summary><c>status</c>, which is the default, or <c>set_current_model_pool</c>.</summary>
    public string? Action { get; init; }
}

/// <summary>
/// The extra member that the action <c>set_current_model_pool</c> needs in a <see cref="ModelsCommand"/>.
/// </summary>
internal sealed record PoolChoice
{
    /// <summary>A pool, or <c>provider/model</c>.</summary>
    public required string Pool { get; init; }
}

/// <summary>Names the request that <c>confirm</c>, <c>question</c> or <c>handoff</c> answers.</summary>
internal sealed record RequestReference
{
    public required string RequestId { get; init; }
}

/// <summary><c>confirm</c> decides on a tool call, and <c>handoff</c> on a plan.</summary>
internal sealed record DecisionCommand
{
    /// <summary><c>allow</c> for a call or <c>accept</c> for a plan, or else <c>deny</c> or <c>cancel</c>.</summary>
    public required string Action { get; init; }

    /// <summary>What the model should do instead.</summary>
    public string? DenyReason { get; init; }
}

/// <summary>The optional members of a <c>confirm</c> that allows the call.</summary>
internal sealed record ConfirmOptions
{
    /// <summary>Replacement arguments for the call, as the text of a JSON object.</summary>
    public string? FinalArgsJson { get; init; }

    /// <summary>
    /// An allow rule to add. It is either a whole rule, such as <c>Bash(git *)</c>, or just <c>git *</c>.
    /// </summary>
    public string? RulePattern { get; init; }
}

/// <summary>The optional member of a <c>confirm</c> that says where to save its rule.</summary>
internal sealed record RuleOptions
{
    /// <summary><c>session</c>, which is the default, <c>project</c> or <c>user_global</c>.</summary>
    public string? RuleScope { get; init; }
}

/// <summary><c>question</c> answers a question, or declines to.</summary>
internal sealed record QuestionCommand
{
    public bool? Cancelled { get; init; }
}

/// <summary>The answers, which a <see cref="QuestionCommand"/> must have unless it is cancelled.</summary>
internal sealed record QuestionAnswers
{
    public string[]? Answers { get; init; }
}
