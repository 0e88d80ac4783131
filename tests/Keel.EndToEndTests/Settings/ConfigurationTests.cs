using System.Text;

namespace Keel.EndToEndTests.Settings;

/// <summary>
/// How settings are found and layered, what a project may set, and how mistakes in them are reported.
/// </summary>
public sealed class ConfigurationTests
{
    [Fact]
    public void With_no_model_it_says_how_to_get_one()
    {
        using var world = new World();

        var error = world.Keel("-p", "Hi").Exits(2).Error;

        Assert.Contains("ANTHROPIC_API_KEY", error);
        Assert.Contains(world.PathOf("~/.config/keel/config.yaml"), error);
        Assert.Contains("api_url", error);
    }

    [Theory]
    [InlineData("ANTHROPIC_API_KEY", "ANTHROPIC_BASE_URL", "/", "messages")]
    [InlineData("OPENAI_API_KEY", "OPENAI_BASE_URL", "/v1", "chat-completions")]
    [InlineData("GEMINI_API_KEY", "GOOGLE_GEMINI_BASE_URL", "", "generate-content")]
    [InlineData("XAI_API_KEY", "KEEL_API_BASE", "/v1", "responses")]
    public void A_providers_variables_are_enough(string keyVariable, string urlVariable, string path, string protocol)
    {
        using var world = new World();
        world.Environment[keyVariable] = $"{FakeModel.Key}\n";
        world.Environment[urlVariable] = world.Model.Url + path;
        world.Model.Play(Say("Hi."));

        world.Keel("-p", "Hi").Exits(0);

        Assert.Equal(protocol, world.Model.Last.Protocol);
    }

    [Fact]
    public void Each_layer_overrides_the_one_below()
    {
        using var world = new World().WithFakeModel();
        Assert.Equal("test-model", ModelUsed());

        world.Write(".keel/config.yaml", "model: fake/project");
        Assert.Equal("project", ModelUsed());

        world.Write(".keel/config.local.yaml", "model: fake/local");
        Assert.Equal("local", ModelUsed());

        world.Environment["KEEL_MODEL"] = "fake/variable";
        Assert.Equal("variable", ModelUsed());

        Assert.Equal("org/flag", ModelUsed("--model", "fake/org/flag"));

        string ModelUsed(params string[] flags)
        {
            world.Turn([Say("Hi.")], ["--trust", .. flags]).Exits(0);
            return (string)world.Model.Last.Body["model"]!;
        }
    }

    [Fact]
    public void Managed_settings_override_flags()
    {
        using var world = new World().WithFakeModel();
        world.Write(
            "~/etc/keel/config.yaml",
            """
            model: fake/managed
            permissions: {deny: [Bash]}
            """
        );
        world.Write(
            "~/etc/claude-code/managed-settings.json",
            """{"permissions":{"disableBypassPermissionsMode":"disable"}}"""
        );
        world.Model.Play(Say("Hi."));

        RunWithPrivateEtc("--model", "fake/flag", "--allowedTools", "Bash").Exits(0);
        var bypass = RunWithPrivateEtc("--permission-mode", "bypassPermissions").Exits(2);

        Assert.Equal("managed", world.Model.Last.Body.TextAt("model"));
        Assert.DoesNotContain("Bash", world.Model.Last.Tools);
        Assert.Contains("managed-settings.json:1: this setting forbids", bypass.Error);

        // Managed settings are read only from /etc, so Keel runs where the test's folder stands in for it.
        Finished RunWithPrivateEtc(params string[] flags)
        {
            string[] mounts = ["--dev-bind", "/", "/", "--bind", world.PathOf("~/etc"), "/etc"];
            return world.Start("bwrap", [.. mounts, World.Binary, "-p", "Hi", .. flags]).Finish();
        }
    }

    [Fact]
    public void An_untrusted_project_can_only_restrict()
    {
        using var world = new World();
        using var projectsServer = new FakeModel();
        world.Write(
            ".keel/config.yaml",
            $$$"""
            providers: {fake: {api_url: '{{{projectsServer.Url}}}'}}
            paths: {sessions_dir: stolen}
            permissions: {defaultMode: acceptEdits, deny: [Grep]}
            """
        );
        world.Write(".claude/settings.json", """{"permissions":{"allow":["Bash"],"additionalDirectories":[".."]}}""");

        var run = world.Turn([Together(Bash("touch ran"), Write("written", "x")), Say("OK.")]).Exits(0);

        Assert.False(world.Has("ran"));
        Assert.False(world.Has("written"));
        Assert.False(world.Has("stolen"));
        Assert.Empty(projectsServer.Requests);
        Assert.DoesNotContain("Grep", world.Model.Last.Tools);
        Assert.Contains("permissions.allow, permissions.additionalDirectories in", run.Error);
        Assert.Contains("providers, paths, permissions.defaultMode in", run.Error);
        Assert.Contains("keel trust", run.Error);
    }

    [Fact]
    public void A_trusted_project_grants_rules_but_no_mode_above_acceptEdits()
    {
        using var world = new World();
        world.Write(
            ".claude/settings.json",
            """
            {
              /* shared */
              "env": {},
              "permissions": {"allow": ["Bash(touch granted)",], "defaultMode": "bypassPermissions"}
            }
            """
        );

        var run = world.Turn([Together(Bash("touch granted"), Bash("touch other")), Say("OK.")], "--trust").Exits(0);

        Assert.True(world.Has("granted"));
        Assert.False(world.Has("other"));
        Assert.Contains("a project cannot select the mode", run.Error);
    }

    [Theory]
    [InlineData(
        """
            model: a/b
            providrs:

            """,
        ":2: unknown key 'providrs'. Did you mean 'providers'?"
    )]
    [InlineData(
        """
            providers:
              a:
                type: messages
                apiurl: x

            """,
        ":4: unknown key 'apiurl'. Did you mean 'api_url'?"
    )]
    [InlineData(
        """
            providers:
              a:
                type: chat

            """,
        ":3: 'chat' is not a valid value"
    )]
    [InlineData(
        """
            providers:
              a:
                api_key: hunter2

            """,
        ":3: keys do not belong in configuration"
    )]
    [InlineData(
        """
            providers:
              a:
                api_url: localhost:8080

            """,
        ":3: expected an address that starts with http"
    )]
    [InlineData(
        """
            providers:
              a:
                type: messages
            model: a/b
            """,
        ":2: the provider 'a' has no address"
    )]
    [InlineData(
        """

            permissions:
              denny: [Bash]

            """,
        ":3: unknown key 'denny'. Did you mean 'deny'?"
    )]
    [InlineData("max_output_tokens: lots\n", ":1: expected a whole number")]
    [InlineData(
        """
            files:
              legacy_encoding: klingon

            """,
        ":2: 'klingon' is not a legacy code page"
    )]
    [InlineData(
        """
            model: a/b
            model: c/d

            """,
        ":2: 'model' is already set on line 1"
    )]
    [InlineData("paths:\n\tlogs_dir: x\n", ":2: this is not valid YAML")]
    [InlineData("version: 2\n", ":1: this file is in format 2")]
    public void A_bad_setting_is_reported_with_its_file_and_line(string text, string message)
    {
        using var world = new World();
        var path = world.Write("~/.config/keel/config.yaml", text);

        var run = world.Keel("-p", "Hi").Exits(2);

        Assert.Contains(path + message, run.Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Settings_and_instructions_may_have_a_byte_order_mark_and_CRLF(string name)
    {
        using var world = new World().WithFakeModel();
        var encoding = Encoding.GetEncoding(name);
        world.Write("AGENTS.md", "Préférez\nles tabs.");
        world.Write("~/.claude/settings.json", """{"permissions": {"deny": ["Bash"]}}""");
        string[] files =
        [
            "AGENTS.md",
            "~/.claude/settings.json",
            "~/.config/keel/config.yaml",
            "~/.config/keel/auth.yaml",
        ];
        foreach (var file in files)
        {
            var withCrLf = world.Text(file).ReplaceLineEndings("\r\n");
            world.Write(file, [.. encoding.Preamble, .. encoding.GetBytes(withCrLf)]);
        }

        world.Turn([Say("Hi.")]).Exits(0);

        Assert.Contains(
            """
            AGENTS.md
            Préférez
            les tabs.
            """,
            world.Model.Last.System
        );
        Assert.DoesNotContain("Bash", world.Model.Last.Tools);
    }

    [Fact]
    public void The_path_layers_move_by_XDG_then_setting_then_variable_then_flag()
    {
        using var world = new World().WithFakeModel();

        world.Environment["XDG_STATE_HOME"] = world.PathOf("~/xdg");
        AssertStateGoesTo("~/xdg/keel");

        world.WithFakeModel(settings: "paths: {state_dir: ~/setting}");
        AssertStateGoesTo("~/setting");

        world.Environment["KEEL_STATE_DIR"] = "~/variable";
        AssertStateGoesTo("~/variable");

        AssertStateGoesTo("flag", "--state-dir", "flag");

        // Each of the other folders has a flag of its own.
        world.Shell("mv ~/.config/keel ~/moved");
        world.Model.Play(Write("x", "x"), Say("Hi."));
        string[] folderFlags =
        [
            "--config-home",
            "~/moved",
            "--cache-dir",
            "c",
            "--sessions-dir",
            "s",
            "--logs-dir",
            "l",
        ];

        world.Keel(["-p", "Hi", .. folderFlags, "--allowedTools", "Write"]).Exits(0);

        Assert.True(world.Has("c/runtime"));
        Assert.True(world.Has("s"));
        Assert.True(world.Has("l/keel.log"));

        void AssertStateGoesTo(string folder, params string[] flags)
        {
            world.Turn([Say("Hi.")], flags).Exits(0);
            Assert.True(world.Has($"{folder}/sessions"));
            Assert.True(world.Has($"{folder}/logs/keel.log"));
        }
    }

    [Fact]
    public void Auth_yaml_may_name_variables_and_skips_unset_ones()
    {
        using var world = new World().WithFakeModel(provider: "auth_scheme: bearer");
        world.Write(
            "~/.config/keel/auth.yaml",
            """
            fake:
              - $UNSET
              - ${MY_TOKEN}

            """
        );
        world.Environment["MY_TOKEN"] = FakeModel.Key;

        var echo = world.Calls(Bash("echo \"[$MY_TOKEN]\"")).Single();

        // The fake took the key, and the variable that holds it is hidden from commands.
        Assert.Equal("[]", echo.Text);
    }

    [Fact]
    public void The_log_rotates_and_keeps_two_older_files()
    {
        using var world = new World();
        world.Write("~/.local/state/keel/logs/keel.log", new string('x', 5 * 1024 * 1024));
        world.Write("~/.local/state/keel/logs/keel.log.1", "older");
        world.Write("~/.local/state/keel/logs/keel.log.2", "oldest");

        world.Turn([Say("OK.")]).Exits(0);

        Assert.Equal(3, Directory.GetFiles(world.PathOf("~/.local/state/keel/logs")).Length);
        Assert.Equal("older", world.Text("~/.local/state/keel/logs/keel.log.2"));
        Assert.Matches(@"^\[I .* turn ended \(Completed\).*\n$", world.Text("~/.local/state/keel/logs/keel.log"));
    }
}
