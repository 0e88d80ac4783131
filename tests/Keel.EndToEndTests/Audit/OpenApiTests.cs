namespace Keel.EndToEndTests.Audit;

/// <summary>Routes that come from an OpenAPI document depend on a file that is not code.</summary>
public sealed class OpenApiTests : IDisposable
{
    private const string Application = """
        import connexion
        app = connexion.FlaskApp(__name__)
        app.add_api("openapi.yaml")
        """;

    private const string Handlers = """
        from models import Note
        def rename(id, body):
            Note.query.filter_by(id=id).update({"title": body["title"]})
        def remove(id):
            Note.query.filter_by(id=id).delete()
        """;

    private const string OpenRemoval = """
        openapi: 3.0.3
        paths:
          /notes/{id}:
            put:
              operationId: notes.rename
              security:
                - bearer: []
            delete:
              operationId: notes.remove
        """;

    private const string GuardedRemoval = $"""
        {OpenRemoval}
        security:
          - bearer: []
        """;

    private readonly World _world = new();

    public OpenApiTests()
    {
        _world.Write("app.py", Application);
        _world.Write("notes.py", Handlers);
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_rescan_follows_a_document_that_is_added_and_edited()
    {
        AssertRescanFinds();

        _world.Write("openapi.yaml", OpenRemoval);
        AssertRescanFinds("notes.py 5 CWE-306");

        _world.Write("openapi.yaml", GuardedRemoval);
        AssertRescanFinds();
    }

    [Theory]
    [InlineData("other.yaml", OpenRemoval, "an OpenAPI document that it names was not found")]
    [InlineData("openapi.yaml", "openapi: 3.0.3\npaths: {", "not valid OpenAPI")]
    [InlineData("openapi.yaml", "openapi: 3.0.3\npaths:\n  /a:\n    $ref: a.yaml", "was not followed")]
    [InlineData("openapi.yaml", "openapi: 3.0.3\npaths:\n  /a:\n    $ref: '#/paths/~1a'", "was not followed")]
    public void A_document_that_cannot_be_read_in_full_is_a_gap(string path, string document, string cause)
    {
        _world.Write(path, document);

        var report = _world.Keel("audit", "routes", ".", "--json").Json();

        Assert.False((bool)report["complete"]!);
        Assert.Contains(cause, $"{report["gaps"]![0]}");
    }

    [Fact]
    public void Damaged_documents_do_not_hide_the_routes_of_a_sound_one()
    {
        const int DamagedDocuments = 100;
        const string Punctuation = "{}[]:-*&#\n ";
        var random = new Random(Seed: 1);
        List<string> lines = [Application];
        for (var number = 0; number < DamagedDocuments; number++)
        {
            var characters = OpenRemoval.Replace("/notes/", "/drafts/").ToCharArray();
            characters[random.Next(characters.Length)] = Punctuation[random.Next(Punctuation.Length)];
            _world.Write($"damaged{number}.yaml", new string(characters));
            lines.Add($"app.add_api('damaged{number}.yaml')");
        }

        lines.Add("app.add_api('sound.yaml', base_path='/sound')");
        _world.Write("app.py", string.Join('\n', lines));
        _world.Write("sound.yaml", OpenRemoval);

        var report = _world.Keel("audit", "routes", ".", "--json").Json();

        Assert.Equal(2, report.Rows("routes", "path").Count(path => path == "/sound/notes/{id}"));
        Assert.DoesNotContain("Exception", $"{report["gaps"]}");
    }

    private void AssertRescanFinds(params string[] findings)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(findings, cached.Rows("findings", "path line cwe"));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
