using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Shipping;

/// <summary>Checks that the manual agrees with the product.</summary>
public sealed class ManualTests
{
    private static readonly string SchemaFile = Repository.PathOf("docs/config.schema.json");

    [Fact]
    public void The_command_reference_is_what_the_binary_prints()
    {
        using var world = new World();

        var printed = world.Keel("help", "--markdown").Exits(0).Output;

        Assert.Equal(File.ReadAllText(Repository.PathOf("docs/commands.md")), printed);
    }

    [Fact]
    public void Every_example_of_configuration_loads_and_fits_the_schema()
    {
        using var world = new World();
        var examples = AllPages().SelectMany(ConfigurationExamplesIn).ToList();
        Assert.True(examples.Count >= 10);

        foreach (var example in examples)
        {
            world.Write("~/.config/keel/config.yaml", example);
            world.Keel("permissions", "explain", "Bash(ls)").Exits(0);
        }

        Assert.Equal(examples.Select(_ => true), FitSchema(world, examples));
    }

    [Fact]
    public void The_schema_refuses_an_unknown_key_and_an_unknown_value()
    {
        using var world = new World();

        Assert.Equal([false, false], FitSchema(world, ["modle: a/b", "providers: {a: {type: soap}}"]));
    }

    [Fact]
    public void The_schema_has_the_keys_that_the_code_reads_and_no_others()
    {
        var sourceFiles = Directory.GetFiles(
            Repository.PathOf("src/Keel.Settings"),
            "*.cs",
            SearchOption.AllDirectories
        );
        var code = string.Concat(sourceFiles.Select(File.ReadAllText));
        var schemaKeys = KeysInSchema(JsonNode.Parse(File.ReadAllText(SchemaFile))).ToHashSet();

        var missingFromSchema = KeysAllowedBy(code).Except(schemaKeys);
        var missingFromCode = schemaKeys.Where(key => !MentionsKey(code, key));

        Assert.Empty(missingFromSchema);
        Assert.Empty(missingFromCode);
    }

    [Fact]
    public void Every_link_leads_somewhere()
    {
        var links = AllPages().SelectMany(LinksIn);

        Assert.DoesNotContain(links, IsBroken);
    }

    [Fact]
    public void The_first_page_leads_to_all_the_others()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");
        var linkedFiles = LinksIn(Repository.PathOf("README.md")).Select(link => link.File);

        Assert.Empty(pages.Except(linkedFiles));
    }

    private static IEnumerable<string> AllPages()
    {
        var clients = Directory.GetDirectories(Repository.PathOf("clients"));
        string[] folders = [Repository.PathOf(""), Repository.PathOf("docs"), .. clients];
        return folders.SelectMany(folder => Directory.GetFiles(folder, "*.md"));
    }

    /// <summary>A block of YAML that is not configuration names its file after the language, and is left out.</summary>
    private static IEnumerable<string> ConfigurationExamplesIn(string page)
    {
        const string YamlBlock = "^```yaml\n(?<content>.*?)^```";
        var blocks = Regex.Matches(File.ReadAllText(page), YamlBlock, RegexOptions.Multiline | RegexOptions.Singleline);
        return blocks.Select(block => block.Groups["content"].Value);
    }

    /// <returns>For each text, whether it fits the schema.</returns>
    private static bool[] FitSchema(World world, List<string> texts)
    {
        var script = Repository.PathOf("tests/Keel.EndToEndTests/Shipping/schema-check.mjs");
        var check = world.WithRealServers().Start("/usr/bin/env", ["node", script, SchemaFile, .. texts]).Finish();
        return JsonSerializer.Deserialize<bool[]>(check.Exits(0).Output)!;
    }

    /// <summary>The names in every <c>properties</c> object, at any depth.</summary>
    private static List<string> KeysInSchema(JsonNode? node)
    {
        List<string> keys = [];
        if (node is not JsonObject members)
        {
            return keys;
        }

        if (members["properties"] is JsonObject properties)
        {
            keys.AddRange(properties.Select(property => property.Key));
        }

        keys.AddRange(members.SelectMany(member => KeysInSchema(member.Value)));
        return keys;
    }

    /// <summary>
    /// The strings in calls of <c>Section</c> and <c>RequireOnlyKeys</c>, and in arrays named <c>...Keys</c>.
    /// </summary>
    private static IEnumerable<string> KeysAllowedBy(string code)
    {
        const string CallArguments = @"(?:\.Section|\.RequireOnlyKeys)\([^()]*";
        const string ArrayOfKeys = @"string\[\] \w*Keys =\s*\[[^;]*";

        var lists = Regex.Matches(code, $"{CallArguments}|{ArrayOfKeys}");
        var literals = lists.SelectMany(list => Regex.Matches(list.Value, "\"(?<key>\\w+)\""));
        return literals.Select(literal => literal.Groups["key"].Value);
    }

    /// <summary>The keys under <c>hooks</c> are not strings in the code, but members of an enum.</summary>
    private static bool MentionsKey(string code, string key) =>
        code.Contains($"\"{key}\"") || Regex.IsMatch(code, $@"enum HookEvent\s*\{{[^}}]*\b{key}\b");

    /// <summary>The links to files in this repository.</summary>
    private static IEnumerable<Link> LinksIn(string page)
    {
        const string LocalLink = @"\]\((?!https?:)(?<path>[^)#]*)(?:#(?<anchor>[^)]+))?\)";
        foreach (Match match in Regex.Matches(File.ReadAllText(page), LocalLink))
        {
            var path = match.Groups["path"].Value;
            var file = path.Length == 0 ? page : Path.GetFullPath(path, Path.GetDirectoryName(page)!);
            yield return new Link(page, file, match.Groups["anchor"].Value);
        }
    }

    private static bool IsBroken(Link link)
    {
        if (!Path.Exists(link.File))
        {
            return true;
        }

        if (link.Anchor.Length == 0)
        {
            return false;
        }

        var headings = File.ReadLines(link.File).Where(line => line.StartsWith('#'));
        return !headings.Select(AnchorOf).Contains(link.Anchor);
    }

    /// <summary>
    /// GitHub makes a heading's anchor by dropping its punctuation and joining its words with dashes.
    /// </summary>
    private static string AnchorOf(string heading)
    {
        var words = Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "");
        return words.Trim().Replace(' ', '-');
    }

    /// <param name="Anchor">What follows the "#", or nothing.</param>
    private sealed record Link(string Page, string File, string Anchor);
}
