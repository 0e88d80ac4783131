using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings.Sections;

namespace Keel.Settings.Definitions;

/// <summary>A kind of subagent. Nothing in it can permit what its parent may not do, so a project's need no trust.</summary>
/// <param name="Tools">Null for all of its parent's.</param>
/// <param name="Rules">They only restrict.</param>
public sealed record AgentDefinition(
    string Name,
    string Description,
    string Prompt,
    string Source,
    IReadOnlyList<string>? Tools,
    IReadOnlyList<RuleText> Rules
)
{
    public const string General = "general-purpose";

    public string? Model { get; private init; }

    public PermissionMode ModeCeiling { get; private init; }

    public int? MaxTurns { get; private init; }

    public bool WantsWorktree { get; private init; }

    public bool WantsBackground { get; private init; }

    /// <summary>Those that it is given at the start.</summary>
    public IReadOnlyList<string> Skills { get; private init; } = [];

    public static List<AgentDefinition> Load(Configuration configuration, Action<string> warn)
    {
        var builtIn = DataFile
            .ReadResource(typeof(AgentDefinition), "agents.yaml")
            .Named("agents")
            .Select(agent => new Definition("built-in", $"{agent.Name}.yaml", false, new Frontmatter(agent.Map, "")));

        // A file without any settings, such as a README, is no agent.
        var files = configuration.Definitions.Read("agents", warn).FindAll(file => file.Content.Keys.Entries.Count > 0);
        DefinitionFiles.WarnOfUnsupported(
            files,
            "agents",
            ["hooks", "mcp", "mcpServers", "memory", "effort", "delegation"],
            warn
        );
        OrderedDictionary<string, AgentDefinition> agents = [];
        foreach (var file in builtIn.Concat(files))
        {
            try
            {
                var agent = Read(file, configuration.ProjectRoot);
                agents[agent.Name] = agent;
            }
            catch (UsageException error)
            {
                warn($"{error.Message} This agent is left out.");
            }
        }

        return [.. agents.Values];
    }

    private static AgentDefinition Read(Definition file, string anchor)
    {
        var (content, origin) = (file.Content, new Origin($"{file.Path}, tools"));
        var tools = content
            .List("tools")
            ?.SelectMany(RuleText.Split)
            .Select(tool => tool.StartsWith("Task") && tool.Split('(')[0] == "Task" ? $"Agent{tool[4..]}" : tool)
            .ToList();

        // A tool that is listed only with specifiers is denied for all else.
        var limited = (tools ?? [])
            .GroupBy(tool => tool.Split('(')[0])
            .Where(group => group.All(tool => tool.Contains('(')))
            .SelectMany(group =>
                group
                    .SelectMany(tool =>
                        group.Key == "Agent"
                            ? tool[6..]
                                .TrimEnd(')')
                                .Split(',', StringSplitOptions.TrimEntries)
                                .Select(name => $"Agent({name})")
                            : [tool]
                    )
                    .Select(tool => new RuleText(RuleEffect.None, tool, origin, anchor))
                    .Prepend(new RuleText(RuleEffect.Deny, group.Key, origin, anchor))
            );
        IReadOnlyList<RuleText> rules =
        [
            .. limited.Select(rule => rule with { IsOrdered = true }),
            .. (content.List("disallowedTools") ?? [])
                .SelectMany(RuleText.Split)
                .Select(rule => new RuleText(RuleEffect.Deny, rule, new Origin(file.Path), anchor)),
            .. content.Keys["permission"] is { } map ? PermissionMap.Read(map, anchor, isTrusted: false) : [],
        ];
        var model = content.Text("model") ?? content.List("model_pools")?.FirstOrDefault();
        return new AgentDefinition(
            SafeText.OneLine(content.Text("name") ?? Path.GetFileNameWithoutExtension(file.Relative), 64),
            SafeText.OneLine(content.Text("description") ?? "", 1536),
            content.Body is "" ? content.Text("prompt") ?? "" : content.Body,
            file.Path,
            tools is null or [] or ["*"] ? null : [.. tools.Select(tool => tool.Split('(')[0])],
            rules
        )
        {
            Model =
                model is "inherit" ? null
                : model?.Contains('/') == true && content.Text("variant") is { } variant ? $"{model}@{variant}"
                : model,
            ModeCeiling = content.Keys["permissionMode"] is { } mode
                ? PermissionModes.Read(mode)
                : PermissionMode.BypassPermissions,
            MaxTurns = content.Keys["maxTurns"]?.AsInteger(1),
            WantsWorktree = content.Text("isolation") == "worktree",
            WantsBackground = content.Flag("background") == true,
            Skills = content.List("skills") ?? [],
        };
    }
}
