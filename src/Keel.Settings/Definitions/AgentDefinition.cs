using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings.Sections;

namespace Keel.Settings.Definitions;

/// <summary>
/// Defines a kind of subagent. A definition cannot give the subagent permissions that its parent lacks, so a project's
/// definitions are loaded even if the project is not trusted.
/// </summary>
/// <param name="Source">The file that defines the agent, or <c>built-in</c>.</param>
/// <param name="Tools">
/// The names of the tools that the agent is offered. Null means every tool that its parent has.
/// </param>
/// <param name="Rules">The agent's own permission rules, which only restrict.</param>
public sealed record AgentDefinition(
    string Name,
    string Description,
    string Prompt,
    string Source,
    IReadOnlyList<string>? Tools,
    IReadOnlyList<RuleText> Rules
)
{
    /// <summary>The name of the agent that is used where none is named.</summary>
    public const string General = "general-purpose";

    /// <summary>The model or pool that the definition asks for, or null if it asks for none.</summary>
    public string? Model { get; private init; }

    public PermissionMode ModeCeiling { get; private init; }

    public int? MaxTurns { get; private init; }

    public bool WantsWorktree { get; private init; }

    public bool WantsBackground { get; private init; }

    /// <summary>The names of the skills that the agent is given at the start.</summary>
    public IReadOnlyList<string> Skills { get; private init; } = [];

    /// <summary>
    /// Reads the built-in agents and then the definition files. If two agents have the same name, the later one wins.
    /// </summary>
    public static List<AgentDefinition> Load(Configuration configuration, Action<string> warn)
    {
        var builtIn = ReadBuiltIn();

        // A file without any settings, such as a README, does not define an agent.
        var files = configuration.Definitions.Read("agents", warn).FindAll(file => file.Content.Keys.Entries.Count > 0);
        string[] unsupported = ["hooks", "mcp", "mcpServers", "memory", "effort", "delegation"];
        DefinitionFiles.WarnOfUnsupported(files, "agents", unsupported, warn);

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

    private static List<Definition> ReadBuiltIn()
    {
        List<Definition> definitions = [];
        foreach (var (name, keys) in DataFile.ReadResource(typeof(AgentDefinition), "agents.yaml").NamedMaps("agents"))
        {
            var content = new Frontmatter(keys, Body: "");
            definitions.Add(new Definition("built-in", $"{name}.yaml", IsProject: false, content));
        }

        return definitions;
    }

    private static AgentDefinition Read(Definition file, string projectRoot)
    {
        var content = file.Content;
        var tools = new AgentToolList(file, projectRoot);
        var rules = tools.ReadRules();
        var name = content.Text("name") ?? Path.GetFileNameWithoutExtension(file.Relative);
        var description = content.Text("description") ?? "";
        return new AgentDefinition(
            SafeText.OneLine(name, Skill.MaxNameLength),
            SafeText.OneLine(description, Skill.MaxDescriptionLength),
            ReadPrompt(content),
            file.Path,
            tools.OfferedTools(),
            rules
        )
        {
            Model = ReadModel(content),
            ModeCeiling = ReadModeCeiling(content),
            MaxTurns = content.Keys["maxTurns"]?.AsInteger(min: 1),
            WantsWorktree = content.Text("isolation") == "worktree",
            WantsBackground = content.Flag("background") == true,
            Skills = content.List("skills") ?? [],
        };
    }

    /// <summary>A Markdown file has the prompt as its body, and a YAML file has it under a key.</summary>
    private static string ReadPrompt(Frontmatter content)
    {
        if (content.Body is not "")
        {
            return content.Body;
        }

        return content.Text("prompt") ?? "";
    }

    private static string? ReadModel(Frontmatter content)
    {
        var model = content.Text("model") ?? content.List("model_pools")?.FirstOrDefault();
        if (model is null or "inherit")
        {
            return null;
        }

        // A variant can be appended only to a name of the form provider/model. A name without a slash may be a pool of
        // models, which has no variants.
        if (model.Contains('/') && content.Text("variant") is { } variant)
        {
            return $"{model}@{variant}";
        }

        return model;
    }

    private static PermissionMode ReadModeCeiling(Frontmatter content) =>
        content.Keys["permissionMode"] is { } mode ? PermissionModes.Read(mode) : PermissionMode.BypassPermissions;
}
