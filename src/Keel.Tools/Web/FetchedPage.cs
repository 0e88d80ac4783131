using System.Net.Http.Headers;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Reading;

namespace Keel.Tools.Web;

/// <summary>Turns an HTTP response into a reply: an image, or one part of the page's text.</summary>
internal static class FetchedPage
{
    /// <summary>The body is held in memory and parsed whole, so no more than this is downloaded.</summary>
    private const int MaxBytes = 2 * ByteSize.MiB;

    private const int MaxReplyLength = 50_000;

    /// <param name="offset">The first character of the text to show.</param>
    public static async Task<ToolReply> ToReplyAsync(
        HttpResponseMessage response,
        Uri url,
        int offset,
        CancellationToken cancel
    )
    {
        var bytes = await ReadBodyAsync(response, cancel);
        var isWhole = bytes.Length < MaxBytes;
        if (isWhole && Images.TryRead(bytes, bytes.Length, url.AbsoluteUri) is { } image)
        {
            return image;
        }

        var type = response.Content.Headers.ContentType;
        var text = Decode(bytes, isWhole, type, url);
        if (type?.MediaType is "text/html" or "application/xhtml+xml")
        {
            text = await PageText.ToMarkdownAsync(text, url, cancel);
        }

        var part = SafeText.Slice(text, Math.Min(offset, text.Length), MaxReplyLength);
        var reply = $"HTTP {(int)response.StatusCode} from {url.AbsoluteUri}\n\n{part}";
        if (text.Length - offset > MaxReplyLength)
        {
            reply += $"\n[The page goes on: continue with offset {offset + MaxReplyLength}.]";
        }
        else if (!isWhole)
        {
            reply += $"\n[Only the first {ByteSize.Format(MaxBytes)} were fetched.]";
        }

        return new ToolReply(reply, IsError: !response.IsSuccessStatusCode);
    }

    private static async Task<byte[]> ReadBodyAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        var buffer = new byte[MaxBytes];
        var body = await response.Content.ReadAsStreamAsync(cancel);
        var length = await body.ReadAtLeastAsync(buffer, MaxBytes, throwOnEndOfStream: false, cancel);
        return buffer[..length];
    }

    private static string Decode(byte[] bytes, bool isWhole, MediaTypeHeaderValue? type, Uri url)
    {
        var statedEncoding = type?.CharSet is { } name ? CodePages.Find(name.Trim('"')) : null;
        var format = TextFormat.Detect(bytes, statedEncoding, isWhole);
        if (format is null || type?.MediaType == "application/pdf")
        {
            throw new ToolException($"{url.AbsoluteUri} is binary ({type?.MediaType}), so it cannot be shown as text.");
        }

        return format.Encoding.GetString(bytes.AsSpan(format.MarkLength));
    }
}
