using Keel.Models.Conversation;

namespace Keel.Agent.Tools;

/// <summary>The reply of a call that has written files.</summary>
/// <param name="Paths">The files, as they are shown to the user.</param>
public record EditReply(string Text, IReadOnlyList<string> Paths) : ToolReply(Text)
{
    /// <summary>
    /// Makes the diff. The function keeps whole files in memory, so it is moved to the
    /// <see cref="AgentEvent.ToolFinished"/> event and is not kept in the conversation.
    /// </summary>
    public Func<Preview>? Changes { get; init; }

    public IReadOnlyList<EditFinding> Findings { get; init; } = [];
}

/// <summary>The reply of a call that has replaced the plan, and may have written it to a file.</summary>
public sealed record PlanReply(IReadOnlyList<Todo> Plan) : EditReply("The plan is saved.", Paths: []);

/// <summary>The reply of a call that has loaded more tools, which later requests offer to the model.</summary>
public sealed record LoadReply(string Text, IReadOnlyList<string> Tools) : ToolReply(Text);
