using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Fake;

/// <summary>What the providers' streams have in common.</summary>
internal static class StreamParts
{
    // Every reply reports this usage, in whichever way its protocol divides it up.
    public const int FreshInputTokens = 60;
    public const int CachedInputTokens = 40;
    public const int InputTokens = FreshInputTokens + CachedInputTokens;
    public const int OutputTokens = 10;

    // Short enough that even a tool's arguments come in several pieces.
    private const int CharactersInPiece = 9;

    private const int IdLength = 30;

    /// <summary>A server-sent event without a name.</summary>
    public static string Event(object data) => $"data: {Api.Json(data)}\n\n";

    /// <summary>A server-sent event whose name is repeated in its data, as the member <c>type</c>.</summary>
    public static string NamedEvent(string name, object members)
    {
        var data = JsonNode.Parse(Api.Json(members))!;
        data["type"] = name;
        return $"event: {name}\n{Event(data)}";
    }

    public static string NewId(string prefix) => $"{prefix}_{Guid.NewGuid():N}"[..IdLength];

    /// <summary>Cuts a text into the small pieces in which a model streams it.</summary>
    public static IEnumerable<string> Pieces(string? text)
    {
        var characters = (text ?? "").EnumerateRunes();
        return characters.Chunk(CharactersInPiece).Select(piece => string.Concat(piece));
    }
}
