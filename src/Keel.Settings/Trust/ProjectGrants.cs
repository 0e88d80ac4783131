using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Definitions;

namespace Keel.Settings.Trust;

/// <summary>
/// Lists everything that trusting a project would enable, with one line of text for each grant. The same lines are
/// shown to the user and stored in the trust record. Changing their wording would therefore force users to trust their
/// projects again.
/// </summary>
/// <param name="Folder">The root of the project.</param>
/// <param name="OriginalCheckout">
/// If the project is in a worktree that Keel made, the same project in the checkout that the worktree came from.
/// </param>
/// <param name="Settings">
/// The project's settings that need trust, keyed by full names such as <c>permissions.allow</c>.
/// </param>
internal sealed record ProjectGrants(
    string Folder,
    string? OriginalCheckout,
    GitRepository? Repository,
    List<DataEntry> Settings,
    string ClaudeHome
)
{
    // These limit the work that an untrusted repository can cause at start-up.
    private const int MaxRuleFiles = 1000;
    private const int MaxRuleFolderDepth = 8;

    public string RulesFolder => Path.Join(Folder, ".keel/rules");

    public static string DescribeGitProgram(string program) => $"git: {program}";

    /// <summary>Returns one line for each grant, reading the project's files afresh.</summary>
    public List<string> Describe()
    {
        List<string> lines = [];
        lines.AddRange(Settings.Select(DescribeSetting));
        lines.AddRange(DescribeFile(".mcp.json"));
        lines.AddRange(DescribeSkillGrants());
        foreach (var file in FindRuleFiles())
        {
            lines.AddRange(DescribeFile(Paths.Display(Folder, file)));
        }

        if (Repository?.FindProgramSettings() is { } programs)
        {
            lines.AddRange(programs.Select(DescribeGitProgram));
        }

        return lines;
    }

    /// <summary>Formats a value as one line, so that reformatting its file does not change the grant.</summary>
    private static string FormatValue(DataNode? node) =>
        node switch
        {
            DataScalar scalar => JsonWriting.Quote(scalar.Text),
            DataList list => "[" + string.Join(", ", list.Items.Select(FormatValue)) + "]",
            DataMap map => "{" + string.Join(", ", map.Entries.Select(FormatEntry)) + "}",
            _ => "null",
        };

    private static string FormatEntry(DataEntry entry) => $"{JsonWriting.Quote(entry.Key)}: {FormatValue(entry.Value)}";

    private string DescribeSetting(DataEntry setting)
    {
        // A relative name makes the line the same in a worktree as in its original checkout.
        var file = setting.Origin.Source;
        var relativeName = Paths.Below(Folder, file) ?? Paths.Display(OriginalCheckout ?? Folder, file);
        return $"{relativeName}: {setting.Key}: {FormatValue(setting.Value)}";
    }

    /// <summary>Returns one line with the whole content of a file, or none if the file grants nothing.</summary>
    private string[] DescribeFile(string relativeName)
    {
        try
        {
            var content = DataFile.ReadMap(Path.Join(Folder, relativeName));
            if (content.Entries.Count == 0)
            {
                return [];
            }

            return [$"{relativeName}: {FormatValue(content)}"];
        }
        catch (UsageException)
        {
            // A file that cannot be read grants nothing.
            return [];
        }
    }

    private IEnumerable<string> DescribeSkillGrants()
    {
        // Whatever is wrong with these files is reported when the skills are loaded for use.
        var definitions = new DefinitionFiles(Folder, userFolders: []);
        var commands = definitions.Read("commands", warn: _ => { });
        var skills = definitions.Read("skills", warn: _ => { });

        // In the home folder, the project's .claude is the user's own and needs no trust.
        var projectFiles = commands.Concat(skills).Where(file => !Paths.IsWithin(ClaudeHome, file.Path));
        var rules = projectFiles.SelectMany(Skill.GrantsOf).Distinct().Order(StringComparer.Ordinal);
        return rules.Select(rule => $"a skill or command, while it runs, allows {rule}");
    }

    private IEnumerable<string> FindRuleFiles()
    {
        if (!Directory.Exists(RulesFolder))
        {
            return [];
        }

        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = MaxRuleFolderDepth };
        return Directory
            .EnumerateFiles(RulesFolder, "*", options)
            .Where(file => Path.GetExtension(file) is ".yaml" or ".yml")
            .Take(MaxRuleFiles)
            .Order(StringComparer.Ordinal);
    }
}
