using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;

namespace Keel.Tools.Asking;

internal sealed class AskUserTool(User user)
    : Tool(
        "AskUser",
        "Ask the user one question that you cannot settle yourself. They pick one of the choices, or type an answer.",
        """{"type":"object","properties":{"question":{"type":"string"},"choices":{"type":"array","items":{"type":"string"},"description":"Up to 8; put your recommendation first"}},"required":["question"]}"""
    )
{
    private const int MaxChoices = 8;

    public override ToolPlan Describe(ToolInput input)
    {
        var question = new AgentEvent.Question(
            input.Text("question"),
            [.. input.Texts("choices").Concat(input.Texts("options")).Take(MaxChoices)]
        );
        return new ToolPlan(question.Text, new Effect.Converse(), async cancel => new ToolReply(
            $"The user answered: {await user.AskAsync(question, cancel)}"
        ));
    }
}
