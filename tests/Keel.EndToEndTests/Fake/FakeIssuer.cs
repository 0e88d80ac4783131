using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>
/// An OAuth server beside the fake model. It signs in through the browser, by a standard device code, or by OpenAI's
/// own kind of device code. It checks PKCE, and each refresh token works only once.
/// </summary>
internal sealed class FakeIssuer
{
    private const string ClientId = "my-client";
    private const string AuthorizationCode = "the-code";

    private readonly Lock _lock = new();
    private readonly FakeModel _server;
    private Dictionary<string, string> _authorizationRequest = [];
    private int _devicePolls;

    public FakeIssuer(FakeModel server)
    {
        _server = server;
        server.Routes["/oauth/authorize"] = Authorize;
        server.Routes["/oauth/token"] = IssueTokensAsync;
        server.Serve(
            "/oauth/device",
            """
            {
              "device_code": "device",
              "user_code": "WXYZ-1234",
              "verification_uri": "https://example.com/device",
              "interval": 1
            }
            """
        );

        server.Routes["/api/accounts/deviceauth/token"] = AnswerOpenAiDevicePollAsync;
        server.Serve(
            "/api/accounts/deviceauth/usercode",
            """{"device_auth_id":"device","user_code":"WXYZ-1234","interval":"1"}"""
        );
    }

    /// <summary>The parameters of the last authorization request.</summary>
    public IReadOnlyDictionary<string, string> Asked => _authorizationRequest;

    /// <summary>How many sets of tokens it has given out.</summary>
    public int Issued { get; private set; }

    /// <summary>Acts as a user who agrees at once, and sends the browser back with a code.</summary>
    private Task Authorize(HttpContext http)
    {
        var query = http.Request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
        _authorizationRequest = query;
        Api.Require(query["client_id"] == ClientId, "unknown client");
        Api.Require(query["response_type"] == "code", "only the code flow is supported");
        Api.Require(query["code_challenge_method"] == "S256", "PKCE must use S256");

        http.Response.Redirect($"{query["redirect_uri"]}?code={AuthorizationCode}&state={query["state"]}");
        return Task.CompletedTask;
    }

    /// <summary>In OpenAI's flow, polling gives a code and its verifier, which the client then exchanges.</summary>
    private async Task AnswerOpenAiDevicePollAsync(HttpContext http)
    {
        const string Verifier = "verifier";
        var body = await JsonNode.ParseAsync(http.Request.Body);
        Api.Require((string?)body!["device_auth_id"] == "device", "unknown device");

        _authorizationRequest = new()
        {
            ["code_challenge"] = ChallengeFor(Verifier),
            ["redirect_uri"] = $"{_server.Url}/deviceauth/callback",
        };
        if (CountDevicePoll() == 1)
        {
            await AnswerAsync(http, StatusCodes.Status403Forbidden, new { });
            return;
        }

        var grant = new { authorization_code = AuthorizationCode, code_verifier = Verifier };
        await AnswerAsync(http, StatusCodes.Status200OK, grant);
    }

    private async Task IssueTokensAsync(HttpContext http)
    {
        var form = await http.Request.ReadFormAsync();
        Api.Require(form["client_id"] == ClientId, "unknown client");

        // Two instances of Keel may refresh at once, and only one of them may succeed.
        string? error;
        object body;
        lock (_lock)
        {
            error = FindErrorInGrant(form);
            body = error is null ? CreateTokens() : new { error };
        }

        await AnswerAsync(http, error is null ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest, body);
    }

    private string? FindErrorInGrant(IFormCollection form) =>
        form["grant_type"].ToString() switch
        {
            "authorization_code" => IsValidCodeGrant(form) ? null : "invalid_grant",
            "refresh_token" => form["refresh_token"] == $"refresh-{Issued}" ? null : "refresh_token_reused",
            _ => CountDevicePoll() == 1 ? "authorization_pending" : null,
        };

    private bool IsValidCodeGrant(IFormCollection form) =>
        form["code"] == AuthorizationCode
        && form["redirect_uri"] == _authorizationRequest["redirect_uri"]
        && ChallengeFor(form["code_verifier"]!) == _authorizationRequest["code_challenge"];

    /// <summary>The first poll always finds that the user has not agreed yet.</summary>
    private int CountDevicePoll() => Interlocked.Increment(ref _devicePolls);

    private object CreateTokens()
    {
        Issued++;
        var claims =
            """{"email":"me@example.com","https://api.openai.com/auth":{"chatgpt_account_id":"account-1"}}"""u8;
        return new
        {
            access_token = $"{FakeModel.Key}-{Issued}",
            refresh_token = $"refresh-{Issued}",
            id_token = $"x.{Base64Url.EncodeToString(claims)}.x",
            expires_in = 3600,
        };
    }

    private static string ChallengeFor(string verifier) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(verifier)));

    private static Task AnswerAsync(HttpContext http, int status, object body)
    {
        http.Response.StatusCode = status;
        return http.Response.WriteAsync(Api.Json(body));
    }
}
