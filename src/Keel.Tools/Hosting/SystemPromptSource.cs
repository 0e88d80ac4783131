using System.Text;
using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Tools.Hosting;

/// <summary>
/// Writes one agent's system prompt. It consists of Keel's built-in rules of conduct, the role if the agent is a
/// subagent, the instruction files, the lists of skills and subagents, and a description of the environment.
/// </summary>
public sealed class SystemPromptSource : ISystemPromptSource
{
    public required Configuration Configuration { get; init; }

    public required Gate Gate { get; init; }

    public required User User { get; init; }

    public required Toolbox Tools { get; init; }

    public required InstructionFiles InstructionFiles { get; init; }

    public required McpServers Servers { get; init; }

    public required IReadOnlyList<Skill> Skills { get; init; }

    /// <summary>All the defined kinds of subagent.</summary>
    public required IReadOnlyList<AgentDefinition> Agents { get; init; }

    /// <summary>The kind of this agent. Null for the main agent.</summary>
    public required AgentDefinition? Kind { get; init; }

    public required TimeProvider Time { get; init; }

    public string ReadConduct()
    {
        var conduct = SystemPrompt.BuiltInConduct();
        return Kind is null ? conduct : $"{conduct}\n\n{DescribeRole(Kind)}";
    }

    public string ReadInstructions()
    {
        var skills = Skills.Where(skill => skill.IsForModel).Select(skill => (skill.Name, skill.Description));
        var agents = Agents.Select(agent => (agent.Name, agent.Description));
        string[] parts =
        [
            InstructionFiles.Load(),
            ListUsable(ToolCatalog.Skill.Name, heading: "Skills", skills),
            ListUsable(ToolCatalog.Agent.Name, heading: "Subagent types", agents),
        ];
        return string.Join("\n\n", parts.Where(part => part is not ""));
    }

    public string ReadNewInstructionsFor(ResolvedPath file) => InstructionFiles.LoadNewFor(file);

    public string DescribeEnvironment()
    {
        var isSubagent = Kind is not null;
        var environment = EnvironmentPrompt.Describe(
            Configuration,
            Gate,
            User.IsPresent,
            isSubagent,
            Tools.Deferred,
            Time
        );
        return environment + Servers.Instructions;
    }

    /// <summary>A subagent's own prompt, followed by the whole text of each skill that its kind names.</summary>
    private string DescribeRole(AgentDefinition kind)
    {
        var introduction =
            $"You are the subagent {kind.Name}. Another agent gave you this task, and gets only your last message.";
        var role = new StringBuilder($"# Your role\n{introduction}\n{kind.Prompt}".TrimEnd());
        foreach (var skill in Skills.Where(skill => kind.Skills.Contains(skill.Name)))
        {
            role.Append($"\n\n# The skill {skill.Name}, in {skill.Folder}\n{skill.File.Content.Body}");
        }

        return role.ToString();
    }

    /// <summary>
    /// Lists the skills or subagents that a tool can start, except those that a permission rule denies.
    /// </summary>
    private string ListUsable(string tool, string heading, IEnumerable<(string Name, string Description)> items)
    {
        if (Tools.Find(tool) is null)
        {
            return "";
        }

        var usable = items.Where(item => !IsDenied(tool, item.Name)).ToList();
        return PromptListing.Format(heading, usable);
    }

    private bool IsDenied(string tool, string name) =>
        Gate.Judge(tool, new Effect.Internal(name)).Decision == Decision.Deny;
}
