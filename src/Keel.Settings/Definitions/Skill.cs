using Keel.Platform.Text;
using Keel.Settings.Sections;

namespace Keel.Settings.Definitions;

/// <summary>A skill or a command. They differ only in where their files lie.</summary>
/// <param name="Grants">Rules that allow calls for the rest of the turn.</param>
public sealed record Skill(string Name, string Description, Definition File, IReadOnlyList<string> Grants)
{
    private const int MaxDescription = 1536;

    public string Folder => Path.GetDirectoryName(File.Path)!;

    public string? ArgumentHint => File.Content.Text("argument-hint");

    public bool IsForModel =>
        File.Content.Flag("disable-model-invocation") != true && File.Content.Text("description") is not null;

    public bool IsForUser => File.Content.Flag("user-invocable") != false;

    /// <summary>The subagent that carries it out, if it does not run in the conversation.</summary>
    public string? Agent =>
        File.Content.Text("context") == "fork" ? File.Content.Text("agent") ?? AgentDefinition.General : null;

    /// <summary>Of two with one name, the project's stands over the user's, and a skill over a command.</summary>
    public static List<Skill> Load(Configuration configuration, Action<string> warn)
    {
        List<Definition> files =
        [
            .. configuration
                .Definitions.Read("commands", warn)
                .Concat(configuration.Definitions.Read("skills", warn))
                .OrderBy(file => file.IsProject),
        ];
        DefinitionFiles.WarnOfUnsupported(
            files,
            "skills and commands",
            ["hooks", "effort", "paths", "shell", "background", "disallowed-tools"],
            warn
        );
        DefinitionFiles.WarnOfUnsupported(
            files.Where(file => file.Content.Text("context") != "fork"),
            "skills and commands that are not forked",
            ["model"],
            warn
        );
        return
        [
            .. files
                .Select(file => Read(file, configuration.Trust.IsTrusted))
                .Reverse()
                .DistinctBy(skill => skill.Name)
                .OrderBy(skill => skill.Name, StringComparer.Ordinal),
        ];
    }

    internal static IEnumerable<string> GrantsOf(Definition file) =>
        (file.Content.List("allowed-tools") ?? []).SelectMany(RuleText.Split);

    private static Skill Read(Definition file, bool isTrusted)
    {
        var name =
            Path.GetFileName(file.Relative) != "SKILL.md" ? file.Relative[..^".md".Length].Replace('/', ':')
            : file.Content.Text("name") is { Length: > 0 and <= 64 } own && !own.Any(char.IsWhiteSpace) ? own
            : Path.GetFileName(Path.GetDirectoryName(file.Path))!;
        var description =
            $"{file.Content.Text("description") ?? file.Content.Body.Split('\n')[0].TrimStart('#', ' ')} {file.Content.Text("when_to_use")}".Trim();
        return new Skill(
            SafeText.OneLine(name).Replace(' ', '-'),
            SafeText.OneLine(description, MaxDescription),
            file,
            file.IsProject && !isTrusted ? [] : [.. GrantsOf(file)]
        );
    }
}
