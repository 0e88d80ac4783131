using System.Text;

namespace Keel.EndToEndTests.Settings;

public sealed class ConfigurationTests
{
    [Fact]
    public void With_no_model_it_says_how_to_get_one()
    {
        using var world = new World();

        var error = world.Keel("-p", "Hi").Exits(2).Error;

        Assert.All(["ANTHROPIC_API_KEY", world.PathOf("~/.config/keel/config.yaml"), "api_url"], text =>
            Assert.Contains(text, error)
        );
    }

    [Theory]
    [InlineData("ANTHROPIC_API_KEY", "ANTHROPIC_BASE_URL", "/", "messages")]
    [InlineData("OPENAI_API_KEY", "OPENAI_BASE_URL", "/v1", "chat-completions")]
    [InlineData("GEMINI_API_KEY", "GOOGLE_GEMINI_BASE_URL", "", "generate-content")]
    [InlineData("XAI_API_KEY", "KEEL_API_BASE", "/v1", "responses")]
    public void A_providers_variables_are_enough(string key, string address, string path, string protocol)
    {
        using var world = new World();
        (world.Environment[key], world.Environment[address]) = ($"{FakeModel.Key}\n", world.Model.Url + path);
        world.Model.Play(Say("Hi."));

        world.Keel("-p", "Hi").Exits(0);

        Assert.Equal(protocol, world.Model.Last.Protocol);
    }

    [Fact]
    public void Each_layer_overrides_the_one_below()
    {
        using var world = new World().Using();
        string ModelUsed(params string[] flags)
        {
            world.Turn([Say("Hi.")], ["--trust", .. flags]).Exits(0);
            return (string)world.Model.Last.Body["model"]!;
        }

        Assert.Equal("test-model", ModelUsed());
        world.Write(".keel/config.yaml", "model: fake/project");
        Assert.Equal("project", ModelUsed());
        world.Write(".keel/config.local.yaml", "model: fake/local");
        Assert.Equal("local", ModelUsed());
        world.Environment["KEEL_MODEL"] = "fake/variable";
        Assert.Equal("variable", ModelUsed());
        Assert.Equal("org/flag", ModelUsed("--model", "fake/org/flag"));
    }

    [Fact]
    public void Managed_settings_override_flags()
    {
        using var world = new World().Using();
        world.Write("~/etc/keel/config.yaml", "model: fake/managed\npermissions: {deny: [Bash]}");
        world.Write(
            "~/etc/claude-code/managed-settings.json",
            """{"permissions":{"disableBypassPermissionsMode":"disable"}}"""
        );
        world.Model.Play(Say("Hi."));
        string[] privateEtc =
        [
            "--dev-bind",
            "/",
            "/",
            "--bind",
            world.PathOf("~/etc"),
            "/etc",
            World.Binary,
            "-p",
            "Hi",
        ];

        world.Start("bwrap", [.. privateEtc, "--model", "fake/flag", "--allowedTools", "Bash"]).Finish().Exits(0);
        var bypass = world.Start("bwrap", [.. privateEtc, "--permission-mode", "bypassPermissions"]).Finish().Exits(2);

        Assert.Equal(
            ("managed", false),
            ((string?)world.Model.Last.Body["model"], world.Model.Last.Tools.Contains("Bash"))
        );
        Assert.Contains("managed-settings.json:1: this setting forbids", bypass.Error);
    }

    [Fact]
    public void An_untrusted_project_can_only_restrict()
    {
        using var world = new World();
        using var theirs = new FakeModel();
        world.Write(
            ".keel/config.yaml",
            $"providers: {{fake: {{api_url: '{theirs.Url}'}}}}\npaths: {{sessions_dir: stolen}}\npermissions: {{defaultMode: acceptEdits, deny: [Grep]}}"
        );
        world.Write(".claude/settings.json", """{"permissions":{"allow":["Bash"],"additionalDirectories":[".."]}}""");

        var run = world.Turn([Together(Bash("touch ran"), Write("written", "x")), Say("OK.")]).Exits(0);

        Assert.Equal(
            (false, false, false, 0),
            (world.Has("ran"), world.Has("written"), world.Has("stolen"), theirs.Requests.Count)
        );
        Assert.DoesNotContain("Grep", world.Model.Last.Tools);
        Assert.All(
            [
                "permissions.allow, permissions.additionalDirectories in",
                "providers, paths, permissions.defaultMode in",
                "keel trust",
            ],
            text => Assert.Contains(text, run.Error)
        );
    }

    [Fact]
    public void A_trusted_project_grants_rules_but_no_mode_above_acceptEdits()
    {
        using var world = new World();
        world.Write(
            ".claude/settings.json",
            """{ /* shared */ "env": {}, "permissions": {"allow": ["Bash(touch granted)",], "defaultMode": "bypassPermissions"}}"""
        );

        var run = world.Turn([Together(Bash("touch granted"), Bash("touch other")), Say("OK.")], "--trust").Exits(0);

        Assert.Equal((true, false), (world.Has("granted"), world.Has("other")));
        Assert.Contains("a project cannot select the mode", run.Error);
    }

    [Theory]
    [InlineData("model: a/b\nprovidrs:\n", ":2: unknown key 'providrs'. Did you mean 'providers'?")]
    [InlineData(
        "providers:\n  a:\n    type: messages\n    apiurl: x\n",
        ":4: unknown key 'apiurl'. Did you mean 'api_url'?"
    )]
    [InlineData("providers:\n  a:\n    type: chat\n", ":3: 'chat' is not a valid value")]
    [InlineData("providers:\n  a:\n    api_key: hunter2\n", ":3: keys do not belong in configuration")]
    [InlineData("providers:\n  a:\n    api_url: localhost:8080\n", ":3: expected an address that starts with http")]
    [InlineData("providers:\n  a:\n    type: messages\nmodel: a/b", ":2: the provider 'a' has no address")]
    [InlineData("\npermissions:\n  denny: [Bash]\n", ":3: unknown key 'denny'. Did you mean 'deny'?")]
    [InlineData("max_output_tokens: lots\n", ":1: expected a whole number")]
    [InlineData("files:\n  legacy_encoding: klingon\n", ":2: 'klingon' is not a legacy code page")]
    [InlineData("model: a/b\nmodel: c/d\n", ":2: 'model' is already set on line 1")]
    [InlineData("paths:\n\tlogs_dir: x\n", ":2: this is not valid YAML")]
    [InlineData("version: 2\n", ":1: this file is in format 2")]
    public void A_bad_setting_is_reported_with_its_file_and_line(string text, string message)
    {
        using var world = new World();
        var path = world.Write("~/.config/keel/config.yaml", text);

        Assert.Contains(path + message, world.Keel("-p", "Hi").Exits(2).Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Settings_and_instructions_may_have_a_byte_order_mark_and_CRLF(string name)
    {
        using var world = new World().Using();
        var encoding = Encoding.GetEncoding(name);
        world.Write("AGENTS.md", "Préférez\nles tabs.");
        world.Write("~/.claude/settings.json", """{"permissions": {"deny": ["Bash"]}}""");
        foreach (
            var file in (string[])
                ["AGENTS.md", "~/.claude/settings.json", "~/.config/keel/config.yaml", "~/.config/keel/auth.yaml"]
        )
        {
            world.Write(
                file,
                [.. encoding.Preamble, .. encoding.GetBytes(world.Text(file).ReplaceLineEndings("\r\n"))]
            );
        }

        world.Turn([Say("Hi.")]).Exits(0);

        Assert.Contains("AGENTS.md\nPréférez\nles tabs.", world.Model.Last.System);
        Assert.DoesNotContain("Bash", world.Model.Last.Tools);
    }

    [Fact]
    public void The_path_layers_move_by_XDG_then_setting_then_variable_then_flag()
    {
        using var world = new World().Using();
        bool SessionsGoTo(string folder, params string[] flags) =>
            world.Turn([Say("Hi.")], flags).ExitCode == 0
            && world.Has($"{folder}/sessions")
            && world.Has($"{folder}/logs/keel.log");

        world.Environment["XDG_STATE_HOME"] = world.PathOf("~/xdg");
        Assert.True(SessionsGoTo("~/xdg/keel"));
        world.Using(settings: "paths: {state_dir: ~/setting}");
        Assert.True(SessionsGoTo("~/setting"));
        world.Environment["KEEL_STATE_DIR"] = "~/variable";
        Assert.True(SessionsGoTo("~/variable"));
        Assert.True(SessionsGoTo("flag", "--state-dir", "flag"));

        world.Shell("mv ~/.config/keel ~/moved");
        world.Model.Play(Write("x", "x"), Say("Hi."));
        world
            .Keel(
                "-p",
                "Hi",
                "--config-home",
                "~/moved",
                "--cache-dir",
                "c",
                "--sessions-dir",
                "s",
                "--logs-dir",
                "l",
                "--allowedTools",
                "Write"
            )
            .Exits(0);
        Assert.All(["c/runtime", "s", "l/keel.log"], path => Assert.True(world.Has(path)));
    }

    [Fact]
    public void Auth_yaml_may_name_variables_and_skips_unset_ones()
    {
        using var world = new World().Using(provider: "auth_scheme: bearer");
        world.Write("~/.config/keel/auth.yaml", "fake:\n  - $UNSET\n  - ${MY_TOKEN}\n");
        world.Environment["MY_TOKEN"] = FakeModel.Key;

        Assert.Equal("[]", world.Calls(Bash("echo \"[$MY_TOKEN]\"")).Single().Text);
    }

    [Fact]
    public void The_log_rotates_and_keeps_two_older_files()
    {
        using var world = new World();
        world.Write("~/.local/state/keel/logs/keel.log", Encoding.ASCII.GetBytes(new string('x', 5 << 20)));
        world.Write("~/.local/state/keel/logs/keel.log.1", "older");
        world.Write("~/.local/state/keel/logs/keel.log.2", "oldest");

        world.Turn([Say("OK.")]).Exits(0);

        Assert.Equal(3, Directory.GetFiles(world.PathOf("~/.local/state/keel/logs")).Length);
        Assert.Equal("older", world.Text("~/.local/state/keel/logs/keel.log.2"));
        Assert.Matches(@"^\[I .* turn ended \(Completed\).*\n$", world.Text("~/.local/state/keel/logs/keel.log"));
    }
}
