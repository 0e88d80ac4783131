using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>One provider's API: its checks on a request, and its stream for a step. Every reply reports 60 fresh, 40 cached and 10 output tokens.</summary>
internal abstract class Api
{
    private static readonly JsonSerializerOptions Relaxed = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public abstract string Name { get; }

    /// <summary>Each signature given out, with the reasoning that it signs.</summary>
    protected ConcurrentDictionary<string, string> Issued { get; } = [];

    public abstract bool Serves(HttpRequest request);

    /// <summary>The header that may hold the key, besides a bearer token.</summary>
    public virtual string? KeyHeader(HttpRequest request) =>
        request.Path.StartsWithSegments("/openai") ? "api-key" : null;

    public abstract void Check(Request request, IHeaderDictionary headers);

    public abstract IEnumerable<string> Reply(Step step);

    public static string Json(object value) => JsonSerializer.Serialize(value, Relaxed);

    public static void Require([DoesNotReturnIf(false)] bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidOperationException(problem);
        }
    }

    protected static string Event(object data, string? name = null) =>
        $"{(name is null ? "" : $"event: {name}\n")}data: {Json(data)}\n\n";

    protected static string Typed(string type, object members)
    {
        var data = JsonNode.Parse(Json(members))!;
        data["type"] = type;
        return Event(data, type);
    }

    protected static string NewId(string prefix) => $"{prefix}_{Guid.NewGuid():N}"[..30];

    protected static IEnumerable<string> Pieces(string? text) =>
        (text ?? "").EnumerateRunes().Chunk(9).Select(runes => string.Concat(runes));

    /// <summary>Requires an object with the required members and no unknown one. A name that ends in ? is optional.</summary>
    protected static JsonNode Shape(JsonNode? node, string members)
    {
        var (names, present) = (members.Split(' '), node!.AsObject().Select(member => member.Key).ToList());
        Require(
            present.All(name => names.Contains(name) || names.Contains($"{name}?")),
            $"extra inputs are not permitted: {node.GetPath()} has {string.Join(' ', present)}"
        );
        Require(names.All(name => name.EndsWith('?') || present.Contains(name)), $"{node.GetPath()} needs {members}");
        return node;
    }

    protected static IEnumerable<JsonNode> Items(JsonNode? array) =>
        array is null ? []
        : array.AsArray().Count > 0 ? array.AsArray().Select(item => item!)
        : throw new InvalidOperationException($"{array.GetPath()} is empty");

    protected static void RequireOneOf(JsonNode? value, string choices) =>
        Require(value is null || choices.Split(' ').Contains((string)value!), $"{value} is not one of {choices}");

    protected static string ToolName(JsonNode? name) =>
        Regex.IsMatch((string)name!, "^[a-zA-Z0-9_-]{1,64}$")
            ? (string)name!
            : throw new InvalidOperationException($"bad tool name {name}");

    protected static void AddTool(Request request, JsonNode? name, JsonNode? schema)
    {
        Require(
            !request.Tools.Contains(ToolName(name)) && (string?)schema!["type"] == "object",
            "tool names must be unique and schemas must be objects"
        );
        Require(
            Items(schema["required"]).All(required => schema["properties"]![(string)required!] is not null),
            "a required property is not defined"
        );
        Require(
            schema["properties"]!
                .AsObject()
                .All(property => property.Value!["type"]?.ToString() != "array" || property.Value["items"] is not null),
            "an array needs items"
        );
        request.Tools.Add((string)name!);
    }

    protected static void AddImage(Request request, string mediaType, string base64)
    {
        var actual = Convert.FromBase64String(base64) switch
        {
            [0x89, ..] => "png",
            [0xFF, ..] => "jpeg",
            [(byte)'G', ..] => "gif",
            [(byte)'R', ..] => "webp",
            _ => "?",
        };
        Require(
            mediaType == $"image/{actual}" && base64.Length <= 5 * 1024 * 1024,
            "the image is too large or does not match its media type"
        );
        request.Images.Add(base64);
    }

    protected static void AddImage(Request request, string dataUrl) =>
        AddImage(request, dataUrl["data:".Length..dataUrl.IndexOf(';')], dataUrl.Split(";base64,")[1]);

    protected string Sign(string reasoning)
    {
        var signature = Convert.ToBase64String(Guid.NewGuid().ToByteArray());
        Issued[signature] = reasoning;
        return signature;
    }

    protected void Verify(Request request, JsonNode? signature, string? reasoning = null)
    {
        Require(
            Issued.TryGetValue((string)signature!, out var signed) && signed == (reasoning ?? signed),
            "invalid signature, or the reasoning was modified"
        );
        request.Signatures.Add((string)signature!);
    }
}
