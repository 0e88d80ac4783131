using System.Buffers;
using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Http;

/// <summary>One request and its reply.</summary>
/// <param name="Named">What stands for the placeholder in the route's path.</param>
internal sealed record Exchange(HttpContext Http, string Named, Fields Body)
{
    public const int MaxBodyBytes = 4 * ByteSize.MiB;

    public CancellationToken Cancel => Http.RequestAborted;

    public string? SessionId =>
        Body.Text("sessionId") ?? (Http.Request.Headers["X-Session-Id"] is [{ Length: > 0 } id] ? id : null);

    public string RequiredSessionId =>
        SessionId ?? throw new RefusalException(400, "Name a session in the header X-Session-Id.");

    /// <summary>Whether the token is still good. A stream can outlast it.</summary>
    public Func<bool> IsWelcome { get; init; } = () => true;

    public static async Task<Fields> ReadBodyAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error)
        {
            throw error.StatusCode == 413
                ? new RefusalException(
                    413,
                    $"The body is larger than {MaxBodyBytes / ByteSize.MiB} MiB. Name large files instead of sending them."
                )
                : new RefusalException(400, error.Message);
        }

        return body.Length == 0 ? default
            : request.ContentType?.Split(';')[0].Trim().ToLowerInvariant() == "application/json"
                ? Fields.Parse(body.GetBuffer().AsSpan(0, (int)body.Length))
            : throw new RefusalException(415, "Send the body with 'Content-Type: application/json'.");
    }

    public Task ReplyAsync(Action<Utf8JsonWriter> writeMembers) =>
        ReplyAsync("application/json", JsonWriting.ToObject(writeMembers));

    public Task ReplyOkAsync() => ReplyAsync(json => json.WriteBoolean("ok", true));

    public async Task ReplyAsync(string type, ReadOnlyMemory<byte> content)
    {
        (Http.Response.ContentType, Http.Response.ContentLength) = (type, content.Length);
        await Http.Response.Body.WriteAsync(content, Cancel);
    }

    /// <param name="first">An event of its own to start with.</param>
    /// <param name="last">The type of event that ends the stream.</param>
    public async Task StreamAsync(ServedSession session, long position, JournalEntry? first = null, string? last = null)
    {
        var output = Http.Response.BodyWriter;
        (Http.Response.ContentType, Http.Response.Headers["X-Accel-Buffering"]) = ("text/event-stream", "no");
        await Http.Response.StartAsync(Cancel);
        await SendAsync(first is { } opening ? [opening] : []);
        await foreach (var batch in session.FollowAsync(position, Cancel))
        {
            var count = batch.FindIndex(entry => entry.Type == last) + 1;
            if (!IsWelcome() || !await SendAsync(count > 0 ? batch[..count] : batch) || count > 0)
            {
                return;
            }
        }

        async Task<bool> SendAsync(List<JournalEntry> entries)
        {
            if (entries is [])
            {
                output.Write(":\n\n"u8);
            }

            foreach (var entry in entries)
            {
                Encoding.ASCII.GetBytes($"id: {session.Journal.IdOf(entry.End)}\nevent: {entry.Type}\ndata: ", output);
                output.Write(entry.Json.Span);
                output.Write("\n\n"u8);
            }

            return !(await output.FlushAsync(Cancel).AsTask().WaitAsync(Server.StallLimit, Cancel)).IsCompleted;
        }
    }
}
