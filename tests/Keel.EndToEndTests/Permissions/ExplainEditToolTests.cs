namespace Keel.EndToEndTests.Permissions;

/// <summary><c>keel permissions explain</c> knows an edit tool by its kind.</summary>
public sealed class ExplainEditToolTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("NotebookEdit")]
    [InlineData("GrepReplace")]
    [InlineData("ApplyPatch")]
    public void A_call_of_an_edit_tool_is_explained_as_a_write_to_its_path(string tool)
    {
        Assert.Equal("allow", VerdictOn($"{tool}(src/a.py)"));
        Assert.Equal("deny", VerdictOn($"{tool}(vendor/a.py)"));
    }

    [Fact]
    public void A_notebook_edit_without_a_path_is_judged_as_a_write_in_the_workspace()
    {
        var run = _world.Keel("permissions", "explain", "NotebookEdit").Exits(0);

        Assert.Contains("no rule allows writing", run.Output);
    }

    private string? VerdictOn(string call)
    {
        string[] flags = ["--permission-mode", "acceptEdits", "--disallowedTools", "Edit(vendor/**)"];
        var answer = _world.Keel(["permissions", "explain", call, "--json", .. flags]).Exits(0).Json();
        return (string?)answer["verdict"];
    }
}
