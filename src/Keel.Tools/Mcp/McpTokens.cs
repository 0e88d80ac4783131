using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;
using ModelContextProtocol.Authentication;

namespace Keel.Tools.Mcp;

/// <summary>
/// Stores one server's OAuth tokens in a private file. The file's name is a hash of the server's address, so that no
/// other server gets the tokens.
/// </summary>
internal sealed class McpTokens(KeelPaths paths, Uri server) : ITokenCache
{
    private static readonly StoredFormat Format = new(1);

    private readonly string _file = Path.Join(paths.McpTokensDir, $"{ContentHash.Of(server.AbsoluteUri)}.json");

    public ValueTask StoreTokensAsync(TokenContainer tokens, CancellationToken cancellationToken)
    {
        PrivateFolder.Create(paths.McpTokensDir);
        PrivateFile.Restrict(_file);
        var record = Format.Record(json => WriteMembers(json, tokens));
        AtomicFile.Write(_file, record.Span, paths.BackupsDir);
        return ValueTask.CompletedTask;
    }

    public ValueTask<TokenContainer?> GetTokensAsync(CancellationToken cancellationToken) => new(Load());

    private static void WriteMembers(Utf8JsonWriter json, TokenContainer tokens)
    {
        json.WriteString("obtained", tokens.ObtainedAt);
        json.Optional("expires_in", tokens.ExpiresIn);
        json.OptionalObject(
            "tokens",
            ("type", tokens.TokenType),
            ("access", tokens.AccessToken),
            ("refresh", tokens.RefreshToken),
            ("scope", tokens.Scope)
        );
        json.OptionalObject(
            "client",
            ("id", tokens.ClientId),
            ("secret", tokens.ClientSecret),
            ("method", tokens.TokenEndpointAuthMethod),
            ("issuer", tokens.AuthorizationServer)
        );
    }

    private static TokenContainer? Parse(JsonElement record)
    {
        var tokens = record.Member("tokens");
        var client = record.Member("client");
        if (record.Number("format") != Format.Version || tokens.Text("access") is not { } accessToken)
        {
            return null;
        }

        return new TokenContainer
        {
            TokenType = tokens.Text("type") ?? "Bearer",
            AccessToken = accessToken,
            RefreshToken = tokens.Text("refresh"),
            Scope = tokens.Text("scope"),
            ExpiresIn = (int?)record.Number("expires_in"),
            ObtainedAt = DateTimeOffset.TryParse(record.Text("obtained"), out var obtained) ? obtained : default,
            ClientId = client.Text("id"),
            ClientSecret = client.Text("secret"),
            TokenEndpointAuthMethod = client.Text("method"),
            AuthorizationServer = client.Text("issuer"),
        };
    }

    private TokenContainer? Load()
    {
        if (!File.Exists(_file))
        {
            return null;
        }

        try
        {
            return Parse(JsonElement.Parse(RegularFile.Read(_file, ByteSize.MiB)));
        }
        catch (JsonException)
        {
            // The file is damaged, so the user signs in again.
            return null;
        }
    }
}
