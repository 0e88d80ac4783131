using System.Text;
using System.Text.RegularExpressions;
using Keel.Agent;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Settings.Definitions;
using Keel.Tools.Delegating;
using Keel.Tools.Mcp;

namespace Keel.Tools.Skills;

/// <summary>
/// Turns a skill, a slash command or an MCP server's prompt into the text that the model gets. Any command that it runs
/// or file that it reads for this is checked by the permission gate.
/// </summary>
public sealed partial class SkillRunner(
    Workspace workspace,
    IReadOnlyList<Skill> skills,
    McpServers servers,
    string sessionId
)
{
    /// <summary>Each file that a skill mentions is added to its text, so their number is bounded.</summary>
    private const int MaxMentionedFiles = 10;

    /// <summary>The slash commands that the user can type, each with a line of help.</summary>
    public IEnumerable<(string Name, string Text)> Commands
    {
        get
        {
            foreach (var skill in skills.Where(skill => skill.IsForUser))
            {
                yield return ($"/{skill.Name}", $"{skill.ArgumentHint} {skill.Description}".Trim());
            }

            foreach (var prompt in servers.Prompts)
            {
                yield return ($"/{prompt.Name}", prompt.Description);
            }
        }
    }

    internal IReadOnlyList<Skill> Skills => skills;

    /// <summary>Returns the prompt as it is, unless it starts with the name of a command.</summary>
    public async Task<Prompt> ExpandAsync(Prompt prompt, CancellationToken cancel)
    {
        var command = SlashCommand().Match(prompt.Text);
        var name = command.Groups["name"].Value;
        var arguments = prompt.Text[command.Length..].Trim();
        if (skills.FirstOrDefault(known => known.Name == name && known.IsForUser) is { } skill)
        {
            return await ExpandSkillAsync(prompt, skill, arguments, cancel);
        }

        if (servers.Prompts.FirstOrDefault(known => known.Name == name) is { } serverPrompt)
        {
            var text = await serverPrompt.GetAsync(SkillText.SplitWords(arguments), cancel);
            return prompt with { Text = text };
        }

        return prompt;
    }

    /// <summary>The arguments of the Agent call that runs a skill in its subagent.</summary>
    internal static (string Name, string? Value)[] AgentArguments(Skill skill, string text) =>
        [
            (AgentTool.Title.Name, skill.Name),
            (AgentTool.SubagentType.Name, skill.Agent),
            (AgentTool.Model.Name, skill.File.Content.Text("model")),
            (AgentTool.TaskPrompt.Name, text),
        ];

    /// <summary>
    /// Allows the skill's tools for this turn. Returns its text, with the arguments filled in, its commands replaced by
    /// their output, and the files that it mentions added.
    /// </summary>
    internal async Task<string> LoadAsync(Skill skill, string arguments, CancellationToken cancel)
    {
        AllowToolsOf(skill);

        var text = new StringBuilder();
        if (Path.GetFileName(skill.File.Path) == "SKILL.md")
        {
            text.Append($"The files of this skill are in {skill.Folder}.\n\n");
        }

        var template = new SkillText(arguments, ArgumentNamesOf(skill), VariablesFor(skill));
        foreach (var (piece, isCommand) in template.Fill(skill.File.Content.Body))
        {
            text.Append(isCommand ? await RunCommandAsync(piece, cancel) : piece);
        }

        foreach (var file in FilesMentionedIn(skill))
        {
            var reply = await workspace.CallAsync(ToolCatalog.Read.Name, cancel, ("file_path", file));
            text.Append($"\n\n{file}:\n{reply.Text}");
        }

        var whole = text.ToString();
        if (string.IsNullOrWhiteSpace(whole))
        {
            throw new UsageException($"{skill.File.Path} holds no text.");
        }

        return whole;
    }

    private static List<string> ArgumentNamesOf(Skill skill)
    {
        var entries = skill.File.Content.List("arguments") ?? [];
        return [.. entries.SelectMany(entry => entry.Split(' '))];
    }

    /// <summary>A slash and a name at the very start of a prompt.</summary>
    [GeneratedRegex(@"\A/(?<name>\S+)")]
    private static partial Regex SlashCommand();

    /// <summary>A word such as <c>@docs/api.md</c>, without any punctuation that follows it.</summary>
    [GeneratedRegex(@"(?<!\S)@(?<path>[\w./~-]*\w)")]
    private static partial Regex FileMention();

    private async Task<Prompt> ExpandSkillAsync(Prompt prompt, Skill skill, string arguments, CancellationToken cancel)
    {
        var text = await LoadAsync(skill, arguments, cancel);
        if (skill.Agent is null)
        {
            return prompt with { Text = text };
        }

        var call = Prompt.Call(ToolCatalog.Agent.Name, AgentArguments(skill, text));
        return prompt with { Calls = [.. prompt.Calls, call] };
    }

    private void AllowToolsOf(Skill skill)
    {
        foreach (var rule in skill.Grants)
        {
            try
            {
                workspace.Gate.AllowForThisTurn([rule]);
            }
            catch (UsageException)
            {
                // An entry that is not a valid permission rule is ignored.
            }
        }
    }

    /// <summary>
    /// Returns the variables that a skill can use. Each has a <c>KEEL_</c> name, and a <c>CLAUDE_</c> name for skills
    /// written for Claude Code.
    /// </summary>
    private Dictionary<string, string> VariablesFor(Skill skill)
    {
        Dictionary<string, string> variables = [];
        foreach (var prefix in (string[])["CLAUDE", "KEEL"])
        {
            variables[$"{prefix}_SKILL_DIR"] = skill.Folder;
            variables[$"{prefix}_PROJECT_DIR"] = workspace.Configuration.ProjectRoot;
            variables[$"{prefix}_SESSION_ID"] = sessionId;
            variables[$"{prefix}_EFFORT"] = "";
        }

        return variables;
    }

    private async Task<string> RunCommandAsync(string command, CancellationToken cancel)
    {
        var reply = await workspace.CallAsync(ToolCatalog.Bash.Name, cancel, ("command", command));
        return reply.Text;
    }

    private IEnumerable<string> FilesMentionedIn(Skill skill)
    {
        var mentioned = FileMention().Matches(skill.File.Content.Body).Select(match => match.Groups["path"].Value);
        return mentioned.Where(file => File.Exists(workspace.Resolve(file).Real)).Distinct().Take(MaxMentionedFiles);
    }
}
