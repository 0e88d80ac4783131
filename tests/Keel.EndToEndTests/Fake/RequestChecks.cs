using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Keel.EndToEndTests.Fake.Api;

namespace Keel.EndToEndTests.Fake;

/// <summary>The checks on a request that several providers make.</summary>
internal static class RequestChecks
{
    // The strictest of the providers' limits on one image.
    private const int MaxImageBase64Length = 5 * 1024 * 1024;

    /// <summary>Requires an object that has every required member and no unknown one, and returns it.</summary>
    /// <param name="members">The names, separated by spaces. A name that ends in "?" is optional.</param>
    public static JsonNode RequireMembers(JsonNode? node, string members)
    {
        var declared = members.Split(' ');
        var allowed = declared.Select(name => name.TrimEnd('?')).ToList();
        var required = declared.Where(name => !name.EndsWith('?'));
        var present = node!.AsObject().Select(member => member.Key).ToList();

        var path = node.GetPath();
        Require(
            present.All(allowed.Contains),
            $"extra inputs are not permitted: {path} has {string.Join(' ', present)}"
        );
        Require(required.All(present.Contains), $"{path} needs {members}");
        return node;
    }

    /// <summary>The items of an array, which may be absent but must not be empty.</summary>
    public static List<JsonNode> Items(JsonNode? array)
    {
        if (array is null)
        {
            return [];
        }

        Require(array.AsArray().Count > 0, $"{array.GetPath()} is empty");
        return array.AsArray().Select(item => item!).ToList();
    }

    /// <param name="value">A value that may be absent.</param>
    /// <param name="choices">The allowed values, separated by spaces.</param>
    public static void RequireOneOf(JsonNode? value, string choices)
    {
        if (value is not null)
        {
            Require(choices.Split(' ').Contains((string)value!), $"{value} is not one of {choices}");
        }
    }

    /// <summary>Requires a name that every provider accepts for a tool, and returns it.</summary>
    public static string RequireToolName(JsonNode? node)
    {
        var name = (string)node!;
        Require(Regex.IsMatch(name, "^[a-zA-Z0-9_-]{1,64}$"), $"bad tool name {name}");
        return name;
    }

    /// <summary>Checks a tool's declaration, and records that the request offers the tool.</summary>
    public static void AddTool(Request request, JsonNode? nameNode, JsonNode? schema)
    {
        var name = RequireToolName(nameNode);
        Require(!request.Tools.Contains(name), "tool names must be unique");
        Require((string?)schema!["type"] == "object", "schemas must be objects");

        var properties = schema["properties"]!.AsObject();
        foreach (var required in Items(schema["required"]))
        {
            Require(properties[(string)required!] is not null, "a required property is not defined");
        }

        foreach (var (_, property) in properties)
        {
            if (property!["type"]?.ToString() == "array")
            {
                Require(property["items"] is not null, "an array needs items");
            }
        }

        request.Tools.Add(name);
    }

    /// <summary>Checks an image, and records that the request holds it.</summary>
    public static void AddImage(Request request, string mediaType, string base64)
    {
        Require(base64.Length <= MaxImageBase64Length, "the image is too large");
        Require(
            mediaType == DetectMediaType(Convert.FromBase64String(base64)),
            "the image does not match its media type"
        );
        request.Images.Add(base64);
    }

    /// <param name="dataUrl">An image in the form <c>data:TYPE;base64,DATA</c>.</param>
    public static void AddImage(Request request, string dataUrl)
    {
        var parts = dataUrl["data:".Length..].Split(";base64,");
        AddImage(request, mediaType: parts[0], base64: parts[1]);
    }

    /// <summary>The four formats that providers take all differ in their first byte.</summary>
    private static string DetectMediaType(byte[] image) =>
        image.FirstOrDefault() switch
        {
            0x89 => "image/png",
            0xFF => "image/jpeg",
            (byte)'G' => "image/gif",
            (byte)'R' => "image/webp",
            _ => "unknown",
        };
}
