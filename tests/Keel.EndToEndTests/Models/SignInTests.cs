using System.Text;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Models;

/// <summary><c>keel auth</c>: stored keys, the OAuth flows, and the refreshing of tokens.</summary>
public sealed class SignInTests : IDisposable
{
    private const string AuthFile = "~/.config/keel/auth.yaml";
    private const string AuthStateFile = "~/.config/keel/auth.state.yaml";

    private readonly World _world = new();
    private readonly FakeIssuer _issuer;

    public SignInTests()
    {
        _issuer = new FakeIssuer(_world.Model);
        ConfigureProvider(
            $"preset: codex, client_id: my-client, oauth: {{issuer: '{_world.Model.Url}', redirect_port: 0}}"
        );
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_key_is_stored_privately_ahead_of_the_others_and_comments_stay()
    {
        _world.WithFakeModel().Write(AuthFile, "# mine\r\nfake:\r\n  - old-key # spare\r\n");

        _world.Launch("auth").Finish(Encoding.UTF8.GetBytes($"{FakeModel.Key}-new\n")).Exits(0);
        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal($"# mine\r\nfake:\r\n  - {FakeModel.Key}-new\r\n  - old-key # spare\r\n", _world.Text(AuthFile));
        Assert.Equal("600\n", _world.Shell($"stat -c %a {AuthFile}"));
    }

    [Fact]
    public void An_empty_key_and_an_unknown_provider_are_refused()
    {
        _world.WithFakeModel();

        Assert.Contains("No key was stored", _world.Keel("auth", "fake").Exits(2).Error);
        Assert.Contains("Did you mean 'openai'", _world.Keel("auth", "opnai").Exits(2).Error);
    }

    [Fact]
    public void A_key_that_is_typed_is_never_shown()
    {
        _world.WithFakeModel();
        using var pane = new Pane(_world);

        pane.Run("keel auth groq").Shows("The key for groq");
        pane.Run("typed-secret").Shows("Stored the key");

        Assert.DoesNotContain("typed-secret", pane.AllText);
        Assert.Contains("typed-secret", _world.Text(AuthFile));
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

        var signIn = _world.Keel("auth").Exits(0);
        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Contains("as me@example.com", signIn.Output);
        Assert.Equal("keel", _issuer.Asked["originator"]);
        var request = _world.Model.Last;
        Assert.Equal("keel", request.Headers["originator"]);
        Assert.Equal("account-1", request.Headers["chatgpt-account-id"]);
        Assert.Equal($"{FakeModel.Key}-1", request.Key);
        Assert.Null(request.Body["max_output_tokens"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_device_flow_shows_a_code_and_waits(bool isCodex)
    {
        if (!isCodex)
        {
            const string Endpoints =
                "authorize_url: /oauth/authorize, token_url: /oauth/token, device_url: /oauth/device";
            ConfigureProvider($"client_id: my-client, oauth: {{issuer: '{_world.Model.Url}', {Endpoints}}}");
        }

        var run = _world.Keel("auth", "fake", "--device-code").Exits(0);

        Assert.Contains("WXYZ-1234", run.Error);
        Assert.Contains("refresh: refresh-1", _world.Text(AuthFile));
    }

    [Fact]
    public void Without_a_client_id_or_a_sign_in_it_says_what_to_do()
    {
        ConfigureProvider($"preset: codex, oauth: {{issuer: '{_world.Model.Url}'}}");

        Assert.Contains("providers.fake.client_id", _world.Keel("auth", "--device-code").Exits(2).Error);
        Assert.Contains("run 'keel auth fake'", _world.Keel("-p", "Hi").Exits(2).Error);
    }

    [Fact]
    public void Processes_that_all_hold_an_expired_token_refresh_it_once()
    {
        _world.Write(
            AuthFile,
            """
            fake:
              - {refresh: refresh-0, access: old, expires: 1000, email: me@example.com}

            """
        );
        _world.Model.Improvise(_ => Say("Hi."));

        var processes = Enumerable.Range(0, 6).Select(_ => _world.Launch("-p", "Hi").CloseInput()).ToList();
        foreach (var process in processes)
        {
            process.Finish(closeInput: false).Exits(0);
        }

        Assert.Equal(1, _issuer.Issued);
        Assert.Equal(6, _world.Model.Requests.Count);
    }

    [Fact]
    public void A_refused_token_is_refreshed_and_the_request_sent_again()
    {
        _world.Model.TakesWebSockets = false;
        _world.Write(
            AuthFile,
            $$"""
            fake:
              - {refresh: refresh-0, access: {{FakeModel.Key}}-0}

            """
        );

        _world.Turn([Fail(401, "{}"), Say("Hi.")]).Exits(0);

        Assert.Equal($"{FakeModel.Key}-1", _world.Model.Last.Key);
    }

    [Fact]
    public void Dead_and_spent_accounts_are_remembered_and_clean_removes_the_dead()
    {
        _world.Model.TakesWebSockets = false;
        _world.Write(
            AuthFile,
            $$"""
            fake:
              - {refresh: used, access: old, expires: 1, email: dead}
              - {access: {{FakeModel.Key}}-a, email: spent}
              - {access: {{FakeModel.Key}}-b, email: good}

            """
        );
        var limitReached = Fail(429, """{"error":{"type":"usage_limit_reached","resets_in_seconds":7200}}""");

        _world.Turn([limitReached, Say("Hi.")]).Exits(0);
        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal("abb", _world.Model.KeyLetters());

        var clean = _world.Keel("auth", "state", "clean").Exits(0);

        Assert.Equal("Removed fake: the invalidated sign-in of dead\n", clean.Output);
        Assert.DoesNotContain("dead", _world.Text(AuthFile) + _world.Text(AuthStateFile));
        Assert.Contains("spent", _world.Text(AuthStateFile));
    }

    private void ConfigureProvider(string provider) =>
        _world.Write(
            "~/.config/keel/config.yaml",
            $$"""
            providers:
              fake: {api_url: '{{_world.Model.Url}}/v1/responses', {{provider}}}
            model: fake/gpt-5.5
            retry_delay_ms: 1

            """
        );
}
