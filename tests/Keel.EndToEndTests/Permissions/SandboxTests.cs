namespace Keel.EndToEndTests.Permissions;

public sealed class SandboxTests
{
    [Fact]
    public void In_auto_a_command_is_confined_to_the_workspace()
    {
        using var world = new World();
        world.Shell("git init -q");

        // Inside the sandbox /tmp is empty, so the credentials are put where only their own cover hides them.
        world.Using().Shell("cp -r ~/.config/keel settings");
        var results = world.Calls(
            ["--permission-mode", "auto", "--config-home", "settings"],
            Bash("d=.git; touch inside ../outside $d/hooks/pre-commit"),
            Bash("f=settings/auth.yaml; cat $f"),
            Bash($"bash -c ': </dev/tcp/127.0.0.1/{new Uri(world.Model.Url).Port}'"),
            Bash("git -c user.name=t -c user.email=t@example.com commit --allow-empty -qm ok")
        );

        Assert.Equal(
            (true, false, false),
            (world.Has("inside"), world.Has("../outside"), world.Has(".git/hooks/pre-commit"))
        );
        results[1].Fails("No such file");
        results[2].Fails("Connection refused");
        results[3].Succeeds();
    }

    [Fact]
    public void In_auto_a_destructive_command_asks()
    {
        using var world = new World();

        // There is nothing of this name to delete.
        world
            .Calls(["--permission-mode", "auto"], Bash("touch m; rm -r absent"))
            .Single()
            .Fails("deletes recursively");

        Assert.False(world.Has("m"));
    }

    [Fact]
    public void In_auto_without_a_working_sandbox_a_command_asks()
    {
        using var world = new World();
        world.Shell("mkdir ~/bin; ln -s /bin/false ~/bin/bwrap");
        world.Environment["PATH"] = $"{world.Home}/bin:{world.Environment["PATH"]}";

        world.Calls(["--permission-mode", "auto"], Bash("touch m")).Single().Fails("install bubblewrap");

        Assert.False(world.Has("m"));
    }

    [Fact]
    public void A_blocked_command_is_told_why_and_leaves_the_sandbox_only_with_approval()
    {
        using var world = new World();
        var outside = Call("Bash", new { command = "touch ../outside", dangerouslyDisableSandbox = true });

        var results = world.Calls(
            ["--permission-mode", "auto", "--allowedTools", "Bash"],
            Bash("touch ../outside"),
            outside,
            Bash("echo kept > /tmp/note"),
            Bash("cat /tmp/note")
        );

        results[0].Fails("ran in a sandbox");
        results[1].Fails("it would run outside the sandbox");
        results[3].Succeeds("kept");
        Assert.False(world.Has("../outside"));

        const string Approving =
            """hooks: {PermissionRequest: [{command: 'echo ''{"hookSpecificOutput":{"decision":{"behavior":"allow"}}}'''}]}""";
        world
            .Using(settings: $"{Approving}\nsandbox: {{allowUnsandboxedCommands: false}}")
            .Calls(["--permission-mode", "auto"], outside)
            .Single()
            .Fails("forbids");
        Assert.False(world.Has("../outside"));
        world.Using(settings: Approving).Calls(["--permission-mode", "auto"], outside);
        Assert.True(world.Has("../outside"));
    }

    [Fact]
    public void Settings_widen_and_narrow_the_sandbox_and_apply_it_to_every_mode()
    {
        using var world = new World().Using(
            settings: "sandbox: {enabled: true, network: true, filesystem: {allowWrite: [~/cache], denyRead: [~/private]}}"
        );
        world.Write(
            ".claude/settings.json",
            """{"sandbox":{"enabled":false,"filesystem":{"allowWrite":["~"],"denyWrite":["locked"]}}}"""
        );
        world.Shell("mkdir ~/cache ~/private locked; echo hidden > ~/private/f");

        var results = world.Calls(
            Bash("touch ~/cache/m ~/m locked/m m"),
            Bash("cat ~/private/f"),
            Bash($"bash -c ': </dev/tcp/127.0.0.1/{new Uri(world.Model.Url).Port}'")
        );

        Assert.Equal([true, false, false, true], new[] { "~/cache/m", "~/m", "locked/m", "m" }.Select(world.Has));
        results[1].Fails("No such file");
        results[2].Succeeds();
    }
}
