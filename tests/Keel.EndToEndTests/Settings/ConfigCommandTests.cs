namespace Keel.EndToEndTests.Settings;

public sealed class ConfigCommandTests : IDisposable
{
    private const string Config = "~/.config/keel/config.yaml";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Show_names_the_source_of_each_setting_and_hides_values_of_variables()
    {
        _world.Write(Config, "model: a/b\npermissions: {deny: [WebFetch]}\nenv: {TOKEN: private}\nretry_delay_ms: 5");
        _world.Write(".claude/settings.json", """{"permissions":{"deny":["Read(.env)"]}}""");
        _world.Environment["KEEL_MODEL"] = "c/d";

        var shown = _world.Keel("config", "show").Exits(0).Output;

        Assert.Matches(
            @"^env.TOKEN: \(hidden.*\nmodel: c/d  # KEEL_MODEL\npermissions.deny: WebFetch  # .*config.yaml:2\npermissions.deny: ""Read\(.env\)""  # .*settings.json:1\nretry_delay_ms: 5 ",
            shown
        );
        Assert.Equal("WebFetch\nRead(.env)\n", _world.Keel("config", "get", "permissions.deny").Exits(0).Output);
        _world.Keel("config", "get", "audit.on_edit").Exits(1);
    }

    [Fact]
    public void Set_goes_through_a_link_keeps_comments_and_encoding_and_refuses_a_mistake()
    {
        _world.Write(
            "~/synced.yaml",
            [
                0xFF,
                0xFE,
                .. System.Text.Encoding.Unicode.GetBytes("# mine\r\naudit:\r\n    on_edit: warn  # for now\r\n"),
            ]
        );
        _world.Shell($"mkdir -p ~/.config/keel; ln -s ~/synced.yaml {Config}");

        _world.Keel("config", "set", "audit.on_edit", "block").Exits(0);
        _world.Keel("config", "set", "providers.x.models.\"m-1.5\".limit", "{context: 9000}").Exits(0);
        Assert.Contains("Did you mean 'block'", _world.Keel("config", "set", "audit.on_edit", "blok").Exits(2).Error);
        _world.Keel("config", "set", "permissions.defaultMode", "wild").Exits(2);
        Assert.Equal("9000\n", _world.Keel("config", "get", "providers.x.models.\"m-1.5\".limit.context").Output);
        _world.Keel("config", "unset", "providers").Exits(0);

        Assert.Equal(
            [
                0xFF,
                0xFE,
                .. System.Text.Encoding.Unicode.GetBytes("# mine\r\naudit:\r\n    on_edit: block  # for now\r\n"),
            ],
            _world.Bytes("~/synced.yaml")
        );
        Assert.NotNull(new FileInfo(_world.PathOf(Config)).LinkTarget);
    }

    [Fact]
    public void Instances_that_write_at_once_lose_nothing_and_five_backups_are_kept()
    {
        Enumerable
            .Range(0, 12)
            .Select(number => _world.Launch("config", "set", $"env.V{number}", "x"))
            .ToList()
            .ForEach(keel => keel.Finish().Exits(0));

        Assert.Equal(12, _world.Keel("config", "get", "env").Output.Count('\n'));
        Assert.Equal(
            5,
            Directory.GetFiles(_world.PathOf("~/.local/state/keel/backups"), "*", SearchOption.AllDirectories).Length
        );
    }

    [Fact]
    public void A_change_to_a_project_keeps_its_trust_and_brings_none()
    {
        _world.Write(".keel/config.yaml", "permissions: {allow: [Bash]}");
        Assert.Contains("not trusted", _world.Keel("config", "set", "model", "a/b", "--scope", "local").Exits(0).Error);

        _world.Keel("trust");
        _world.Keel("config", "set", "model", "c/d", "--scope", "project").Exits(0);
        Assert.Equal("trusted", (string?)_world.Keel("trust", "--status", "--json").Json()["state"]);
    }
}
