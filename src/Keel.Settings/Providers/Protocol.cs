using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>A model API's wire protocol: its name in the settings, and the form of its endpoint's URL.</summary>
/// <param name="Version">The part of an endpoint's path that names the version of the API.</param>
/// <param name="Suffix">The part of the path that follows the version.</param>
/// <param name="BaseHasVersion">
/// Whether a base address includes the version by convention. That is true for OpenAI, but not for Anthropic or Google.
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

    /// <summary>Recognises a protocol by the end of a URL's path. Returns null if no protocol matches.</summary>
    public static Protocol? FromEndpoint(Uri endpoint)
    {
        var path = endpoint.AbsolutePath.TrimEnd('/');
        return All.FirstOrDefault(protocol => path.EndsWith(protocol.Suffix));
    }

    /// <summary>
    /// Returns the full URL that requests go to. For example, Chat Completions turns <c>https://host</c> and
    /// <c>https://host/v1</c> into <c>https://host/v1/chat/completions</c>. A path that does not end in a version, such
    /// as <c>/proxy</c>, is extended only if <paramref name="isBase"/> is true.
    /// </summary>
    public Uri Endpoint(Uri address, bool isBase)
    {
        // Users often give Ollama's OpenAI-compatible base URL, which ends in /v1. Its native API is not under /v1, so
        // that path is dropped.
        var isOllamaOpenAiBase = Version is "" && address.AbsolutePath is "/v1" or "/v1/";
        var path = isOllamaOpenAiBase ? "" : address.AbsolutePath.TrimEnd('/');
        return new UriBuilder(address) { Path = path + MissingPathSuffix(path, isBase) }.Uri;
    }

    /// <summary>Whether the last segment of a path is like <c>v1</c> or <c>v1beta</c>.</summary>
    private static bool EndsInVersion(string path)
    {
        var segment = Path.GetFileName(path);
        return segment.Length >= 2 && segment[0] == 'v' && char.IsAsciiDigit(segment[1]);
    }

    private string MissingPathSuffix(string path, bool isBase)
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
