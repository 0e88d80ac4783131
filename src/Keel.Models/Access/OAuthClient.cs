using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <summary>What a sign-in server has answered. The body is undefined if it is not JSON.</summary>
internal readonly record struct OAuthAnswer(int Status, JsonElement Body);

/// <summary>Makes the requests to a provider's sign-in server, and reads the tokens that it gives out.</summary>
internal sealed class OAuthClient(string provider, OAuthSettings settings, HttpClient http)
{
    /// <summary>An error's code is a word or two, so more than this is not worth showing.</summary>
    private const int MaxQuotedLength = 60;

    /// <summary>
    /// A renewal holds a lock during its request. This timeout is shorter than the time that another process waits for
    /// that lock.
    /// </summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(30);

    public string ClientId =>
        settings.ClientId
        ?? throw new UsageException(
            "Signing in needs an OAuth client id of your own. "
                + $"Set providers.{provider}.client_id in the configuration."
        );

    /// <summary>Exchanges an authorization code for a sign-in.</summary>
    public async Task<Credential> RedeemAsync(string? code, string? verifier, Uri redirect, CancellationToken cancel)
    {
        var answer = await PostFormAsync(
            settings.Token,
            cancel,
            ("grant_type", "authorization_code"),
            ("code", code),
            ("code_verifier", verifier),
            ("redirect_uri", redirect.AbsoluteUri)
        );
        return ReadSignIn(RequireSuccess(answer));
    }

    /// <summary>
    /// Gets new tokens for a sign-in. This cannot be cancelled: the server may invalidate the old refresh token on
    /// receiving it, so losing the answer would lose the sign-in.
    /// </summary>
    public async Task<Credential> RenewAsync(Credential stale)
    {
        var answer = await PostFormAsync(
            settings.Token,
            CancellationToken.None,
            ("grant_type", "refresh_token"),
            ("refresh_token", stale.Refresh)
        );
        return WithTokens(stale, RequireSuccess(answer));
    }

    /// <summary>Makes a new sign-in from the answer that holds its first tokens.</summary>
    public Credential ReadSignIn(JsonElement tokens)
    {
        var accessClaims = ReadClaims(ReadAccessToken(tokens));
        var identityClaims = ReadClaims(tokens.Text("id_token"));
        var account = new Credential(Secret: "")
        {
            IsSignIn = true,
            Email = identityClaims.Text("email"),
            AccountId = ReadAccountId(identityClaims) ?? ReadAccountId(accessClaims),
        };
        return WithTokens(account, tokens);
    }

    /// <summary>Returns the body of an answer, and throws if the answer reports an error.</summary>
    public JsonElement RequireSuccess(OAuthAnswer answer)
    {
        var code = answer.Body.Text("error") ?? answer.Body.Member("error").Text("code");
        if (answer.Status is >= 200 and < 300 && code is null)
        {
            return answer.Body;
        }

        // Only the error's code is quoted, since its description may repeat a token.
        var details = SafeText.OneLine(code ?? "no details", MaxQuotedLength);
        throw new SignInException(
            $"The sign-in server of '{provider}' answered with HTTP {answer.Status} ({details}).",
            AccountStatusFor(code)
        );
    }

    /// <summary>Posts a form with these fields and the client's id.</summary>
    public Task<OAuthAnswer> PostFormAsync(
        Uri address,
        CancellationToken cancel,
        params (string Key, string? Value)[] fields
    )
    {
        var form = fields.Select(field => KeyValuePair.Create(field.Key, field.Value ?? "")).ToList();
        form.Add(KeyValuePair.Create("client_id", ClientId));
        return PostAsync(address, new FormUrlEncodedContent(form), cancel);
    }

    public Task<OAuthAnswer> PostJsonAsync(
        Uri address,
        CancellationToken cancel,
        params (string Key, string? Value)[] members
    )
    {
        var body = JsonWriting.ToText(json => json.OptionalObject(name: null, members));
        return PostAsync(address, new StringContent(body, Encoding.UTF8, "application/json"), cancel);
    }

    /// <summary>
    /// Maps an error code to the account's status, such as <c>expired</c>. Returns null if trying again may help.
    /// </summary>
    private static string? AccountStatusFor(string? errorCode) =>
        errorCode switch
        {
            "refresh_token_expired" or "invalid_grant" => "expired",
            "refresh_token_reused" or "refresh_token_invalidated" => "invalidated",
            "account_deactivated" => "deactivated",
            _ => null,
        };

    private static string? ReadAccountId(JsonElement claims) =>
        claims.Member("https://api.openai.com/auth").Text("chatgpt_account_id");

    /// <summary>
    /// Reads the claims of a JSON Web Token. They only label the account and hint at its expiry, so the signature is
    /// not checked. The result is undefined for any other kind of token.
    /// </summary>
    private static JsonElement ReadClaims(string? token)
    {
        if (token?.Split('.') is not [_, var payload, _])
        {
            return default;
        }

        try
        {
            return JsonElement.Parse(Base64Url.DecodeFromChars(payload));
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return default;
        }
    }

    private static DateTimeOffset? ReadExpiry(JsonElement tokens, string accessToken)
    {
        var now = DateTimeOffset.UtcNow;
        var seconds = tokens.Number("expires_in") ?? (ReadClaims(accessToken).Number("exp") - now.ToUnixTimeSeconds());
        return seconds is > 0 and < int.MaxValue ? now.AddSeconds(seconds.Value) : null;
    }

    private string ReadAccessToken(JsonElement tokens) =>
        tokens.Text("access_token")
        ?? throw new SignInException($"The sign-in server of '{provider}' sent no access token.");

    /// <summary>
    /// Copies the tokens into the credential. If the server sent no new refresh token, the old one is kept.
    /// </summary>
    private Credential WithTokens(Credential account, JsonElement tokens)
    {
        var accessToken = ReadAccessToken(tokens);
        return account with
        {
            Secret = accessToken,
            Refresh = tokens.Text("refresh_token") ?? account.Refresh,
            Expires = ReadExpiry(tokens, accessToken),
        };
    }

    private async Task<OAuthAnswer> PostAsync(Uri address, HttpContent content, CancellationToken cancel)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = content };
        request.Headers.Add("Accept", "application/json");
        try
        {
            var answer = await http.ExchangeAsync(request, RequestTimeout, cancel);
            return new OAuthAnswer(answer.Status, answer.Body);
        }
        catch (HttpRequestException error)
        {
            throw new SignInException($"The sign-in server of '{provider}' cannot be reached: {error.Message}");
        }
    }
}
