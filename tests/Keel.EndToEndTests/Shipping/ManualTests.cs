using System.Text.RegularExpressions;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Shipping;

/// <summary>Holds the manual to the product.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages =
    [
        .. ((string[])["", "docs"])
            .Select(Repository.PathOf)
            .Concat(Directory.GetDirectories(Repository.PathOf("clients")))
            .SelectMany(folder => Directory.GetFiles(folder, "*.md")),
    ];

    [Fact]
    public void The_command_reference_is_what_the_binary_prints()
    {
        using var world = new World();

        Assert.Equal(
            File.ReadAllText(Repository.PathOf("docs/commands.md")),
            world.Keel("help", "--markdown").Exits(0).Output
        );
    }

    [Fact]
    public void Every_example_of_configuration_loads_and_fits_the_schema()
    {
        // A block that is some other file names that file after its language.
        var examples = Pages
            .SelectMany(page =>
                Regex.Matches(
                    File.ReadAllText(page),
                    "^```yaml\n(.*?)^```",
                    RegexOptions.Multiline | RegexOptions.Singleline
                )
            )
            .Select(match => match.Groups[1].Value)
            .ToList();
        using var world = new World();

        Assert.True(examples.Count >= 10);
        foreach (var example in examples)
        {
            world.Write("~/.config/keel/config.yaml", example);
            world.Keel("permissions", "explain", "Bash(ls)").Exits(0);
        }

        Assert.Equal(
            [.. examples.Select(_ => true), false, false],
            Fit(world, [.. examples, "modle: a/b", "providers: {a: {type: soap}}"])
        );
    }

    [Fact]
    public void The_schema_has_the_keys_that_the_code_reads_and_no_others()
    {
        var code = string.Concat(
            Directory
                .GetFiles(Repository.PathOf("src/Keel.Settings"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText)
        );
        var known = KeysIn(
                System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Repository.PathOf("docs/config.schema.json")))
            )
            .ToHashSet();
        var read = Regex
            .Matches(code, @"(?:\.Section|\.Allowing)\(\s*\[?([^()]*)|string\[\] \w*Keys =\s*\[([^;]*)")
            .SelectMany(list => Regex.Matches(list.Value, "\"(\\w+)\""))
            .Select(key => key.Groups[1].Value);

        Assert.Equal("", string.Join(' ', read.Except(known)));
        Assert.Equal(
            "",
            string.Join(' ', known.Where(key => !Regex.IsMatch(code, $@"""{key}""|HookEvent \{{[^}}]*\b{key}\b")))
        );

        static IEnumerable<string> KeysIn(System.Text.Json.Nodes.JsonNode? node) =>
            node is not System.Text.Json.Nodes.JsonObject members
                ? []
                : members.SelectMany(member =>
                    KeysIn(member.Value)
                        .Concat(member.Key == "properties" ? member.Value!.AsObject().Select(named => named.Key) : [])
                );
    }

    [Fact]
    public void Every_link_leads_somewhere_and_the_first_page_leads_to_all()
    {
        var links = Pages
            .SelectMany(
                page => Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)"),
                (page, link) =>
                    (
                        From: page,
                        To: link.Groups[1].Value is ""
                            ? page
                            : Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!),
                        Heading: link.Groups[2].Value
                    )
            )
            .ToList();

        Assert.DoesNotContain(links, link =>
            !Path.Exists(link.To)
            || (
                link.Heading is not ""
                && !File.ReadLines(link.To)
                    .Any(line =>
                        line.StartsWith('#')
                        && Regex.Replace(line.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-')
                            == link.Heading
                    )
            )
        );
        Assert.Empty(
            Directory
                .GetFiles(Repository.PathOf("docs"), "*.md")
                .Except(links.Where(link => link.From == Repository.PathOf("README.md")).Select(link => link.To))
        );
    }

    private static bool[] Fit(World world, string[] files) =>
        System.Text.Json.JsonSerializer.Deserialize<bool[]>(
            world
                .WithRealServers()
                .Start(
                    "/usr/bin/env",
                    [
                        "node",
                        Repository.PathOf("tests/Keel.EndToEndTests/Shipping/schema-check.mjs"),
                        Repository.PathOf("docs/config.schema.json"),
                        .. files,
                    ]
                )
                .Finish()
                .Exits(0)
                .Output
        )!;
}
