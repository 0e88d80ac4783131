using Keel.Platform.Files;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Http;

/// <summary>One request, as its route's handler sees it, and the means to reply to it.</summary>
/// <param name="RouteValue">
/// The value of the placeholder in the route's path, such as <c>{id}</c>. It is empty if there is none.
/// </param>
/// <param name="Body">The request's body, which has no members if there was none.</param>
internal sealed record HttpExchange(HttpContext Http, string RouteValue, ClientObject Body)
{
    /// <summary>Leaves room for a long prompt, and bounds the memory that one request can take.</summary>
    public const int MaxBodyBytes = 4 * ByteSize.MiB;

    public const string JsonMediaType = "application/json";
    public const string SessionIdHeader = "X-Session-Id";

    /// <summary>A token that is cancelled when the client disconnects.</summary>
    public CancellationToken Cancel => Http.RequestAborted;

    /// <summary>
    /// Checks the request's token again. A device's token may expire or be revoked during a long stream.
    /// </summary>
    public Func<bool> IsStillAuthorized { get; init; } = () => true;

    public static async Task<ClientObject> ReadBodyAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new RefusalException(
                StatusCodes.Status413PayloadTooLarge,
                $"The body is larger than {MaxBodyBytes / ByteSize.MiB} MiB. Name large files instead of sending them."
            );
        }
        catch (BadHttpRequestException error)
        {
            throw RefusalException.BadRequest(error.Message);
        }

        if (body.Length == 0)
        {
            return ClientObject.Empty;
        }

        var mediaType = request.ContentType?.Split(';')[0].Trim().ToLowerInvariant();
        if (mediaType != JsonMediaType)
        {
            throw new RefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the body with 'Content-Type: application/json'."
            );
        }

        return ClientObject.Parse(body.GetBuffer().AsSpan(0, (int)body.Length));
    }

    /// <summary>Returns a header's value, or null if the header is absent, empty or repeated.</summary>
    public string? ReadHeader(string name)
    {
        var values = Http.Request.Headers[name];
        if (values.Count != 1 || string.IsNullOrEmpty(values[0]))
        {
            return null;
        }

        return values[0];
    }

    /// <summary>Returns the folder that the body names, if it names one. The path is not validated.</summary>
    public string? ReadCwd() => Body.Read(HttpJsonContext.Default.FolderReference).Cwd;

    /// <summary>Returns the session id from the body, or else from the header, or null if neither has one.</summary>
    public string? ReadSessionId() =>
        Body.Read(HttpJsonContext.Default.SessionReference).SessionId ?? ReadHeader(SessionIdHeader);

    public string RequireSessionId() =>
        ReadSessionId() ?? throw RefusalException.BadRequest($"Name a session in the header {SessionIdHeader}.");

    public Task ReplyAsync(HttpReply reply) =>
        ReplyAsync(JsonMediaType, MessageWriter.ToBytes(reply, HttpJsonContext.Default));

    public Task ReplyOkAsync() => ReplyAsync(new OkReply());

    public async Task ReplyAsync(string contentType, ReadOnlyMemory<byte> content)
    {
        Http.Response.ContentType = contentType;
        Http.Response.ContentLength = content.Length;
        await Http.Response.Body.WriteAsync(content, Cancel);
    }
}
