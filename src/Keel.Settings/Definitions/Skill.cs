using Keel.Platform.Text;
using Keel.Settings.Sections;

namespace Keel.Settings.Definitions;

/// <summary>
/// A skill or a command: instructions in a file that the user or the model can invoke by name. Skills are stored in a
/// <c>skills</c> folder and commands in a <c>commands</c> folder, but they are otherwise treated alike.
/// </summary>
/// <param name="Grants">The rules that allow calls for the rest of the turn in which the skill is used.</param>
public sealed record Skill(string Name, string Description, Definition File, IReadOnlyList<string> Grants)
{
    // The names and descriptions of skills and agents are sent in every model request, so their length is limited.
    internal const int MaxNameLength = 64;
    internal const int MaxDescriptionLength = 1536;

    public string Folder => Path.GetDirectoryName(File.Path)!;

    public string? ArgumentHint => File.Content.Text("argument-hint");

    /// <summary>Whether the model may call the skill. Without a description, it could not know when to.</summary>
    public bool IsForModel =>
        File.Content.Flag("disable-model-invocation") != true && File.Content.Text("description") is not null;

    /// <summary>Whether the user may call the skill as a slash command.</summary>
    public bool IsForUser => File.Content.Flag("user-invocable") != false;

    /// <summary>The subagent that carries the skill out, or null if it runs in the conversation.</summary>
    public string? Agent => IsForked(File) ? File.Content.Text("agent") ?? AgentDefinition.General : null;

    /// <summary>
    /// Reads all skills and commands, sorted by name. Of two with one name, the project's wins over the user's, and
    /// after that a skill wins over a command.
    /// </summary>
    public static List<Skill> Load(Configuration configuration, Action<string> warn)
    {
        var commandFiles = configuration.Definitions.Read("commands", warn);
        var skillFiles = configuration.Definitions.Read("skills", warn);
        var weakestFirst = commandFiles.Concat(skillFiles).OrderBy(file => file.IsProject).ToList();
        WarnOfUnsupported(weakestFirst, warn);

        Dictionary<string, Skill> skills = [];
        foreach (var file in weakestFirst)
        {
            var skill = Read(file, configuration.Trust.IsTrusted);
            skills[skill.Name] = skill;
        }

        return [.. skills.Values.OrderBy(skill => skill.Name, StringComparer.Ordinal)];
    }

    /// <summary>
    /// Returns the rules in a file's <c>allowed-tools</c>, without checking that the file is trusted.
    /// </summary>
    internal static IEnumerable<string> GrantsOf(Definition file)
    {
        var allowedTools = file.Content.List("allowed-tools") ?? [];
        return allowedTools.SelectMany(RuleText.Split);
    }

    private static bool IsForked(Definition file) => file.Content.Text("context") == "fork";

    private static void WarnOfUnsupported(List<Definition> files, Action<string> warn)
    {
        string[] unsupported = ["hooks", "effort", "paths", "shell", "background", "disallowed-tools"];
        DefinitionFiles.WarnOfUnsupported(files, "skills and commands", unsupported, warn);

        var notForked = files.Where(file => !IsForked(file));
        DefinitionFiles.WarnOfUnsupported(notForked, "skills and commands that are not forked", ["model"], warn);
    }

    private static Skill Read(Definition file, bool isProjectTrusted)
    {
        var name = SafeText.OneLine(ReadName(file)).Replace(' ', '-');
        var description = SafeText.OneLine(ReadDescription(file), MaxDescriptionLength);
        var mayGrant = !file.IsProject || isProjectTrusted;
        List<string> grants = mayGrant ? [.. GrantsOf(file)] : [];
        return new Skill(name, description, file, grants);
    }

    private static string ReadName(Definition file)
    {
        // A command is named by its path: git/commit.md is git:commit.
        if (Path.GetFileName(file.Relative) != "SKILL.md")
        {
            var withoutExtension = file.Relative[..^".md".Length];
            return withoutExtension.Replace('/', ':');
        }

        if (file.Content.Text("name") is { } name && IsUsableName(name))
        {
            return name;
        }

        return Path.GetFileName(Path.GetDirectoryName(file.Path))!;
    }

    private static bool IsUsableName(string name) =>
        name.Length is > 0 and <= MaxNameLength && !name.Any(char.IsWhiteSpace);

    private static string ReadDescription(Definition file)
    {
        var description = file.Content.Text("description") ?? FirstLineAsTitle(file.Content.Body);
        return $"{description} {file.Content.Text("when_to_use")}".Trim();
    }

    private static string FirstLineAsTitle(string markdown) => markdown.Split('\n')[0].TrimStart('#', ' ');
}
