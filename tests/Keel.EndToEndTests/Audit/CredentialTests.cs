namespace Keel.EndToEndTests.Audit;

/// <summary>How credentials are masked and ranked, and which files are searched for them.</summary>
public sealed class CredentialTests : IDisposable
{
    private const string Password = "Qm7vTz29LpXw";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_password_is_masked_everywhere_and_a_plain_word_only_where_it_is_one()
    {
        _world.Write(".env", $"MAIL_PASSWORD={Password}\r\nDB_PASSWORD=hashlib\r\n");
        _world.Write("a.py", $"{AuditWorld.WeakPython.TrimEnd()}  # hashlib {Password}\n");

        var cold = _world.Audit();
        var cached = _world.Audit();

        Assert.Equal(
            [
                "medium MAIL_PASSWORD=************",
                "medium digest = hashlib.md5(data)  # hashlib ************",
                "low DB_PASSWORD=*******",
            ],
            cold.Rows("findings", "severity code")
        );
        Assert.Equal(cold.ToJsonString(), cached.ToJsonString());
    }

    [Fact]
    public void A_value_that_is_written_with_an_entity_is_masked_whole()
    {
        _world.Write("Web.config", """<add key="MailPassword" value="Qm7v&amp;Tz29" />""");

        Assert.Equal(["""<add key="MailPassword" value="*************" />"""], _world.Audit().Rows("findings", "code"));
    }

    [Theory]
    [InlineData("config/mail.yml", "high")]
    [InlineData("compose.yaml", "medium")]
    [InlineData("config/mail.example.yml", "low")]
    [InlineData(".github/workflows/mail.yml", "low")]
    public void The_file_decides_how_a_guessed_password_ranks(string path, string severity)
    {
        _world.Write(path, $"password: '{Password}'\n");

        Assert.Equal([severity], _world.Audit().Rows("findings", "severity"));
    }

    [Theory]
    [InlineData("sha1", 2)]
    [InlineData("sha1", 4)]
    [InlineData("sha256", 3)]
    public void Ignored_files_are_audited_only_if_git_tracks_them(string objectFormat, int indexVersion)
    {
        string[] tracked = ["app/.env", "private/keys/.env", "flawed/.env"];
        string[] untracked = [".env", "private/keys/notes.env"];
        foreach (var path in tracked.Concat(untracked))
        {
            _world.Write(path, $"MAIL_PASSWORD={Password}\n");
        }

        _world.Write(".gitignore", ".env\nprivate/\n");
        _world.Write(".keelignore", "flawed/\n");
        _world.Shell(
            $"""
            git init -q --object-format={objectFormat}
            git add --intent-to-add .gitignore
            git add --force {string.Join(' ', tracked)}
            git update-index --index-version {indexVersion}
            """
        );

        var report = _world.Audit();

        Assert.Equal(["app/.env", "private/keys/.env"], report.Rows("findings", "path"));
        Assert.Equal([".env", "flawed/", "private/keys/notes.env"], report.Rows("skipped", "path"));
    }
}
