using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Permissions;

/// <summary>Covers PowerShell as the shell. Keel cannot analyse its code, so every command needs approval.</summary>
public sealed class PowerShellTests : IDisposable
{
    private const string CreateMarker = "touch ran";

    private readonly World _world = new World().WithPowerShell().WithFakeModel(settings: "shell: powershell\n");

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("ask")]
    [InlineData("plan")]
    [InlineData("auto")]
    [InlineData("dontAsk")]
    [InlineData("bypassPermissions")]
    public void No_mode_or_rule_lets_a_command_run_unasked(string mode)
    {
        var results = _world.Calls(
            ["--permission-mode", mode, "--allowedTools", "Bash", "--allowedTools", $"Bash({CreateMarker})"],
            Bash(CreateMarker),
            Bash("ls"),
            Call("Spawn", new { command = CreateMarker }),
            Call("GitStatus", new { })
        );

        Assert.All(results, result => result.Fails("cannot analyse PowerShell"));
        Assert.False(_world.Has("ran"));
    }

    [Fact]
    public void The_model_is_told_and_a_deny_rule_still_refuses()
    {
        var result = _world.Calls(["--disallowedTools", "Bash(git status *)"], Bash("git status")).Single();

        result.Fails("is denied by");
        Assert.Contains("Linux, PowerShell.", _world.Model.Last.System);
        Assert.Contains("Run a PowerShell command", _world.Model.Last.Raw);
    }

    [Fact]
    public void An_approved_command_reaches_the_shell_unchanged_and_the_next_asks_again()
    {
        const string Code = "Add-Content ran \"it's $env:HOME$env:KEEL_SCRIPT\"";
        _world.Model.Play(Bash(Code), Bash(Code), Say("Done."));
        using var pane = new Pane(_world, columns: 120).StartKeel();

        pane.Run("Go").Shows("Allow this?");
        Assert.DoesNotContain("this session", pane.Screen);

        pane.Press("y").Shows("● Bash").Shows("Allow this?");
        pane.Press("y").Shows("Done.");
        Assert.Equal($"it's {_world.Home}\nit's {_world.Home}\n", _world.Text("ran"));
    }

    [Theory]
    [InlineData("'café ✓' # a comment", false, "café ✓")]
    [InlineData("[pscustomobject]@{ Colour = 'blue' }", false, "Colour\n------\nblue")]
    [InlineData("sh -c 'exit 7'", true, "xit code 7")]
    [InlineData("sh -c 'exit 7'; 'recovered'", false, "recovered")]
    [InlineData("Get-Item missing", true, "Cannot find path")]
    [InlineData("throw 'broken'", true, "broken")]
    [InlineData("$unfinished =", true, "line:1 char:14")]
    public void The_model_gets_the_output_as_plain_text_and_learns_of_a_failure(
        string code,
        bool fails,
        string expected
    )
    {
        _world.Model.Play(Bash(code), Say("Done."));
        using var pane = new Pane(_world, columns: 120).StartKeel();

        pane.Run("Go").Shows("Allow this?");
        pane.Press("y").Shows("Done.");

        var result = _world.Model.Last.Results.Single();
        Assert.Contains(expected, result.Text);
        Assert.DoesNotContain('\e', result.Text);
        Assert.Equal(fails, result.IsError);
    }

    [Fact]
    public void An_untrusted_project_cannot_choose_the_shell()
    {
        _world.Write(".keel/config.yaml", "shell: bash\n");

        var result = _world.Calls(Bash("ls")).Single();

        result.Fails("cannot analyse PowerShell");
    }

    [Theory]
    [InlineData("$input")]
    [InlineData("$input -join ''")]
    [InlineData("[Console]::In.ReadToEnd()")]
    [InlineData("($input = [Console]::In.ReadToEnd())")]
    [InlineData("cat")]
    public void A_hook_that_names_it_reads_its_input_and_can_object(string input)
    {
        // As on Windows, the system's code page is not UTF-8.
        _world.Environment["LANG"] = "en_US.ISO-8859-1";
        var hook = $"[Console]::Error.WriteLine('Not ' + ({input} | ConvertFrom-Json).tool_input.command); exit 2";
        _world.WithFakeModel(
            settings: $"""
            hooks:
              PreToolUse:
                - shell: powershell
                  command: |
                    {hook}

            """
        );

        var result = _world.Calls(Bash("touch café")).Single();

        result.Fails("Not touch café");
    }

    [Fact]
    public void Inside_bash_its_code_counts_as_unknown()
    {
        // Without the shell setting, commands run in bash.
        _world.WithFakeModel();
        string[] flags = ["--allowedTools", "Bash", "--disallowedTools", "Bash(git status *)"];

        var result = _world.Calls(flags, Bash("pwsh -Command New-Item ran")).Single();

        result.Fails("might fall under");
        Assert.False(_world.Has("ran"));
    }
}
