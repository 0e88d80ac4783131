using System.Text;
using System.Text.RegularExpressions;
using Keel.Agent;
using Keel.Platform;
using Keel.Settings.Definitions;
using Keel.Tools.Mcp;

namespace Keel.Tools.Skills;

/// <summary>Turns a skill, a command or a server's prompt into the text that the model gets. What it runs or reads on the way passes the gate.</summary>
public sealed partial class SkillRunner(
    Workspace workspace,
    IReadOnlyList<Skill> skills,
    McpServers servers,
    string sessionId
)
{
    private const int MaxFiles = 10;

    public IEnumerable<(string Name, string Text)> Commands =>
        skills
            .Where(skill => skill.IsForUser)
            .Select(skill => ($"/{skill.Name}", $"{skill.ArgumentHint} {skill.Description}".Trim()))
            .Concat(servers.Prompts.Select(prompt => ($"/{prompt.Name}", prompt.Description)));

    internal IReadOnlyList<Skill> Skills => skills;

    /// <summary>The prompt as it is, unless it starts with the name of a command.</summary>
    public async Task<Prompt> ExpandAsync(Prompt prompt, CancellationToken cancel)
    {
        var typed = Invocation().Match(prompt.Text);
        var (name, arguments) = (typed.Groups[1].Value, prompt.Text[typed.Length..].Trim());
        if (skills.FirstOrDefault(skill => skill.Name == name && skill.IsForUser) is not { } skill)
        {
            return servers.Prompts.FirstOrDefault(known => known.Name == name) is { } remote
                ? prompt with
                {
                    Text = await remote.GetAsync(SkillText.Split(arguments), cancel),
                }
                : prompt;
        }

        var text = await TextAsync(skill, arguments, cancel);
        return skill.Agent is null
            ? prompt with
            {
                Text = text,
            }
            : prompt with
            {
                Calls = [.. prompt.Calls, Prompt.Call("Agent", Fork(skill, text))],
            };
    }

    internal static (string, string?)[] Fork(Skill skill, string text) =>
        [
            ("description", skill.Name),
            ("subagent_type", skill.Agent),
            ("model", skill.File.Content.Text("model")),
            ("prompt", text),
        ];

    internal async Task<string> TextAsync(Skill skill, string arguments, CancellationToken cancel)
    {
        foreach (var rule in skill.Grants)
        {
            try
            {
                workspace.Gate.Lend([rule]);
            }
            catch (UsageException)
            {
                // What is not a rule allows nothing.
            }
        }

        var root = workspace.Configuration.ProjectRoot;
        var variables = new[]
        {
            ("SKILL_DIR", skill.Folder),
            ("PROJECT_DIR", root),
            ("SESSION_ID", sessionId),
            ("EFFORT", ""),
        }
            .SelectMany(pair => new[] { ($"CLAUDE_{pair.Item1}", pair.Item2), ($"KEEL_{pair.Item1}", pair.Item2) })
            .ToDictionary();
        var names = (skill.File.Content.List("arguments") ?? []).SelectMany(list => list.Split(' ')).ToList();
        var text = new StringBuilder(
            Path.GetFileName(skill.File.Path) == "SKILL.md" ? $"The files of this skill are in {skill.Folder}.\n\n" : ""
        );
        foreach (var (piece, isCommand) in new SkillText(arguments, names, variables).Fill(skill.File.Content.Body))
        {
            text.Append(isCommand ? (await workspace.CallAsync("Bash", cancel, ("command", piece))).Text : piece);
        }

        foreach (
            var file in Mention()
                .Matches(skill.File.Content.Body)
                .Select(match => match.Groups[1].Value)
                .Where(file => File.Exists(workspace.Resolve(file).Real))
                .Distinct()
                .Take(MaxFiles)
        )
        {
            text.Append($"\n\n{file}:\n{(await workspace.CallAsync("Read", cancel, ("file_path", file))).Text}");
        }

        return text.ToString() is var whole && !string.IsNullOrWhiteSpace(whole)
            ? whole
            : throw new UsageException($"{skill.File.Path} holds no text.");
    }

    [GeneratedRegex(@"\A/(\S+)")]
    private static partial Regex Invocation();

    [GeneratedRegex(@"(?<!\S)@([\w./~-]*\w)")]
    private static partial Regex Mention();
}
