using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>A wire protocol, by the name it has in configuration and the shape of its address.</summary>
/// <param name="BaseHasVersion">OpenAI's base addresses include <c>/v1</c>; Anthropic's and Google's do not.</param>
public sealed record Protocol(string Name, string Version, string Suffix, bool BaseHasVersion)
{
    public static Protocol Messages { get; } = new("messages", "/v1", "/messages", false);

    public static Protocol ChatCompletions { get; } = new("chat-completions", "/v1", "/chat/completions", true);

    public static Protocol Responses { get; } = new("responses", "/v1", "/responses", true);

    public static Protocol GenerateContent { get; } = new("generate-content", "/v1beta", "/models", false);

    public static Protocol Ollama { get; } = new("ollama", "", "/api/chat", false);

    internal static Protocol[] All { get; } = [Messages, ChatCompletions, Responses, GenerateContent, Ollama];

    internal static Protocol Read(DataNode node)
    {
        var name = node.AsChoice([.. All.Select(protocol => protocol.Name)]);
        return All.First(protocol => protocol.Name == name);
    }

    public static Protocol? Of(Uri endpoint) =>
        All.FirstOrDefault(protocol => endpoint.AbsolutePath.TrimEnd('/').EndsWith(protocol.Suffix));

    /// <summary>Completes a bare host or an address that ends in a version. Any other path is completed only if it is known to be a base.</summary>
    public Uri Endpoint(Uri address, bool isBase)
    {
        // People give Ollama's OpenAI-style base, which lies beside its own API.
        var path = Version is "" && address.AbsolutePath is "/v1" or "/v1/" ? "" : address.AbsolutePath.TrimEnd('/');
        var endsInVersion = Path.GetFileName(path) is ['v', >= '0' and <= '9', ..];
        path += path switch
        {
            _ when path.EndsWith(Suffix) => "",
            "" => Version + Suffix,
            _ when endsInVersion || (isBase && BaseHasVersion) => Suffix,
            _ => isBase ? Version + Suffix : "",
        };
        return new UriBuilder(address) { Path = path }.Uri;
    }
}
