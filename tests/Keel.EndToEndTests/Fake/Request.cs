using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Fake;

/// <summary>A request as it arrived, and what it says in terms common to all protocols.</summary>
internal sealed record Request(string Protocol, string Path, string Raw)
{
    public JsonObject Body { get; } = JsonNode.Parse(Raw)!.AsObject();

    /// <summary>The headers, by their names in lower case.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    public string? Key { get; set; }

    /// <summary>The system prompt.</summary>
    public string System { get; set; } = "";

    /// <summary>The names of the tools that it offers.</summary>
    public List<string> Tools { get; } = [];

    public List<string> UserTexts { get; } = [];

    public List<Result> Results { get; } = [];

    /// <summary>Its images, in Base64.</summary>
    public List<string> Images { get; } = [];

    /// <summary>The signatures that came back, each checked against what was issued.</summary>
    public List<string> Signatures { get; } = [];

    /// <summary>Whether a provider's cache of the earlier request would serve this one.</summary>
    public bool Extends(Request earlier)
    {
        // A request ends with its list of messages, so new messages come in place of the closing "]}".
        var earlierUpToLastMessage = WithoutCacheMarkers(earlier.Raw)[..^"]}".Length];
        return WithoutCacheMarkers(Raw).StartsWith(earlierUpToLastMessage);
    }

    /// <summary>The markers move from one request to the next, and do not affect the cache.</summary>
    private static string WithoutCacheMarkers(string raw) => Regex.Replace(raw, ""","cache_control":\{.*?\}""", "");
}
