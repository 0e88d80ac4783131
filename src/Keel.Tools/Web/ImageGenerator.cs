using System.Net;
using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Tools.Web;

/// <summary>A client of OpenAI's API for generating images, at any provider that offers it.</summary>
internal sealed class ImageGenerator(ModelRoute route)
{
    private const string Base64Format = "b64_json";
    private const int MaxErrorLength = 500;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    /// <summary>
    /// The values of <c>response_format</c> to try, in order. Some models reject that parameter, so it is first left
    /// out. Others return only a link unless the parameter asks for base64 data.
    /// </summary>
    private static readonly string?[] ResponseFormats = [null, Base64Format];

    public async Task<byte[]> GenerateAsync(string prompt, string? size, CancellationToken cancel)
    {
        using var http = Http.CreateClient();
        foreach (var format in ResponseFormats)
        {
            var (status, answer) = await http.ExchangeAsync(CreateRequest(prompt, size, format), TimeLimit, cancel);
            if (status != (int)HttpStatusCode.OK)
            {
                var message = SafeText.OneLine(answer.Member("error").Text("message") ?? "", MaxErrorLength);
                throw new ToolException($"{route.Name} answered with HTTP {status}: {message}");
            }

            if (ImageIn(answer) is { } image)
            {
                return image;
            }
        }

        throw new ToolException($"{route.Name} sent no image data.");
    }

    private static byte[]? ImageIn(JsonElement answer)
    {
        var first = answer.Items("data").FirstOrDefault();
        if (first.Text(Base64Format) is null)
        {
            return null;
        }

        return first.Member(Base64Format).TryGetBytesFromBase64(out var image) ? image : null;
    }

    private HttpRequestMessage CreateRequest(string prompt, string? size, string? format)
    {
        // The route points at the chat endpoint, such as /v1/chat/completions. The part before the protocol's suffix,
        // here /v1, is the root that the image endpoint shares.
        var apiRoot = route.Endpoint.AbsolutePath.Split(route.Protocol.Suffix)[0];
        var address = new UriBuilder(route.Endpoint) { Path = $"{apiRoot}/images/generations" };

        // This writes one object, and leaves out the members that are null.
        var body = JsonWriting.ToText(json =>
            json.OptionalObject(
                name: null,
                ("model", route.Model),
                ("prompt", prompt),
                ("size", size),
                ("response_format", format)
            )
        );

        var request = new HttpRequestMessage(HttpMethod.Post, address.Uri)
        {
            Content = new StringContent(body, encoding: null, "application/json"),
        };
        AddKey(request);
        return request;
    }

    private void AddKey(HttpRequestMessage request)
    {
        if (route.Key is null)
        {
            return;
        }

        if (route.Quirks.KeyHeader is { } header)
        {
            request.Headers.TryAddWithoutValidation(header, route.Key);
        }
        else
        {
            request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {route.Key}");
        }
    }
}
