using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Permissions;

/// <summary>
/// A recursive search after <c>cd</c> into a folder that does not exist is judged as if its folder were unknown. The
/// commands are judged as text, through <c>keel permissions explain</c>. None is run.
/// </summary>
public sealed class MissingFolderTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("cd missing; grep -r x")]
    [InlineData("cd missing && rg x")]
    [InlineData("mkdir missing && cd missing && grep -r x")]
    [InlineData("cd notes.txt; grep -r x")]
    public void The_search_asks_under_a_read_rule_even_if_permissions_are_bypassed(string command)
    {
        _world.Write("notes.txt", "x");

        var answer = ExplainUnderReadRule(command);

        Assert.Equal("ask", (string?)answer["verdict"]);
        Assert.Contains("only known when it runs", answer.ToJsonString());
    }

    [Theory]
    [InlineData("cd missing; grep -r x")]
    [InlineData("cd missing && grep -r x")]
    [InlineData("cd $folder && grep -r x")]
    public void The_search_is_denied_if_it_would_reach_a_denied_file_from_the_workspace(string command)
    {
        _world.Write("secret.txt", "x");

        var answer = ExplainUnderReadRule(command);

        Assert.Equal("deny", (string?)answer["verdict"]);
    }

    [Fact]
    public void A_search_in_a_folder_that_exists_and_holds_no_denied_file_is_allowed()
    {
        _world.Write("secret.txt", "x");
        _world.Write("src/a.py", "x");

        var answer = ExplainUnderReadRule("cd src && grep -r x");

        Assert.Equal("allow", (string?)answer["verdict"]);
    }

    [Fact]
    public void The_search_is_allowed_without_a_read_rule()
    {
        var answer = Explain("cd missing; grep -r x");

        Assert.Equal("allow", (string?)answer["verdict"]);
    }

    private JsonNode ExplainUnderReadRule(string command) =>
        Explain(command, "--permission-mode", "bypassPermissions", "--disallowedTools", "Read(secret.txt)");

    private JsonNode Explain(string command, params string[] flags) =>
        _world.Keel(["permissions", "explain", $"Bash({command})", "--json", .. flags]).Exits(0).Json();
}
