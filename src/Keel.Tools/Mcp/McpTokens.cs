using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;
using ModelContextProtocol.Authentication;

namespace Keel.Tools.Mcp;

/// <summary>The sign-in to one server, in a private file that is named for the server's address, so that no other server gets it.</summary>
internal sealed class McpTokens(KeelPaths paths, Uri server) : ITokenCache
{
    private static readonly StoredFormat Format = new(1);

    private readonly string _file = Path.Join(paths.McpTokensDir, $"{ContentHash.Of(server.AbsoluteUri)}.json");

    public ValueTask StoreTokensAsync(TokenContainer tokens, CancellationToken cancellationToken)
    {
        PrivateFolder.Create(paths.McpTokensDir);
        PrivateFolder.Restrict(_file);
        AtomicFile.Write(
            _file,
            Format
                .Record(json =>
                {
                    json.WriteString("obtained", tokens.ObtainedAt);
                    json.Optional("expires_in", tokens.ExpiresIn);
                    json.Strings(
                        "tokens",
                        ("type", tokens.TokenType),
                        ("access", tokens.AccessToken),
                        ("refresh", tokens.RefreshToken),
                        ("scope", tokens.Scope)
                    );
                    json.Strings(
                        "client",
                        ("id", tokens.ClientId),
                        ("secret", tokens.ClientSecret),
                        ("method", tokens.TokenEndpointAuthMethod),
                        ("issuer", tokens.AuthorizationServer)
                    );
                })
                .Span,
            paths.BackupsDir
        );
        return default;
    }

    public ValueTask<TokenContainer?> GetTokensAsync(CancellationToken cancellationToken)
    {
        try
        {
            var record = File.Exists(_file) ? JsonElement.Parse(RegularFile.Read(_file, ByteSize.MiB)) : default;
            var (tokens, client) = (record.Member("tokens"), record.Member("client"));
            return new(
                record.Number("format") != Format.Version || tokens.Text("access") is not { } access
                    ? null
                    : new TokenContainer
                    {
                        TokenType = tokens.Text("type") ?? "Bearer",
                        AccessToken = access,
                        RefreshToken = tokens.Text("refresh"),
                        Scope = tokens.Text("scope"),
                        ExpiresIn = (int?)record.Number("expires_in"),
                        ObtainedAt = DateTimeOffset.TryParse(record.Text("obtained"), out var obtained)
                            ? obtained
                            : default,
                        ClientId = client.Text("id"),
                        ClientSecret = client.Text("secret"),
                        TokenEndpointAuthMethod = client.Text("method"),
                        AuthorizationServer = client.Text("issuer"),
                    }
            );
        }
        catch (JsonException)
        {
            // Damaged, so the user signs in again.
            return default;
        }
    }
}
