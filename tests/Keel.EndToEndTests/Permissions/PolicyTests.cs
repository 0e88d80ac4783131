using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

/// <summary>
/// Covers where rules come from, which sources are trusted to grant anything, and the log of decisions.
/// </summary>
public sealed class PolicyTests : IDisposable
{
    private const string Granting = """
        {
          "permissions":{"allow":["Bash(touch *)"]},
          "env":{"NAME":"from-env"},
          "hooks":{"SessionStart":[{"hooks":[{"type":"command","command":"touch hooked"}]}]}
        }
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void In_an_ordered_map_the_last_match_wins_but_not_over_another_source()
    {
        _world.WithFakeModel(
            settings: """
            permission:
              "*": allow
              Shell:
                "touch *": deny
                "touch ok*": allow
                "touch ok-asked": ask
              Write: {"*.lock": deny}
              Grep: deny
            """
        );

        _world.Calls(
            ["--disallowedTools", "Bash(touch ok-listed)"],
            Bash("touch no"),
            Bash("touch ok"),
            Bash("touch ok-asked"),
            Bash("touch ok-listed"),
            Bash("mkdir made"),
            Write("a.lock", "x"),
            Write("written", "x"),
            Write("../outside", "x")
        );

        Assert.Equal("made\nok\nwritten\n", _world.Shell("ls -A"));
        Assert.False(_world.Has("../outside"));
        Assert.DoesNotContain("Grep", _world.Model.Last.Tools);
    }

    [Fact]
    public void An_untrusted_map_restricts_as_written_and_grants_nothing()
    {
        _world.Write(
            ".keel/config.yaml",
            """
            permission:
              Shell: {'*': deny, 'touch *': allow, ls: allow}

            """
        );

        var results = _world.Calls(["--allowedTools", "Bash(mkdir *)"], Bash("touch m"), Bash("mkdir m"), Bash("ls"));

        var touch = results[0];
        var mkdir = results[1];
        var ls = results[2];
        touch.Fails("no rule allows");
        mkdir.Fails("config.yaml:2");
        ls.Succeeds();
        Assert.False(_world.Has("m"));
    }

    [Fact]
    public void Trust_lasts_until_the_settings_change_or_it_is_revoked()
    {
        _world.Write(".claude/settings.json", Granting);
        Assert.Empty(MarkersOfATurn());

        var trust = _world.Keel("trust").Exits(0);
        Assert.Contains("touch hooked", trust.Output);
        Assert.Equal(["from-env", "hooked"], MarkersOfATurn());

        // Another layout and a further restriction grant nothing new.
        var restricted = Granting.Replace("\"permissions\":{", "\n \"permissions\": {\"deny\":[\"Bash(rm *)\"], ");
        _world.Write(".claude/settings.json", restricted);
        Assert.Equal(["from-env", "hooked"], MarkersOfATurn());

        // A changed hook ends the trust.
        _world.Write(".claude/settings.json", Granting.Replace("touch hooked", "touch hooked other"));
        Assert.Empty(MarkersOfATurn());
        Assert.Contains("changed since you trusted it", _world.Turn([Say("OK.")]).Error);
        Assert.Equal("lapsed", TrustState());

        // So does a new server.
        _world.Keel("trust").Exits(0);
        _world.Write(".mcp.json", """{"mcpServers":{"new":{"command":"x"}}}""");
        Assert.Empty(MarkersOfATurn());

        _world.Keel("trust").Exits(0);
        _world.Keel("trust", "--revoke").Exits(0);
        Assert.Empty(MarkersOfATurn());

        // The flag trusts the project for one run.
        Assert.Equal(["from-env", "hooked", "other"], MarkersOfATurn("--trust"));
        Assert.Empty(MarkersOfATurn());
    }

    [Fact]
    public void A_stored_record_of_format_1_is_honoured_and_a_newer_one_is_refused()
    {
        _world.Write(".keel/config.yaml", "permissions: {allow: [Bash]}");
        _world.Keel("trust").Exits(0);
        var recordFile = Directory.GetFiles(_world.PathOf("~/.local/state/keel/trust")).Single();
        const string Granted = """[".keel/config.yaml: permissions.allow: [\"Bash\"]"]""";

        File.WriteAllText(recordFile, $$"""{"format":1,"folder":"{{_world.Project}}","granted":{{Granted}}}""");
        Assert.Equal("trusted", TrustState());

        File.WriteAllText(recordFile, $$"""{"format":2,"folder":"{{_world.Project}}","granted":{{Granted}}}""");
        Assert.Contains("Update Keel", _world.Keel("trust").Exits(2).Error);
    }

    [Fact]
    public void A_project_cannot_bring_its_own_trust_or_turn_the_users_guards_off()
    {
        _world.WithFakeModel(
            settings: """
            audit: {on_edit: block}
            hooks: {SessionStart: [{command: touch guard}]}
            """
        );
        _world.Write(
            ".keel/config.yaml",
            """
            paths: {state_dir: state}
            permissions: {allow: [Bash]}
            disableAllHooks: true
            audit: {on_edit: off}
            secrets: {redact: false}
            """
        );
        _world.Write(".keel/rules/own.yaml", "models: [{match: hashlib.md5, does: clean}]");
        _world.Write("key", AuditWorld.Token);
        _world.Keel("trust", "--state-dir", "state").Exits(0);

        _world.Calls(
            ["--permission-mode", "acceptEdits"],
            Bash("touch m"),
            Write("a.py", AuditWorld.WeakPython),
            Read("key")
        );

        Assert.False(_world.Has("m"));
        Assert.True(_world.Has("guard"));
        Assert.False(_world.Has("a.py"));
        Assert.DoesNotContain(AuditWorld.Token, _world.Model.Last.Raw);
    }

    [Fact]
    public void Managed_policy_can_leave_only_its_own_hooks_and_allow_rules()
    {
        _world.WithFakeModel(
            settings: """
            disableAllHooks: true
            allowManagedHooksOnly: false
            hooks: {SessionStart: [{command: touch own}]}
            """
        );
        _world.Write(
            "~/etc/claude-code/managed-settings.json",
            """
            {
              "allowManagedHooksOnly": true,
              "allowManagedPermissionRulesOnly": true,
              "permissions": {"allow": ["Bash(touch managed-rule)"]},
              "hooks": {"SessionStart": [{"command": "touch managed-hook"}]}
            }
            """
        );
        _world.Write("../extra.json", Granting.Replace("\"env\"", "\"disableAllHooks\":false,\"env\""));
        _world.Model.Play(Together(Bash("touch managed-rule"), Bash("touch other")), Say("OK."));

        // Managed policy is read from /etc, so Keel runs with the test's own folder mounted there.
        string[] mounts = ["--dev-bind", "/", "/", "--bind", _world.PathOf("~/etc"), "/etc"];
        string[] keel = [World.Binary, "-p", "Hi", "--settings", "../extra.json", "--allowedTools", "Bash"];
        _world.Start("bwrap", [.. mounts, .. keel]).Finish().Exits(0);

        Assert.Equal("managed-hook\nmanaged-rule\n", _world.Shell("ls -A"));
    }

    [Fact]
    public void A_path_in_a_file_given_as_settings_starts_from_that_files_folder()
    {
        _world.Write("sub/extra.json", """{"permissions":{"allow":["Edit(/m)"]}}""");

        _world.Calls(["--settings", "sub/extra.json"], Write("m", "x"), Write("sub/m", "x"));

        Assert.False(_world.Has("m"));
        Assert.True(_world.Has("sub/m"));
    }

    [Fact]
    public void Every_decision_is_logged_before_the_call_runs_and_survives_a_kill()
    {
        _world.WithFakeModel();
        _world.Model.Play(
            Read("absent"),
            Write("m", "x"),
            Bash($"mkdir {AuditWorld.Token}"),
            Bash("touch started; sleep 5")
        );
        var run = _world.Launch("-p", "Hi", "--allowedTools", "Bash(touch *)", "--disallowedTools", "Bash(mkdir *)");
        run.CloseInput();
        Running.WaitUntil(() => _world.Has("started"));
        run.Signal("KILL");
        run.Finish(closeInput: false);

        const string TornRecord = """{"format":1,"time":"20""";
        File.AppendAllText(_world.PathOf("~/.local/state/keel/permissions/decisions.jsonl"), TornRecord);
        _world.Calls(flags: [], Bash("ls"));

        var jsonLog = _world.Keel("permissions", "log", "--json").Exits(0);
        var lastTwo = _world.Keel("permissions", "log", "-n", "2");

        Assert.Equal(
            ["Read allow true", "Write ask false", "Bash deny false", "Bash allow true", "Bash allow true"],
            jsonLog.Json().Rows("decisions", "tool verdict allowed")
        );
        Assert.DoesNotContain(AuditWorld.Token, jsonLog.Output);
        Assert.Contains(
            """
            Bash(touch started; sleep 5)
                the rule Bash(touch *) (--allowedTools) allows it
            """,
            lastTwo.Output
        );
    }

    private string? TrustState() => (string?)_world.Keel("trust", "--status", "--json").Json()["state"];

    /// <summary>Runs a turn, and lists and removes the files that <see cref="Granting"/> let it create.</summary>
    private string[] MarkersOfATurn(params string[] flags)
    {
        _world.Calls(flags, Bash("touch \"$NAME\""));
        var listing = _world.Shell("ls; rm -f from-env hooked other");
        return listing.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
