using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Fake;

/// <summary>Signs reasoning as providers do, and refuses reasoning that comes back changed or was never sent.</summary>
internal sealed class Signatures
{
    private readonly ConcurrentDictionary<string, string> _reasoningBySignature = [];

    public string Sign(string reasoning)
    {
        var signature = Convert.ToBase64String(Guid.NewGuid().ToByteArray());
        _reasoningBySignature[signature] = reasoning;
        return signature;
    }

    /// <summary>For a protocol without signatures, in which the reasoning's own text stands for one.</summary>
    public void Remember(string reasoning)
    {
        _reasoningBySignature[reasoning] = reasoning;
    }

    /// <param name="reasoning">The text that came back with the signature, if the protocol sends it.</param>
    public void Verify(Request request, JsonNode? signature, string? reasoning = null)
    {
        var text = (string)signature!;
        var wasIssued = _reasoningBySignature.TryGetValue(text, out var signedReasoning);
        var isUnchanged = reasoning is null || reasoning == signedReasoning;
        Api.Require(wasIssued && isUnchanged, "invalid signature, or the reasoning was modified");
        request.Signatures.Add(text);
    }
}
