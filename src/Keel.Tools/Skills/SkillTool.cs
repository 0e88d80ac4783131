using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Text;
using Keel.Settings.Definitions;

namespace Keel.Tools.Skills;

/// <summary>Gives the model a skill's instructions, or runs them in a subagent if the skill names one.</summary>
internal sealed class SkillTool(Workspace workspace, SkillRunner runner) : Tool(ToolCatalog.Skill)
{
    private static readonly RequiredTextParameter SkillName = new("skill") { Aliases = ["name"] };
    private static readonly OptionalTextParameter Arguments = new("args");

    public override string Description =>
        "Load one of the listed skills before doing a task that it fits, and follow it.";

    protected override IReadOnlyList<Parameter> Parameters => [SkillName, Arguments];

    public override ToolPlan Describe(ToolInput input)
    {
        var name = SkillName.Read(input).TrimStart('/');
        var arguments = Arguments.Read(input) ?? "";
        var skill = Find(name);
        var subject = $"{name} {arguments}".TrimEnd();

        // Loading a skill may run commands and allow tools, so it does not run in parallel with other calls.
        return new ToolPlan(subject, new Effect.Internal(name), cancel => RunAsync(skill, arguments, cancel))
        {
            RunsInParallel = false,
        };
    }

    private static bool ModelMayInvoke(Skill skill) => skill.File.Content.Flag("disable-model-invocation") != true;

    private Skill Find(string name)
    {
        var usable = runner.Skills.Where(ModelMayInvoke).ToList();
        if (usable.Find(skill => skill.Name == name) is { } found)
        {
            return found;
        }

        var advice = Spelling.Advice(name, usable.ConvertAll(skill => skill.Name));
        throw new ToolException($"There is no skill '{name}' for you. {advice}");
    }

    private async Task<ToolReply> RunAsync(Skill skill, string arguments, CancellationToken cancel)
    {
        var text = await runner.LoadAsync(skill, arguments, cancel);
        if (skill.Agent is null)
        {
            return new ToolReply(text);
        }

        return await workspace.CallAsync(ToolCatalog.Agent.Name, cancel, SkillRunner.AgentArguments(skill, text));
    }
}
