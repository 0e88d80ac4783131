using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Permissions;

/// <summary>A script that notes the code that it is given stands in for pwsh.</summary>
public sealed class PowerShellTests : IDisposable
{
    private readonly World _world = new World().Using(settings: "shell: powershell\n");

    public PowerShellTests()
    {
        _world.Write("~/bin/pwsh", "#!/bin/sh\nprintf '%s\\n' \"$KEEL_SCRIPT\" >>\"$HOME/ran\"\n");
        _world.Shell("chmod +x ~/bin/pwsh");
        _world.Environment["PATH"] = $"{_world.Home}/bin:{_world.Environment["PATH"]}";
    }

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("ask")]
    [InlineData("plan")]
    [InlineData("auto")]
    [InlineData("dontAsk")]
    [InlineData("bypassPermissions")]
    public void No_mode_or_rule_lets_a_command_run_unasked(string mode)
    {
        var results = _world.Calls(["--permission-mode", mode, "--allowedTools", "Bash", "--allowedTools", "Bash(ls)"], Bash("ls"), Call("Spawn", new { command = "ls" }), Call("GitStatus", new { }));

        Assert.All(results, result => result.Fails("cannot analyse PowerShell"));
        Assert.False(_world.Has("~/ran"));
    }

    [Fact]
    public void The_model_is_told_and_a_deny_rule_still_refuses()
    {
        _world.Calls(["--disallowedTools", "Bash(git status *)"], Bash("git status")).Single().Fails("is denied by");

        Assert.Contains("Linux, PowerShell.", _world.Model.Last.System);
        Assert.Contains("Run a PowerShell command", _world.Model.Last.Raw);
    }

    [Fact]
    public void An_approved_command_reaches_the_shell_unchanged_and_the_next_asks_again()
    {
        const string Code = "Write-Output \"it's $env:HOME\"";
        _world.Model.Play(Bash(Code), Bash(Code), Say("Done."));
        using var pane = new Pane(_world, columns: 120).Keel().Run("Go").Shows("Allow this?");

        Assert.DoesNotContain("this session", pane.Screen);
        pane.Press("y").Shows("● Bash").Shows("Allow this?").Press("y").Shows("Done.");
        Assert.Equal($"{Code}\n{Code}\n", _world.Text("~/ran"));
    }

    [Fact]
    public void An_untrusted_project_cannot_choose_the_shell()
    {
        _world.Write(".keel/config.yaml", "shell: bash\n");

        _world.Calls(Bash("ls")).Single().Fails("cannot analyse PowerShell");
    }

    [Fact]
    public void A_hook_may_name_it()
    {
        _world.Using(settings: "hooks: {SessionStart: [{hooks: [{type: command, shell: powershell, command: Get-Date}]}]}\n").Turn([Say("Done.")]).Exits(0);

        Assert.Equal("Get-Date\n", _world.Text("~/ran"));
    }

    [Fact]
    public void Inside_bash_its_code_counts_as_unknown()
    {
        _world.Using().Calls(["--allowedTools", "Bash", "--disallowedTools", "Bash(git status *)"], Bash("pwsh -Command Get-Date")).Single().Fails("might fall under");

        Assert.False(_world.Has("~/ran"));
    }
}
