using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Fake;

/// <param name="IsError">Null in the protocols that have no such flag.</param>
internal sealed record Result(string Text, bool? IsError)
{
    public void Succeeds(string containing = "")
    {
        Assert.False(IsError, Text);
        Assert.Contains(containing, Text);
    }

    public void Fails(string containing)
    {
        Assert.True(IsError, Text);
        Assert.Contains(containing, Text);
    }
}

/// <summary>A request as it arrived, and what it says in terms common to all protocols.</summary>
internal sealed record Request(string Protocol, string Path, string Raw)
{
    public JsonObject Body { get; } = JsonNode.Parse(Raw)!.AsObject();

    /// <summary>By their names in lower case.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    public string? Key { get; set; }

    public string System { get; set; } = "";

    public List<string> Tools { get; } = [];

    public List<string> UserTexts { get; } = [];

    public List<Result> Results { get; } = [];

    public List<string> Images { get; } = [];

    /// <summary>The signatures that came back, each checked against what was issued.</summary>
    public List<string> Signatures { get; } = [];

    /// <summary>Whether a cache of the earlier request would serve this one. Cache markers move, and do not count.</summary>
    public bool Extends(Request earlier) => Unmarked(Raw).StartsWith(Unmarked(earlier.Raw)[..^2]);

    private static string Unmarked(string raw) => Regex.Replace(raw, ""","cache_control":\{.*?\}""", "");
}
