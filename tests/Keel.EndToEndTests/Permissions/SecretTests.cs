using System.Text.RegularExpressions;
using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

/// <summary>
/// Covers how secrets are hidden from the model and the session, and put back when the model edits a file.
/// </summary>
public sealed class SecretTests : IDisposable
{
    private const string Password = "tr0ub4dor-horse";

    private static readonly string Token = AuditWorld.Token;
    private static readonly string EnvFile = $"TOKEN={Token}\r\nDB_PASSWORD={Password}\r\nDEBUG=1\r\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void No_secret_reaches_the_model_or_the_session_by_any_way(string protocol)
    {
        string[] keyLines = [RandomKeyLine(seed: 1), RandomKeyLine(seed: 2), RandomKeyLine(seed: 3)];
        string[] otherKeyLines = [keyLines[0].ToUpperInvariant(), keyLines[1].ToUpperInvariant()];
        _world.WithFakeModel(protocol);
        _world.Write(".env", EnvFile);
        _world.Write("AGENTS.md", $"Deploy with {Token}.");
        _world.Write("id", PrivateKeyFile(keyLines));
        _world.Write("middle", PrivateKeyFile(otherKeyLines));
        var middleOfAKey = new
        {
            file_path = "middle",
            offset = 3,
            limit = 1,
        };
        _world.Model.Play(
            Call("Grep", new { pattern = "PASS", output_mode = "content" }),
            Read(".env"),
            Bash("cut -d= -f2 .env"),
            Bash("cat -n id"),
            Call("Read", middleOfAKey),
            Bash("cat ~/.config/keel/auth.yaml"),
            Say("OK.")
        );

        _world.Keel("-p", $"My token is {Token}", "--permission-mode", "bypassPermissions").Exits(0);

        // JSON escapes the plus signs of a key, which would hide it from the search.
        var requests = string.Concat(_world.Model.Requests.Select(request => request.Body.ToString()));
        var sentOrStored = requests.Replace("\\u002B", "+") + File.ReadAllText(_world.SessionLog());
        string[] secrets = [Token, Password, FakeModel.Key, .. keyLines, otherKeyLines[1]];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, sentOrStored));

        var readOfEnvFile = _world.Model.Last.Results[1];
        Assert.Matches(@"^1→TOKEN=\[REDACTED:\w+\]\n2→DB_PASSWORD=\[REDACTED:\w+\]\n3→DEBUG=1", readOfEnvFile.Text);
    }

    [Fact]
    public void A_token_of_a_rarer_provider_and_a_password_in_XML_are_hidden()
    {
        var token = "dckr_pat_" + "Zr4nKc81HdYuQm7vTz29LpXwBn5";
        _world.Write("settings.xml", $"<login>{token}</login>\n<password>{Password}</password>\n");

        var shown = _world.Calls(Read("settings.xml")).Single().Text;

        Assert.Matches(@"<login>\[REDACTED:\w+\]</login>\n2→<password>\[REDACTED:\w+\]</password>", shown);
    }

    [Fact]
    public void Edits_put_the_real_value_back_also_after_a_resume_and_in_another_file()
    {
        _world.Write(".env", EnvFile);
        var shown = _world.Calls(Read(".env")).Single().Text;
        var placeholders = Regex.Matches(shown, @"\[.*?\]");
        var hiddenToken = placeholders[0].Value;
        var hiddenPassword = placeholders[1].Value;

        var results = _world.Calls(
            ["--continue", "--permission-mode", "bypassPermissions"],
            Write(".env", $"TOKEN={hiddenToken}\nDB_PASSWORD={hiddenPassword}\nDEBUG=0\n"),
            Edit(".env", $"TOKEN={hiddenToken}", $"GITHUB_TOKEN={hiddenToken}"),
            Write(".env.local", $"COPY={hiddenPassword}"),
            Write(".env", "TOKEN=[REDACTED:0123456789]"),
            Bash($"echo 'TOKEN={hiddenToken}' > .env")
        );

        Assert.Equal($"GITHUB_TOKEN={Token}\r\nDB_PASSWORD={Password}\r\nDEBUG=0\r\n", _world.Text(".env"));
        Assert.Equal($"COPY={Password}", _world.Text(".env.local"));

        var unknownPlaceholder = results[3];
        var placeholderInCommand = results[4];
        unknownPlaceholder.Fails("nothing was written");
        placeholderInCommand.Fails("Use Write or Edit");
    }

    [Fact]
    public void The_user_can_turn_it_off()
    {
        _world.WithFakeModel(settings: "secrets: {redact: false}");
        _world.Write(".env", EnvFile);

        var result = _world.Calls(Read(".env")).Single();

        result.Succeeds(Token);
    }

    private static string RandomKeyLine(int seed) => new Random(seed).GetString("ABCDEFGHabcdefgh0123456789+/", 64);

    // The header is written in pieces so that a secret scanner does not take this source for a key.
    private static string PrivateKeyFile(string[] lines) =>
        $"""
            -----BEGIN {"PRIVATE"} KEY-----
            {string.Join('\n', lines)}
            -----END PRIVATE KEY-----

            """;
}
