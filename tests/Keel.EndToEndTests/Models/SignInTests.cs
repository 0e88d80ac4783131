namespace Keel.EndToEndTests.Models;

public sealed class SignInTests : IDisposable
{
    private const string Auth = "~/.config/keel/auth.yaml",
        State = "~/.config/keel/auth.state.yaml";

    private readonly World _world = new();
    private readonly FakeIssuer _issuer;

    public SignInTests()
    {
        _issuer = new FakeIssuer(_world.Model);
        Configure($"preset: codex, client_id: my-client, oauth: {{issuer: '{_world.Model.Url}', redirect_port: 0}}");
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_key_is_stored_privately_ahead_of_the_others_and_comments_stay()
    {
        _world.Using().Write(Auth, "# mine\r\nfake:\r\n  - old-key # spare\r\n");
        _world.Launch("auth").Finish(System.Text.Encoding.UTF8.GetBytes($"{FakeModel.Key}-new\n")).Exits(0);
        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal($"# mine\r\nfake:\r\n  - {FakeModel.Key}-new\r\n  - old-key # spare\r\n", _world.Text(Auth));
        Assert.Equal("600\n", _world.Shell($"stat -c %a {Auth}"));
        Assert.Contains("No key was stored", _world.Keel("auth", "fake").Exits(2).Error);
        Assert.Contains("Did you mean 'openai'", _world.Keel("auth", "opnai").Exits(2).Error);
    }

    [Fact]
    public void A_key_that_is_typed_is_never_shown()
    {
        _world.Using();
        using var pane = new Terminal.Pane(_world)
            .Run("keel auth groq")
            .Shows("The key for groq")
            .Run("typed-secret")
            .Shows("Stored the key");
        Assert.Equal((false, true), (pane.All.Contains("typed-secret"), _world.Text(Auth).Contains("typed-secret")));
    }

    [Fact]
    public void The_browser_flow_uses_PKCE_and_Keel_names_itself()
    {
        // The browser first calls back with another state, which must be ignored.
        _world.Environment["BROWSER"] = _world.Write(
            "~/browser",
            """
            #!/usr/bin/python3
            import sys, urllib.error, urllib.parse, urllib.request
            back = urllib.parse.parse_qs(urllib.parse.urlparse(sys.argv[1]).query)["redirect_uri"][0]
            try:
                urllib.request.urlopen(back + "?code=forged&state=other")
            except urllib.error.HTTPError:
                urllib.request.urlopen(sys.argv[1])
            """
        );
        _world.Shell("chmod +x ~/browser");

        Assert.Contains("as me@example.com", _world.Keel("auth").Exits(0).Output);
        _world.Turn([Say("Hi.")]).Exits(0);

        var headers = _world.Model.Last.Headers;
        Assert.Equal(
            ("keel", "keel", "account-1", $"{FakeModel.Key}-1"),
            (_issuer.Asked["originator"], headers["originator"], headers["chatgpt-account-id"], _world.Model.Last.Key)
        );
        Assert.Null(_world.Model.Last.Body["max_output_tokens"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_device_flow_shows_a_code_and_waits(bool isCodex)
    {
        if (!isCodex)
        {
            Configure(
                $"client_id: my-client, oauth: {{issuer: '{_world.Model.Url}', authorize_url: /oauth/authorize, token_url: /oauth/token, device_url: /oauth/device}}"
            );
        }

        Assert.Contains("WXYZ-1234", _world.Keel("auth", "fake", "--device-code").Exits(0).Error);
        Assert.Contains("refresh: refresh-1", _world.Text(Auth));
    }

    [Fact]
    public void Without_a_client_id_or_a_sign_in_it_says_what_to_do()
    {
        Configure($"preset: codex, oauth: {{issuer: '{_world.Model.Url}'}}");
        Assert.Contains("providers.fake.client_id", _world.Keel("auth", "--device-code").Exits(2).Error);
        Assert.Contains("run 'keel auth fake'", _world.Keel("-p", "Hi").Exits(2).Error);
    }

    [Fact]
    public void Processes_that_all_hold_an_expired_token_refresh_it_once()
    {
        _world.Write(Auth, "fake:\n  - {refresh: refresh-0, access: old, expires: 1000, email: me@example.com}\n");
        _world.Model.Improvise(_ => Say("Hi."));

        Enumerable
            .Range(0, 6)
            .Select(_ => _world.Launch("-p", "Hi").CloseInput())
            .ToList()
            .ForEach(keel => keel.Finish(closeInput: false).Exits(0));

        Assert.Equal((1, 6), (_issuer.Issued, _world.Model.Requests.Count));
    }

    [Fact]
    public void A_refused_token_is_refreshed_and_the_request_sent_again()
    {
        _world.Model.TakesWebSockets = false;
        _world.Write(Auth, $"fake:\n  - {{refresh: refresh-0, access: {FakeModel.Key}-0}}\n");

        _world.Turn([Fail(401, "{}"), Say("Hi.")]).Exits(0);

        Assert.Equal($"{FakeModel.Key}-1", _world.Model.Last.Key);
    }

    [Fact]
    public void Dead_and_spent_accounts_are_remembered_and_clean_removes_the_dead()
    {
        _world.Model.TakesWebSockets = false;
        _world.Write(
            Auth,
            $"fake:\n  - {{refresh: used, access: old, expires: 1, email: dead}}\n  - {{access: {FakeModel.Key}-a, email: spent}}\n  - {{access: {FakeModel.Key}-b, email: good}}\n"
        );

        _world
            .Turn([Fail(429, """{"error":{"type":"usage_limit_reached","resets_in_seconds":7200}}"""), Say("Hi.")])
            .Exits(0);
        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal("abb", string.Concat(_world.Model.Requests.Select(request => request.Key![^1])));
        Assert.Equal(
            "Removed fake: the invalidated sign-in of dead\n",
            _world.Keel("auth", "state", "clean").Exits(0).Output
        );
        Assert.DoesNotContain("dead", _world.Text(Auth) + _world.Text(State));
        Assert.Contains("spent", _world.Text(State));
    }

    private void Configure(string provider) =>
        _world.Write(
            "~/.config/keel/config.yaml",
            $"providers:\n  fake: {{api_url: '{_world.Model.Url}/v1/responses', {provider}}}\nmodel: fake/gpt-5.5\nretry_delay_ms: 1\n"
        );
}
