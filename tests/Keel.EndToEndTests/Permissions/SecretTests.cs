using System.Text.RegularExpressions;
using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

public sealed class SecretTests : IDisposable
{
    private const string Password = "tr0ub4dor-horse";

    private static readonly string Token = AuditWorld.Token;
    private static readonly string Settings = $"TOKEN={Token}\r\nDB_PASSWORD={Password}\r\nDEBUG=1\r\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void No_secret_reaches_the_model_or_the_session_by_any_way(string protocol)
    {
        var lines = Enumerable
            .Range(1, 3)
            .Select(seed => new Random(seed).GetString("ABCDEFGHabcdefgh0123456789+/", 64))
            .ToList();
        _world.Using(protocol).Write(".env", Settings);
        _world.Write("AGENTS.md", $"Deploy with {Token}.");
        _world.Write("id", $"-----BEGIN {"PRIVATE"} KEY-----\n{string.Join('\n', lines)}\n-----END PRIVATE KEY-----\n");
        _world.Write(
            "middle",
            $"-----BEGIN {"PRIVATE"} KEY-----\n{lines[0].ToUpperInvariant()}\n{lines[1].ToUpperInvariant()}\n-----END PRIVATE KEY-----\n"
        );
        _world.Model.Play(
            Call("Grep", new { pattern = "PASS", output_mode = "content" }),
            Read(".env"),
            Bash("cut -d= -f2 .env"),
            Bash("cat -n id"),
            Call(
                "Read",
                new
                {
                    file_path = "middle",
                    offset = 3,
                    limit = 1,
                }
            ),
            Bash("cat ~/.config/keel/auth.yaml"),
            Say("OK.")
        );

        _world.Keel("-p", $"My token is {Token}", "--permission-mode", "bypassPermissions").Exits(0);

        var seen =
            string.Concat(_world.Model.Requests.Select(request => request.Body.ToString().Replace("\\u002B", "+")))
            + File.ReadAllText(_world.SessionLog());
        Assert.All([Token, Password, FakeModel.Key, .. lines, lines[1].ToUpperInvariant()], secret =>
            Assert.DoesNotContain(secret, seen)
        );
        Assert.Matches(
            @"^1→TOKEN=\[REDACTED:\w+\]\n2→DB_PASSWORD=\[REDACTED:\w+\]\n3→DEBUG=1",
            _world.Model.Last.Results[1].Text
        );
    }

    [Fact]
    public void Edits_put_the_real_value_back_also_after_a_resume_and_in_another_file()
    {
        _world.Write(".env", Settings);
        var shown = _world.Calls(Read(".env")).Single().Text;
        var (token, password) = (Regex.Matches(shown, @"\[.*?\]")[0].Value, Regex.Matches(shown, @"\[.*?\]")[1].Value);

        var results = _world.Calls(
            ["--continue", "--permission-mode", "bypassPermissions"],
            Write(".env", $"TOKEN={token}\nDB_PASSWORD={password}\nDEBUG=0\n"),
            Edit(".env", $"TOKEN={token}", $"GITHUB_TOKEN={token}"),
            Write(".env.local", $"COPY={password}"),
            Write(".env", "TOKEN=[REDACTED:0123456789]"),
            Bash($"echo 'TOKEN={token}' > .env")
        );

        Assert.Equal(
            ($"GITHUB_{Settings.Replace("DEBUG=1", "DEBUG=0")}", $"COPY={Password}"),
            (_world.Text(".env"), _world.Text(".env.local"))
        );
        results[3].Fails("nothing was written");
        results[4].Fails("Use Write or Edit");
    }

    [Fact]
    public void The_user_can_turn_it_off()
    {
        _world.Using(settings: "secrets: {redact: false}").Write(".env", Settings);

        _world.Calls(Read(".env")).Single().Succeeds(Token);
    }
}
