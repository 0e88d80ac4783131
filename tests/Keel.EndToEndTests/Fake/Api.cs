using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>One provider's API: where it is served, what it refuses, and how it streams a reply.</summary>
internal abstract class Api
{
    private static readonly JsonSerializerOptions WithoutEscaping = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The protocol's name, as in a provider's <c>type</c>.</summary>
    public abstract string Name { get; }

    protected Signatures Signatures { get; } = new();

    public static string Json(object value) => JsonSerializer.Serialize(value, WithoutEscaping);

    /// <summary>Refuses the request unless the condition holds. A refusal fails the test.</summary>
    public static void Require([DoesNotReturnIf(false)] bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidOperationException(problem);
        }
    }

    public abstract bool Serves(HttpRequest request);

    /// <summary>The header that may hold the key, besides a bearer token. By default, only Azure has one.</summary>
    public virtual string? KeyHeader(HttpRequest request) =>
        request.Path.StartsWithSegments("/openai") ? "api-key" : null;

    /// <summary>Throws if the real API would refuse the request. It also fills in what the request says.</summary>
    public abstract void Check(Request request, IHeaderDictionary headers);

    /// <summary>The reply in parts. A test can cut the stream between any two of them.</summary>
    public abstract IEnumerable<string> Reply(Step step);
}
