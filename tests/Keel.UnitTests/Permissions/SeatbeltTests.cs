using System.Text.RegularExpressions;
using Keel.Permissions.Sandboxing;

namespace Keel.UnitTests.Permissions;

public sealed class SeatbeltTests
{
    private static readonly SandboxPolicy Policy = new(
        ["/w"],
        ["/w/.git"],
        ["/w/.git/hooks", "/w/a/b/locked"],
        ["/h/.ssh", "/w/keys"],
        "/cache/tmp",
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
        var arguments = Seatbelt.Arguments(Policy);
        var values = arguments[2..^1]
            .Select(argument => argument[2..].Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);

        var last = Regex
            .Matches(
                arguments[1],
                @"^\((allow|deny) ([a-z* -]+?)(?: \((subpath|literal) \(param ""(\w+)""\)\))?\)$",
                RegexOptions.Multiline
            )
            .Last(rule =>
                rule.Groups[2]
                    .Value.Split(' ')
                    .Any(name => name == "default" || operation.StartsWith(name.TrimEnd('*')))
                && (
                    values.GetValueOrDefault(rule.Groups[4].Value) is not { } subject
                    || path == subject
                    || (rule.Groups[3].Value == "subpath" && path.StartsWith($"{subject}/"))
                )
            );

        Assert.Equal(isAllowed, last.Groups[1].Value == "allow");
    }

    [Fact]
    public void No_path_changes_the_profile() =>
        Property.ForAll(Property.TextOf(6, "\"", ")", "(allow default)", "\\", "\n", "=", " "), name =>
        {
            var arguments = Seatbelt.Arguments(Policy with { Writable = ["/w", $"/x{name}"] });

            Assert.Equal(Seatbelt.Arguments(Policy with { Writable = ["/w", "/x"] })[1], arguments[1]);
            Assert.Contains($"-DP1=/x{name}", arguments);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Addresses_are_open_only_with_the_network(bool hasNetwork)
    {
        var profile = Seatbelt.Arguments(Policy with { HasNetwork = hasNetwork })[1];

        Assert.Equal(hasNetwork, profile.Contains("(remote ip"));
        Assert.Equal(profile.Count(c => c == '('), profile.Count(c => c == ')'));
    }
}
