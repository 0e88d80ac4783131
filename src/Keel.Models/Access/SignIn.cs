using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Keel.Platform;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings.Providers;

namespace Keel.Models.Access;

/// <summary>Signs the user in to a provider with OAuth, as a public client that has no secret of its own.</summary>
public sealed class SignIn(string provider, OAuthSettings settings, HttpClient http)
{
    /// <summary>The size that RFC 7636 recommends for a code verifier.</summary>
    private const int RandomBytes = 32;

    private readonly OAuthClient _client = new(provider, settings, http);

    /// <summary>Runs the authorization code flow with PKCE, in a browser on this machine.</summary>
    public async Task<Credential> InBrowserAsync(Variables variables, Action<string> say, CancellationToken cancel)
    {
        using var browser = new BrowserSignIn(settings.RedirectPort);
        var verifier = CreateRandomText();
        var address = BuildAuthorizationAddress(browser.Redirect, verifier);
        var answer = await browser.RunAsync(address, variables, say, cancel);
        return await _client.RedeemAsync(answer["code"], verifier, browser.Redirect, cancel);
    }

    /// <summary>Shows a code that the user enters in a browser anywhere, and waits until that is done.</summary>
    public async Task<Credential> OnAnotherDeviceAsync(Action<string> say, CancellationToken cancel)
    {
        if (settings.Device is not { } address)
        {
            throw new UsageException($"The provider '{provider}' has no oauth.device_url. Leave out --device-code.");
        }

        var flow = new DeviceFlow(_client, address);
        return settings.HasCodexDeviceFlow
            ? await flow.RunCodexAsync(say, cancel)
            : await flow.RunStandardAsync(settings, say, cancel);
    }

    private static string CreateRandomText() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(RandomBytes));

    private Uri BuildAuthorizationAddress(Uri redirect, string verifier)
    {
        var challenge = SHA256.HashData(Encoding.ASCII.GetBytes(verifier));
        Dictionary<string, string> parameters = new(settings.Parameters)
        {
            ["response_type"] = "code",
            ["client_id"] = _client.ClientId,
            ["redirect_uri"] = redirect.AbsoluteUri,
            ["scope"] = settings.Scopes,
            ["state"] = CreateRandomText(),
            ["code_challenge"] = Base64Url.EncodeToString(challenge),
            ["code_challenge_method"] = "S256",
        };
        var pairs = parameters
            .Where(pair => pair.Value is not "")
            .Select(pair => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value)}");

        // The configured address may have a query of its own.
        var query = $"{settings.Authorize.Query}&{string.Join('&', pairs)}".TrimStart('?', '&');
        return new UriBuilder(settings.Authorize) { Query = query }.Uri;
    }
}
