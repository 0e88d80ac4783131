using System.Text.RegularExpressions;
using Keel.Permissions.Sandboxing;

namespace Keel.UnitTests.Permissions;

/// <summary>Checks the profile for macOS as text, by applying its rules the way that Seatbelt would.</summary>
public sealed class SeatbeltTests
{
    // A rule on a line of its own, with either no filter or one path parameter.
    private const string RulePattern =
        @"^\((?<action>allow|deny) (?<operations>[a-z* -]+?)"
        + @"(?: \((?<filter>subpath|literal) \(param ""(?<parameter>\w+)""\)\))?\)$";

    private static readonly SandboxPolicy Policy = new(
        Writable: ["/w"],
        Pinned: ["/w/.git"],
        ReadOnly: ["/w/.git/hooks", "/w/a/b/locked"],
        Hidden: ["/h/.ssh", "/w/keys"],
        Temporary: "/cache/tmp",
        HasNetwork: false
    );

    [Theory]
    [InlineData("file-write-data", "/w/src/a", true)]
    [InlineData("file-write-data", "/w/.git/index", true)]
    [InlineData("file-write-data", "/cache/tmp/a", true)]
    [InlineData("file-write-data", "/w2/a", false)]
    [InlineData("file-write-data", "/w/.git/hooks/pre-commit", false)]
    [InlineData("file-write-data", "/w/keys/a", false)]
    [InlineData("file-write-unlink", "/w/a/other", true)]
    [InlineData("file-write-unlink", "/w/.git", false)]
    [InlineData("file-write-unlink", "/w/a", false)]
    [InlineData("file-read-data", "/usr/bin/git", true)]
    [InlineData("file-read-data", "/h/.ssh/id", false)]
    [InlineData("network-outbound", "/w/test.sock", true)]
    [InlineData("network-outbound", "/private/var/run/docker.sock", false)]
    public void The_last_rule_that_matches_gives_the_policy(string operation, string path, bool isAllowed)
    {
        var rules = ReadRules(Seatbelt.Arguments(Policy));

        var lastMatching = rules.Last(rule => rule.CoversOperation(operation) && rule.CoversPath(path));

        Assert.Equal(isAllowed, lastMatching.Allows);
    }

    [Fact]
    public void No_path_changes_the_profile()
    {
        var plainProfile = ProfileOf(Seatbelt.Arguments(Policy with { Writable = ["/w", "/x"] }));
        var hostileNames = Property.TextOf(most: 6, "\"", ")", "(allow default)", "\\", "\n", "=", " ");

        Property.ForAll(hostileNames, name =>
        {
            var arguments = Seatbelt.Arguments(Policy with { Writable = ["/w", $"/x{name}"] });

            Assert.Equal(plainProfile, ProfileOf(arguments));
            Assert.Contains($"-DP1=/x{name}", arguments);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Addresses_are_open_only_with_the_network(bool hasNetwork)
    {
        var profile = ProfileOf(Seatbelt.Arguments(Policy with { HasNetwork = hasNetwork }));

        Assert.Equal(hasNetwork, profile.Contains("(remote ip"));
        Assert.Equal(profile.Count(character => character == '('), profile.Count(character => character == ')'));
    }

    // The arguments are: -p PROFILE -DNAME=PATH... --
    private static string ProfileOf(List<string> arguments) => arguments[1];

    private static List<ProfileRule> ReadRules(List<string> arguments)
    {
        var definitions = arguments[2..^1].Select(argument => argument["-D".Length..].Split('=', 2));
        var pathsByParameter = definitions.ToDictionary(pair => pair[0], pair => pair[1]);

        List<ProfileRule> rules = [];
        foreach (Match match in Regex.Matches(ProfileOf(arguments), RulePattern, RegexOptions.Multiline))
        {
            var rule = new ProfileRule(
                Allows: match.Groups["action"].Value == "allow",
                Operations: match.Groups["operations"].Value.Split(' '),
                Path: pathsByParameter.GetValueOrDefault(match.Groups["parameter"].Value),
                CoversSubpaths: match.Groups["filter"].Value == "subpath"
            );
            rules.Add(rule);
        }

        return rules;
    }

    /// <param name="Path">Null for a rule that covers every path.</param>
    private sealed record ProfileRule(bool Allows, string[] Operations, string? Path, bool CoversSubpaths)
    {
        public bool CoversOperation(string operation) =>
            Operations.Any(name => name == "default" || operation.StartsWith(name.TrimEnd('*')));

        public bool CoversPath(string path) =>
            Path is null || path == Path || (CoversSubpaths && path.StartsWith($"{Path}/"));
    }
}
