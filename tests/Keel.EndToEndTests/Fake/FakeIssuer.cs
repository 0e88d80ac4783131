using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>An OAuth server beside the fake model. It checks PKCE, and each refresh token works once.</summary>
internal sealed class FakeIssuer
{
    private readonly Lock _lock = new();
    private Dictionary<string, string> _asked = [];
    private int _polls;

    public FakeIssuer(FakeModel server)
    {
        server.Routes["/oauth/authorize"] = http =>
        {
            _asked = http.Request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
            Api.Require(
                _asked["client_id"] == "my-client"
                    && _asked["response_type"] == "code"
                    && _asked["code_challenge_method"] == "S256",
                "bad authorization request"
            );
            http.Response.Redirect($"{_asked["redirect_uri"]}?code=the-code&state={_asked["state"]}");
            return Task.CompletedTask;
        };
        server.Routes["/oauth/token"] = async http => await Answer(http, Token(await http.Request.ReadFormAsync()));
        server.Serve(
            "/oauth/device",
            """{"device_code":"device","user_code":"WXYZ-1234","verification_uri":"https://example.com/device","interval":1}"""
        );
        server.Serve(
            "/api/accounts/deviceauth/usercode",
            """{"device_auth_id":"device","user_code":"WXYZ-1234","interval":"1"}"""
        );
        server.Routes["/api/accounts/deviceauth/token"] = async http =>
        {
            Api.Require(
                (string?)(await JsonNode.ParseAsync(http.Request.Body))!["device_auth_id"] == "device",
                "unknown device"
            );
            _asked = new()
            {
                ["code_challenge"] = Challenge("verifier"),
                ["redirect_uri"] = $"{server.Url}/deviceauth/callback",
            };
            await Answer(
                http,
                _polls++ == 0
                    ? (403, new { })
                    : (200, new { authorization_code = "the-code", code_verifier = "verifier" })
            );
        };
    }

    public IReadOnlyDictionary<string, string> Asked => _asked;

    /// <summary>How many sets of tokens it has given out.</summary>
    public int Issued { get; private set; }

    private static string Challenge(string verifier) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(verifier)));

    private static Task Answer(HttpContext http, (int Status, object Body) answer)
    {
        http.Response.StatusCode = answer.Status;
        return http.Response.WriteAsync(Api.Json(answer.Body));
    }

    private (int, object) Token(IFormCollection form)
    {
        lock (_lock)
        {
            Api.Require(form["client_id"] == "my-client", "unknown client");
            var error = form["grant_type"].ToString() switch
            {
                "authorization_code" => form["code"] == "the-code"
                && form["redirect_uri"] == _asked["redirect_uri"]
                && Challenge(form["code_verifier"]!) == _asked["code_challenge"]
                    ? null
                    : "invalid_grant",
                "refresh_token" => form["refresh_token"] == $"refresh-{Issued}" ? null : "refresh_token_reused",
                _ => _polls++ == 0 ? "authorization_pending" : null,
            };
            var claims = Base64Url.EncodeToString(
                """{"email":"me@example.com","https://api.openai.com/auth":{"chatgpt_account_id":"account-1"}}"""u8
            );
            return error is not null
                ? (400, new { error })
                : (
                    200,
                    new
                    {
                        access_token = $"{FakeModel.Key}-{++Issued}",
                        refresh_token = $"refresh-{Issued}",
                        id_token = $"x.{claims}.x",
                        expires_in = 3600,
                    }
                );
        }
    }
}
