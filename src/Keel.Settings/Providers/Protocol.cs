using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>A wire protocol, by the name it has in configuration and the shape of its address.</summary>
/// <param name="Version">The part of an endpoint's path that names the version of the API.</param>
/// <param name="Suffix">The part of the path that follows the version.</param>
/// <param name="BaseHasVersion">
/// Whether a base address includes the version. OpenAI's do, and Anthropic's and Google's do not.
/// </param>
public sealed record Protocol(string Name, string Version, string Suffix, bool BaseHasVersion)
{
    public static Protocol Messages { get; } = new("messages", "/v1", "/messages", BaseHasVersion: false);

    public static Protocol ChatCompletions { get; } =
        new("chat-completions", "/v1", "/chat/completions", BaseHasVersion: true);

    public static Protocol Responses { get; } = new("responses", "/v1", "/responses", BaseHasVersion: true);

    public static Protocol GenerateContent { get; } =
        new("generate-content", "/v1beta", "/models", BaseHasVersion: false);

    public static Protocol Ollama { get; } = new("ollama", "", "/api/chat", BaseHasVersion: false);

    internal static Protocol[] All { get; } = [Messages, ChatCompletions, Responses, GenerateContent, Ollama];

    internal static Protocol Read(DataNode node)
    {
        var name = node.AsChoice([.. All.Select(protocol => protocol.Name)]);
        return All.First(protocol => protocol.Name == name);
    }

    /// <summary>Recognises a protocol by the end of an address. Returns null if it is that of none.</summary>
    public static Protocol? FromEndpoint(Uri endpoint)
    {
        var path = endpoint.AbsolutePath.TrimEnd('/');
        return All.FirstOrDefault(protocol => path.EndsWith(protocol.Suffix));
    }

    /// <summary>
    /// Completes an address to the one that requests go to. A bare host, or an address that ends in a version, is
    /// always completed. Any other path is completed only if it is known to be a base.
    /// </summary>
    public Uri Endpoint(Uri address, bool isBase)
    {
        // People give Ollama's OpenAI-style base, which lies beside its own API.
        var isForeignBase = Version is "" && address.AbsolutePath is "/v1" or "/v1/";
        var path = isForeignBase ? "" : address.AbsolutePath.TrimEnd('/');
        return new UriBuilder(address) { Path = path + MissingPart(path, isBase) }.Uri;
    }

    /// <summary>Whether the last segment of a path is like <c>v1</c> or <c>v1beta</c>.</summary>
    private static bool EndsInVersion(string path)
    {
        var segment = Path.GetFileName(path);
        return segment.Length >= 2 && segment[0] == 'v' && char.IsAsciiDigit(segment[1]);
    }

    private string MissingPart(string path, bool isBase)
    {
        if (path.EndsWith(Suffix))
        {
            return "";
        }

        if (path is "")
        {
            return Version + Suffix;
        }

        if (EndsInVersion(path))
        {
            return Suffix;
        }

        if (!isBase)
        {
            return "";
        }

        return BaseHasVersion ? Suffix : Version + Suffix;
    }
}
