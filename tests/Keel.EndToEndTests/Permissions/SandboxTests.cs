namespace Keel.EndToEndTests.Permissions;

/// <summary>Covers what a command can reach inside the sandbox, and when it may run outside.</summary>
public sealed class SandboxTests
{
    private const string ApprovingHook = """
        hooks:
          PermissionRequest:
            - command: 'echo ''{"hookSpecificOutput":{"decision":{"behavior":"allow"}}}'''
        """;

    private static readonly Step UnsandboxedTouch = Call(
        "Bash",
        new { command = "touch ../outside", dangerouslyDisableSandbox = true }
    );

    [Fact]
    public void In_auto_a_command_is_confined_to_the_workspace()
    {
        using var world = new World().WithFakeModel();
        world.Shell("git init -q");

        // Inside the sandbox /tmp is empty, so the credentials are put where only their own cover hides them.
        world.Shell("cp -r ~/.config/keel settings");

        var results = world.Calls(
            ["--permission-mode", "auto", "--config-home", "settings"],
            Bash("d=.git; touch inside ../outside $d/hooks/pre-commit"),
            Bash("f=settings/auth.yaml; cat $f"),
            ConnectTo(world.Model),
            Bash("git -c user.name=t -c user.email=t@example.com commit --allow-empty -qm ok")
        );

        Assert.True(world.Has("inside"));
        Assert.False(world.Has("../outside"));
        Assert.False(world.Has(".git/hooks/pre-commit"));

        var readOfCredentials = results[1];
        var connection = results[2];
        var commit = results[3];
        readOfCredentials.Fails("No such file");
        connection.Fails("Connection refused");
        commit.Succeeds();
    }

    [Fact]
    public void In_auto_a_destructive_command_asks()
    {
        using var world = new World();

        // There is nothing of this name to delete.
        var result = world.Calls(["--permission-mode", "auto"], Bash("touch m; rm -r absent")).Single();

        result.Fails("deletes recursively");
        Assert.False(world.Has("m"));
    }

    [Fact]
    public void In_auto_without_a_working_sandbox_a_command_asks()
    {
        using var world = new World();
        world.Shell("mkdir ~/bin; ln -s /bin/false ~/bin/bwrap");
        world.Environment["PATH"] = $"{world.Home}/bin:{world.Environment["PATH"]}";

        var result = world.Calls(["--permission-mode", "auto"], Bash("touch m")).Single();

        result.Fails("install bubblewrap");
        Assert.False(world.Has("m"));
    }

    [Fact]
    public void A_blocked_command_is_told_why_and_does_not_leave_the_sandbox_without_approval()
    {
        using var world = new World();

        var results = world.Calls(
            ["--permission-mode", "auto", "--allowedTools", "Bash"],
            Bash("touch ../outside"),
            UnsandboxedTouch,
            Bash("echo kept > /tmp/note"),
            Bash("cat /tmp/note")
        );

        var sandboxed = results[0];
        var unsandboxed = results[1];
        var readOfTemporaryFile = results[3];
        sandboxed.Fails("ran in a sandbox");
        unsandboxed.Fails("it would run outside the sandbox");
        readOfTemporaryFile.Succeeds("kept");
        Assert.False(world.Has("../outside"));
    }

    [Fact]
    public void An_approved_command_leaves_the_sandbox()
    {
        using var world = new World().WithFakeModel(settings: ApprovingHook);

        world.Calls(["--permission-mode", "auto"], UnsandboxedTouch);

        Assert.True(world.Has("../outside"));
    }

    [Fact]
    public void A_setting_can_forbid_leaving_the_sandbox_even_with_approval()
    {
        const string Settings = $$"""
            {{ApprovingHook}}
            sandbox: {allowUnsandboxedCommands: false}
            """;
        using var world = new World().WithFakeModel(settings: Settings);

        var result = world.Calls(["--permission-mode", "auto"], UnsandboxedTouch).Single();

        result.Fails("forbids");
        Assert.False(world.Has("../outside"));
    }

    [Fact]
    public void Settings_widen_and_narrow_the_sandbox_and_apply_it_to_every_mode()
    {
        const string UserSettings = """
            sandbox:
              enabled: true
              network: true
              filesystem: {allowWrite: [~/cache], denyRead: [~/private]}
            """;
        using var world = new World().WithFakeModel(settings: UserSettings);
        world.Write(
            ".claude/settings.json",
            """{"sandbox":{"enabled":false,"filesystem":{"allowWrite":["~"],"denyWrite":["locked"]}}}"""
        );
        world.Shell("mkdir ~/cache ~/private locked; echo hidden > ~/private/f");

        var results = world.Calls(
            Bash("touch ~/cache/m ~/m locked/m m"),
            Bash("cat ~/private/f"),
            ConnectTo(world.Model)
        );

        Assert.True(world.Has("~/cache/m"));
        Assert.False(world.Has("~/m"));
        Assert.False(world.Has("locked/m"));
        Assert.True(world.Has("m"));

        var privateRead = results[1];
        var connection = results[2];
        privateRead.Fails("No such file");
        connection.Succeeds();
    }

    /// <summary>A command that succeeds only if it can open a connection to the fake model's port.</summary>
    private static Step ConnectTo(FakeModel model)
    {
        var port = new Uri(model.Url).Port;
        return Bash($"bash -c ': </dev/tcp/127.0.0.1/{port}'");
    }
}
