using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools.Asking;

/// <summary>Puts a question to the user, and waits for the answer.</summary>
internal sealed class AskUserTool(User user) : Tool(ToolCatalog.AskUser)
{
    private const int MaxChoices = 8;

    private static readonly RequiredTextParameter Question = new("question");
    private static readonly TextListParameter Choices = new("choices")
    {
        Description = "Up to 8; put your recommendation first",
    };

    /// <summary>An alias of <c>choices</c> that is not in the schema. Models know this name from Claude Code.</summary>
    private static readonly TextListParameter Options = new("options");

    public override string Description =>
        "Ask the user one question that you cannot settle yourself. They pick one of the choices, or type an answer.";

    protected override IReadOnlyList<Parameter> Parameters => [Question, Choices];

    public override ToolPlan Describe(ToolInput input)
    {
        var text = Question.Read(input);
        var choices = Choices.Read(input).Concat(Options.Read(input)).Take(MaxChoices);
        var question = new AgentEvent.Question(text, [.. choices]);
        return new ToolPlan(text, new Effect.Converse(), cancel => AskAsync(question, cancel));
    }

    private async Task<ToolReply> AskAsync(AgentEvent.Question question, CancellationToken cancel)
    {
        var answer = await user.AskAsync(question, cancel);
        return new ToolReply($"The user answered: {answer}");
    }
}
