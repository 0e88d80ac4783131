using System.Text;

namespace Keel.EndToEndTests.Settings;

/// <summary><c>keel config</c>, which shows settings and edits the files that hold them.</summary>
public sealed class ConfigCommandTests : IDisposable
{
    private const string Config = "~/.config/keel/config.yaml";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Show_names_the_source_of_each_setting_and_hides_values_of_variables()
    {
        _world.Write(
            Config,
            """
            model: a/b
            permissions: {deny: [WebFetch]}
            env: {TOKEN: private}
            retry_delay_ms: 5
            """
        );
        _world.Write(".claude/settings.json", """{"permissions":{"deny":["Read(.env)"]}}""");
        _world.Environment["KEEL_MODEL"] = "c/d";

        var shown = _world.Keel("config", "show").Exits(0).Output;

        string[] linePatterns =
        [
            @"^env.TOKEN: \(hidden.*",
            "model: c/d  # KEEL_MODEL",
            "permissions.deny: WebFetch  # .*config.yaml:2",
            @"permissions.deny: ""Read\(.env\)""  # .*settings.json:1",
            "retry_delay_ms: 5 ",
        ];
        Assert.Matches(string.Join('\n', linePatterns), shown);

        var denyRules = _world.Keel("config", "get", "permissions.deny").Exits(0);

        Assert.Equal("WebFetch\nRead(.env)\n", denyRules.Output);

        // Asking for a setting that no layer sets is a failure.
        _world.Keel("config", "get", "audit.on_edit").Exits(1);
    }

    [Fact]
    public void Set_goes_through_a_link_keeps_comments_and_encoding_and_refuses_a_mistake()
    {
        const string Original = "# mine\r\naudit:\r\n    on_edit: warn  # for now\r\n";
        const string LimitKey = "providers.x.models.\"m-1.5\".limit";
        _world.Write("~/synced.yaml", AsUtf16(Original));
        _world.Shell($"mkdir -p ~/.config/keel; ln -s ~/synced.yaml {Config}");

        _world.Keel("config", "set", "audit.on_edit", "block").Exits(0);
        _world.Keel("config", "set", LimitKey, "{context: 9000}").Exits(0);
        var mistyped = _world.Keel("config", "set", "audit.on_edit", "blok").Exits(2);
        _world.Keel("config", "set", "permissions.defaultMode", "wild").Exits(2);
        var context = _world.Keel("config", "get", $"{LimitKey}.context");
        _world.Keel("config", "unset", "providers").Exits(0);

        Assert.Contains("Did you mean 'block'", mistyped.Error);
        Assert.Equal("9000\n", context.Output);
        Assert.Equal(AsUtf16(Original.Replace("warn", "block")), _world.Bytes("~/synced.yaml"));
        Assert.NotNull(new FileInfo(_world.PathOf(Config)).LinkTarget);
    }

    [Fact]
    public void Instances_that_write_at_once_lose_nothing_and_five_backups_are_kept()
    {
        var writers = Enumerable
            .Range(0, 12)
            .Select(number => _world.Launch("config", "set", $"env.V{number}", "x"))
            .ToList();
        foreach (var writer in writers)
        {
            writer.Finish().Exits(0);
        }

        var variables = _world.Keel("config", "get", "env").Output;
        var backups = Directory.GetFiles(
            _world.PathOf("~/.local/state/keel/backups"),
            "*",
            SearchOption.AllDirectories
        );

        Assert.Equal(12, variables.Count('\n'));
        Assert.Equal(5, backups.Length);
    }

    [Fact]
    public void A_change_to_a_project_keeps_its_trust_and_brings_none()
    {
        _world.Write(".keel/config.yaml", "permissions: {allow: [Bash]}");

        var beforeTrust = _world.Keel("config", "set", "model", "a/b", "--scope", "local").Exits(0);

        Assert.Contains("not trusted", beforeTrust.Error);

        _world.Keel("trust");
        _world.Keel("config", "set", "model", "c/d", "--scope", "project").Exits(0);

        var status = _world.Keel("trust", "--status", "--json").Json();
        Assert.Equal("trusted", status.TextAt("state"));
    }

    private static byte[] AsUtf16(string text) => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)];
}
