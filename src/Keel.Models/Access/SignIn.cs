using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <param name="status">What has become of the account, if trying again cannot help.</param>
public sealed class SignInException(string message, string? status = null) : IOException(message)
{
    public string? Status => status;
}

/// <summary>OAuth for a public client: the code flow with PKCE, two device flows, and refresh.</summary>
public sealed class SignIn(string provider, OAuthSettings settings, HttpClient http)
{
    private static readonly TimeSpan RequestLimit = TimeSpan.FromSeconds(30),
        DeviceLimit = TimeSpan.FromMinutes(15);

    private string ClientId =>
        settings.ClientId
        ?? throw new UsageException(
            $"Signing in needs an OAuth client id of your own. Set providers.{provider}.client_id in the configuration."
        );

    public async Task<Credential> InBrowserAsync(Variables variables, Action<string> say, CancellationToken cancel)
    {
        using var browser = new BrowserSignIn(settings.RedirectPort);
        var verifier = Random();
        Dictionary<string, string> query = new(settings.Parameters)
        {
            ["response_type"] = "code",
            ["client_id"] = ClientId,
            ["redirect_uri"] = browser.Redirect.AbsoluteUri,
            ["scope"] = settings.Scopes,
            ["state"] = Random(),
            ["code_challenge"] = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(verifier))),
            ["code_challenge_method"] = "S256",
        };
        var pairs = query
            .Where(pair => pair.Value is not "")
            .Select(pair => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value)}");
        var answer = await browser.RunAsync(
            new UriBuilder(settings.Authorize)
            {
                Query = $"{settings.Authorize.Query}&{string.Join('&', pairs)}".TrimStart('?', '&'),
            }.Uri,
            variables,
            say,
            cancel
        );
        return await RedeemAsync(answer["code"], verifier, browser.Redirect, cancel);
    }

    public async Task<Credential> OnAnotherDeviceAsync(Action<string> say, CancellationToken cancel)
    {
        var (device, isCodex) = (
            settings.Device
                ?? throw new UsageException(
                    $"The provider '{provider}' has no oauth.device_url. Leave out --device-code."
                ),
            settings.HasCodexDeviceFlow
        );
        var start = Accepted(
            await (
                isCodex
                    ? PostJsonAsync($"{device}/usercode", cancel, ("client_id", ClientId))
                    : PostFormAsync(device, cancel, ("scope", settings.Scopes))
            )
        );
        var (code, seconds) = (
            start.Text("user_code") ?? start.Text("usercode"),
            int.TryParse(start.Member("interval").ToString(), out var interval) ? Math.Clamp(interval, 1, 60) : 5
        );
        say(
            $"Open {(isCodex ? new Uri(device, "/codex/device") : start.Text("verification_uri"))} and enter the code {code}"
        );
        for (var waited = TimeSpan.Zero; waited < DeviceLimit; waited += TimeSpan.FromSeconds(seconds))
        {
            await Task.Delay(TimeSpan.FromSeconds(seconds), cancel);
            var answer = await (
                isCodex
                    ? PostJsonAsync(
                        $"{device}/token",
                        cancel,
                        ("device_auth_id", start.Text("device_auth_id")),
                        ("user_code", code)
                    )
                    : PostFormAsync(
                        settings.Token,
                        cancel,
                        ("grant_type", "urn:ietf:params:oauth:grant-type:device_code"),
                        ("device_code", start.Text("device_code"))
                    )
            );
            seconds += answer.Body.Text("error") == "slow_down" ? 5 : 0;
            if (
                !(
                    isCodex
                        ? answer.Status is 403 or 404
                        : answer.Body.Text("error") is "authorization_pending" or "slow_down"
                )
            )
            {
                var granted = Accepted(answer);
                return isCodex
                    ? await RedeemAsync(
                        granted.Text("authorization_code"),
                        granted.Text("code_verifier"),
                        new Uri(device, "/deviceauth/callback"),
                        cancel
                    )
                    : Read(granted, null);
            }
        }

        throw new SignInException($"Nobody entered the code within {DeviceLimit.TotalMinutes} minutes.");
    }

    /// <summary>Cannot be interrupted: once the server has the old token, only its answer holds one that works.</summary>
    internal async Task<Credential> RenewAsync(Credential old) =>
        Read(
            Accepted(
                await PostFormAsync(
                    settings.Token,
                    CancellationToken.None,
                    ("grant_type", "refresh_token"),
                    ("refresh_token", old.Refresh)
                )
            ),
            old
        );

    private static string Random() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    private async Task<Credential> RedeemAsync(
        string? code,
        string? verifier,
        Uri redirect,
        CancellationToken cancel
    ) =>
        Read(
            Accepted(
                await PostFormAsync(
                    settings.Token,
                    cancel,
                    ("grant_type", "authorization_code"),
                    ("code", code),
                    ("code_verifier", verifier),
                    ("redirect_uri", redirect.AbsoluteUri)
                )
            ),
            null
        );

    private Credential Read(JsonElement tokens, Credential? old)
    {
        var (access, identity) = (
            tokens.Text("access_token")
                ?? throw new SignInException($"The sign-in server of '{provider}' sent no access token."),
            Claims(tokens.Text("id_token"))
        );
        var lifetime = tokens.Number("expires_in")
            ?? (Claims(access).Number("exp") - DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        var account = old
            ?? new Credential("")
            {
                IsSignIn = true,
                Email = identity.Text("email"),
                AccountId = new[] { identity, Claims(access) }
                    .Select(claims => claims.Member("https://api.openai.com/auth").Text("chatgpt_account_id"))
                    .FirstOrDefault(id => id is not null),
            };
        return account with
        {
            Secret = access,
            Refresh = tokens.Text("refresh_token") ?? old?.Refresh,
            Expires = lifetime is > 0 and < int.MaxValue ? DateTimeOffset.UtcNow.AddSeconds(lifetime.Value) : null,
        };
    }

    /// <summary>They only label the account, so the signature is not checked.</summary>
    private static JsonElement Claims(string? token)
    {
        try
        {
            return token?.Split('.') is [_, var payload, _]
                ? JsonElement.Parse(Base64Url.DecodeFromChars(payload))
                : default;
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return default;
        }
    }

    /// <summary>Only the error's code is quoted, since its description may repeat a token.</summary>
    private JsonElement Accepted((int Status, JsonElement Body) answer)
    {
        var code = answer.Body.Text("error") ?? answer.Body.Member("error").Text("code");
        return answer.Status is >= 200 and < 300 && code is null
            ? answer.Body
            : throw new SignInException(
                $"The sign-in server of '{provider}' answered with HTTP {answer.Status} ({SafeText.OneLine(code ?? "no details", 60)}).",
                code switch
                {
                    "refresh_token_expired" or "invalid_grant" => "expired",
                    "refresh_token_reused" or "refresh_token_invalidated" => "invalidated",
                    "account_deactivated" => "deactivated",
                    _ => null,
                }
            );
    }

    private Task<(int Status, JsonElement Body)> PostFormAsync(
        Uri address,
        CancellationToken cancel,
        params (string Key, string? Value)[] fields
    ) =>
        PostAsync(
            address,
            new FormUrlEncodedContent(
                fields
                    .Append((Key: "client_id", Value: ClientId))
                    .Select(field => KeyValuePair.Create(field.Key, field.Value ?? ""))
            ),
            cancel
        );

    private Task<(int Status, JsonElement Body)> PostJsonAsync(
        string address,
        CancellationToken cancel,
        params (string Key, string? Value)[] fields
    ) =>
        PostAsync(
            new Uri(address),
            new StringContent(
                JsonWriting.ToText(json => json.Strings(null, fields)),
                Encoding.UTF8,
                "application/json"
            ),
            cancel
        );

    private async Task<(int Status, JsonElement Body)> PostAsync(
        Uri address,
        HttpContent content,
        CancellationToken cancel
    )
    {
        try
        {
            return await http.ExchangeAsync(
                new HttpRequestMessage(HttpMethod.Post, address)
                {
                    Content = content,
                    Headers = { { "Accept", "application/json" } },
                },
                RequestLimit,
                cancel
            );
        }
        catch (HttpRequestException error)
        {
            throw new SignInException($"The sign-in server of '{provider}' cannot be reached: {error.Message}");
        }
    }
}
