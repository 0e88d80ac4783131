using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Text;

namespace Keel.Tools.Skills;

internal sealed class SkillTool(Workspace workspace, SkillRunner runner)
    : Tool(
        "Skill",
        "Load one of the listed skills before doing a task that it fits, and follow it.",
        """{"type":"object","properties":{"skill":{"type":"string"},"args":{"type":"string"}},"required":["skill"]}"""
    )
{
    public override ToolPlan Describe(ToolInput input)
    {
        var (name, arguments) = (
            (input.OptionalText("name") ?? input.Text("skill")).TrimStart('/'),
            input.OptionalText("args") ?? ""
        );
        var usable = runner.Skills.Where(skill => skill.File.Content.Flag("disable-model-invocation") != true).ToList();
        var skill = usable.Find(known => known.Name == name)
            ?? throw new ToolException(
                $"There is no skill '{name}' for you. {Spelling.Advice(name, usable.ConvertAll(known => known.Name))}"
            );
        return new ToolPlan($"{name} {arguments}".TrimEnd(), new Effect.Internal(name), async cancel =>
            await runner.TextAsync(skill, arguments, cancel) is var text && skill.Agent is null
                ? new ToolReply(text)
                : await workspace.CallAsync("Agent", cancel, SkillRunner.Fork(skill, text))
        )
        {
            RunsBeside = false,
        };
    }
}
