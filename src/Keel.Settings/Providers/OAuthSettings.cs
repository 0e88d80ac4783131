using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>Says where and how a provider's users sign in with OAuth.</summary>
/// <param name="ClientId">
/// The OAuth client id, which the user must supply. Keel has none of its own, and does not use another application's.
/// </param>
/// <param name="Device">Where the device flow starts, if the provider has one.</param>
/// <param name="HasCodexDeviceFlow">Whether the device flow is OpenAI's own, and not that of RFC 8628.</param>
/// <param name="RedirectPort">The local port that the browser is sent back to. With 0, any free one is used.</param>
/// <param name="Parameters">Further parameters for the address that the browser opens.</param>
public sealed record OAuthSettings(
    string? ClientId,
    Uri Authorize,
    Uri Token,
    Uri? Device,
    bool HasCodexDeviceFlow,
    string Scopes,
    int RedirectPort,
    IReadOnlyDictionary<string, string> Parameters
)
{
    internal static readonly string[] Keys =
    [
        "issuer",
        "authorize_url",
        "token_url",
        "device_url",
        "device_flow",
        "scopes",
        "redirect_port",
        "parameters",
    ];

    /// <summary>Returns null for a provider that has no sign-in.</summary>
    internal static OAuthSettings? Read(DataMap provider)
    {
        var oauth = provider.Section("oauth", Keys);
        if (oauth.Entries.Count == 0)
        {
            return null;
        }

        return new OAuthSettings(
            ClientId: provider["client_id"]?.AsText(),
            Authorize: ReadAddress(oauth.Required("authorize_url"), oauth),
            Token: ReadAddress(oauth.Required("token_url"), oauth),
            Device: oauth["device_url"] is { } device ? ReadAddress(device, oauth) : null,
            HasCodexDeviceFlow: oauth["device_flow"]?.AsChoice("standard", "codex") == "codex",
            Scopes: string.Join(' ', oauth.List("scopes").Select(scope => scope.AsText())),
            RedirectPort: oauth["redirect_port"]?.AsInteger(min: 0, max: ushort.MaxValue) ?? 0,
            Parameters: oauth.Texts("parameters")
        );
    }

    /// <summary>Reads a whole address, or a path on the host of the <c>issuer</c>.</summary>
    private static Uri ReadAddress(DataNode node, DataMap oauth)
    {
        var text = node.AsText();
        var address = text.StartsWith('/')
            ? new Uri(ProviderEntry.ReadUrl(oauth.Required("issuer")), text)
            : ProviderEntry.ReadUrl(node);
        if (address.Scheme == "http" && !address.IsLoopback)
        {
            throw node.Origin.Error("tokens must not travel unencrypted. Use an https:// address.");
        }

        return address;
    }
}
