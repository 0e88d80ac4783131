using Keel.Settings.Providers;

namespace Keel.Terminal.Setup;

/// <summary>Guesses, from its address alone, which protocol a model server speaks.</summary>
internal static class EndpointGuess
{
    /// <summary>
    /// Returns a route for each protocol that the server may speak, the likeliest first. The routes name no model yet.
    /// </summary>
    public static List<ModelRoute> RoutesTo(Uri address, Credential credential) =>
        PossibleProtocols(address).Select(protocol => CreateRoute(address, protocol, credential)).ToList();

    private static IEnumerable<Protocol> PossibleProtocols(Uri address)
    {
        // The full path of an endpoint, such as /v1/messages, leaves no doubt.
        if (Protocol.FromEndpoint(address) is { } certain)
        {
            return [certain];
        }

        Protocol[] protocols =
        [
            Protocol.ChatCompletions,
            Protocol.Messages,
            Protocol.Responses,
            Protocol.GenerateContent,
        ];
        var vendorProtocol = ProtocolOfVendor(address.Host);
        return protocols.OrderByDescending(protocol => protocol == vendorProtocol);
    }

    private static Protocol? ProtocolOfVendor(string host)
    {
        if (host.Contains("anthropic"))
        {
            return Protocol.Messages;
        }

        if (host.Contains("googleapis"))
        {
            return Protocol.GenerateContent;
        }

        return host == "api.openai.com" ? Protocol.Responses : null;
    }

    private static ModelRoute CreateRoute(Uri address, Protocol protocol, Credential credential) =>
        new()
        {
            Provider = address.IsLoopback ? "local" : "remote",
            Model = "",
            Protocol = protocol,
            Endpoint = protocol.Endpoint(address, isBase: true),
            Credentials = [credential],
            KeyAdvice = "copy it again",
        };
}
