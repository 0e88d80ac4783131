using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>Where a provider's users sign in.</summary>
/// <param name="ClientId">Always the user's own: Keel is registered nowhere, and borrows no other program's.</param>
/// <param name="HasCodexDeviceFlow">OpenAI's own device flow, in place of RFC 8628.</param>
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

    internal static OAuthSettings? Read(DataMap provider)
    {
        var map = provider.Section("oauth", Keys);
        return map.Entries.Count == 0
            ? null
            : new OAuthSettings(
                provider["client_id"]?.AsText(),
                Address(map.Required("authorize_url")),
                Address(map.Required("token_url")),
                map["device_url"] is { } device ? Address(device) : null,
                map["device_flow"]?.AsChoice("standard", "codex") == "codex",
                string.Join(' ', map.List("scopes").Select(scope => scope.AsText())),
                map["redirect_port"]?.AsInteger(0, 65535) ?? 0,
                map.Texts("parameters")
            );

        Uri Address(DataNode node) =>
            (
                node.AsText().StartsWith('/')
                    ? new Uri(ProviderEntry.ReadUrl(map.Required("issuer")), node.AsText())
                    : ProviderEntry.ReadUrl(node)
            ) switch
            {
                { Scheme: "http", IsLoopback: false } => throw node.Origin.Error(
                    "tokens must not travel unencrypted. Use an https:// address."
                ),
                var address => address,
            };
    }
}
