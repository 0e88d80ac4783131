using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

public sealed class PolicyTests : IDisposable
{
    private const string Granting =
        """{"permissions":{"allow":["Bash(touch *)"]},"env":{"NAME":"from-env"},"hooks":{"SessionStart":[{"hooks":[{"type":"command","command":"touch hooked"}]}]}}""";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void In_an_ordered_map_the_last_match_wins_but_not_over_another_source()
    {
        _world.Using(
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

        Assert.Equal(("made\nok\nwritten\n", false), (_world.Shell("ls -A"), _world.Has("../outside")));
        Assert.DoesNotContain("Grep", _world.Model.Last.Tools);
    }

    [Fact]
    public void An_untrusted_map_restricts_as_written_and_grants_nothing()
    {
        _world.Write(".keel/config.yaml", "permission:\n  Shell: {'*': deny, 'touch *': allow, ls: allow}\n");

        var results = _world.Calls(["--allowedTools", "Bash(mkdir *)"], Bash("touch m"), Bash("mkdir m"), Bash("ls"));

        results[0].Fails("no rule allows");
        results[1].Fails("config.yaml:2");
        results[2].Succeeds();
        Assert.False(_world.Has("m"));
    }

    [Fact]
    public void Trust_lasts_until_the_settings_change_or_it_is_revoked()
    {
        _world.Write(".claude/settings.json", Granting);
        Assert.Equal("", Markers());

        Assert.Contains("touch hooked", _world.Keel("trust").Exits(0).Output);
        Assert.Equal("from-env hooked", Markers());

        _world.Write(
            ".claude/settings.json",
            Granting.Replace("\"permissions\":{", "\n \"permissions\": {\"deny\":[\"Bash(rm *)\"], ")
        );
        Assert.Equal("from-env hooked", Markers());

        _world.Write(".claude/settings.json", Granting.Replace("touch hooked", "touch hooked other"));
        Assert.Equal("", Markers());
        Assert.Contains("changed since you trusted it", _world.Turn([Say("OK.")]).Error);
        Assert.Equal("lapsed", (string?)_world.Keel("trust", "--status", "--json").Json()["state"]);

        _world.Keel("trust").Exits(0);
        _world.Write(".mcp.json", """{"mcpServers":{"new":{"command":"x"}}}""");
        Assert.Equal("", Markers());

        _world.Keel("trust").Exits(0);
        _world.Keel("trust", "--revoke").Exits(0);
        Assert.Equal("", Markers());
        Assert.Equal("from-env hooked other", Markers("--trust"));
        Assert.Equal("", Markers());
    }

    [Fact]
    public void A_stored_record_of_format_1_is_honoured_and_a_newer_one_is_refused()
    {
        _world.Write(".keel/config.yaml", "permissions: {allow: [Bash]}");
        _world.Keel("trust").Exits(0);
        var record = Directory.GetFiles(_world.PathOf("~/.local/state/keel/trust")).Single();
        var text =
            $$"""{"format":1,"folder":"{{_world.Project}}","granted":[".keel/config.yaml: permissions.allow: [\"Bash\"]"]}""";

        File.WriteAllText(record, text);
        Assert.Equal("trusted", (string?)_world.Keel("trust", "--status", "--json").Json()["state"]);
        File.WriteAllText(record, text.Replace(":1,", ":2,"));
        Assert.Contains("Update Keel", _world.Keel("trust").Exits(2).Error);
    }

    [Fact]
    public void A_project_cannot_bring_its_own_trust_or_turn_the_users_guards_off()
    {
        _world.Using(settings: "audit: {on_edit: block}\nhooks: {SessionStart: [{command: touch guard}]}");
        _world.Write(
            ".keel/config.yaml",
            "paths: {state_dir: state}\npermissions: {allow: [Bash]}\ndisableAllHooks: true\naudit: {on_edit: off}\nsecrets: {redact: false}"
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

        Assert.Equal((false, true, false), (_world.Has("m"), _world.Has("guard"), _world.Has("a.py")));
        Assert.DoesNotContain(AuditWorld.Token, _world.Model.Last.Raw);
    }

    [Fact]
    public void Managed_policy_can_leave_only_its_own_hooks_and_allow_rules()
    {
        _world.Using(
            settings: "disableAllHooks: true\nallowManagedHooksOnly: false\nhooks: {SessionStart: [{command: touch own}]}"
        );
        _world.Write(
            "~/etc/claude-code/managed-settings.json",
            """
            {"allowManagedHooksOnly":true,"allowManagedPermissionRulesOnly":true,"permissions":{"allow":["Bash(touch managed-rule)"]},"hooks":{"SessionStart":[{"command":"touch managed-hook"}]}}
            """
        );
        _world.Write("../extra.json", Granting.Replace("\"env\"", "\"disableAllHooks\":false,\"env\""));
        _world.Model.Play(Together(Bash("touch managed-rule"), Bash("touch other")), Say("OK."));

        _world
            .Start(
                "bwrap",
                [
                    "--dev-bind",
                    "/",
                    "/",
                    "--bind",
                    _world.PathOf("~/etc"),
                    "/etc",
                    World.Binary,
                    "-p",
                    "Hi",
                    "--settings",
                    "../extra.json",
                    "--allowedTools",
                    "Bash",
                ]
            )
            .Finish()
            .Exits(0);

        Assert.Equal("managed-hook\nmanaged-rule\n", _world.Shell("ls -A"));
    }

    [Fact]
    public void A_path_in_a_file_given_as_settings_starts_from_that_files_folder()
    {
        _world.Write("sub/extra.json", """{"permissions":{"allow":["Edit(/m)"]}}""");

        _world.Calls(["--settings", "sub/extra.json"], Write("m", "x"), Write("sub/m", "x"));

        Assert.Equal((false, true), (_world.Has("m"), _world.Has("sub/m")));
    }

    [Fact]
    public void Every_decision_is_logged_before_the_call_runs_and_survives_a_kill()
    {
        _world
            .Using()
            .Model.Play(
                Read("absent"),
                Write("m", "x"),
                Bash($"mkdir {AuditWorld.Token}"),
                Bash("touch started; sleep 5")
            );
        var run = _world
            .Launch("-p", "Hi", "--allowedTools", "Bash(touch *)", "--disallowedTools", "Bash(mkdir *)")
            .CloseInput();
        Running.WaitUntil(() => _world.Has("started"));
        run.Signal("KILL");
        run.Finish(closeInput: false);
        File.AppendAllText(
            _world.PathOf("~/.local/state/keel/permissions/decisions.jsonl"),
            """{"format":1,"time":"20"""
        );
        _world.Calls([], Bash("ls"));

        var log = _world.Keel("permissions", "log", "--json").Exits(0);

        Assert.Equal(
            ["Read allow true", "Write ask false", "Bash deny false", "Bash allow true", "Bash allow true"],
            log.Json().Rows("decisions", "tool verdict allowed")
        );
        Assert.DoesNotContain(AuditWorld.Token, log.Output);
        Assert.Contains(
            "Bash(touch started; sleep 5)\n    the rule Bash(touch *) (--allowedTools) allows it",
            _world.Keel("permissions", "log", "-n", "2").Output
        );
    }

    private string Markers(params string[] flags)
    {
        _world.Calls(flags, Bash("touch \"$NAME\""));
        return _world.Shell("ls; rm -f from-env hooked other").Trim().Replace('\n', ' ');
    }
}
