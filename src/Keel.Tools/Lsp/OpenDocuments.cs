using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Servers;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Lsp;

/// <summary>The text of a file as it was last sent to a language server.</summary>
/// <param name="Version">
/// Comes from one counter for all of a server's files, so the file that was sent last has the highest version.
/// </param>
internal sealed record OpenDocument(int Version, string Text)
{
    /// <summary>
    /// The diagnostics that the server has published for this text, or null if none have arrived yet.
    /// </summary>
    public List<JsonElement>? Diagnostics { get; set; }
}

/// <summary>Keeps the files that are open in a language server the same as on disk.</summary>
internal sealed class OpenDocuments(LanguageServerSettings settings, Encoding? legacyEncoding)
{
    /// <summary>Every open file is read again at each sync, so only the most recently sent files stay open.</summary>
    private const int MaxOtherOpenFiles = 50;

    private const int MaxFileBytes = 4 * ByteSize.MiB;

    private readonly ConcurrentDictionary<string, OpenDocument> _documents = [];
    private int _latestVersion;

    public OpenDocument? Find(string path) => _documents.GetValueOrDefault(path);

    /// <summary>
    /// Opens a file in the server and returns its text. Any other open file that has changed on disk is sent again too.
    /// </summary>
    public async Task<string> SyncAsync(MessageChannel channel, string path, CancellationToken cancel)
    {
        var haveOthersChanged = await SyncOthersAsync(channel, path, cancel);
        var text = TextFile.Read(path, MaxFileBytes, legacyEncoding).Text;

        // This file's diagnostics may depend on other files. If another file was sent more recently, this file is sent
        // again so that the server recomputes them.
        var isUpToDate = Find(path) is { } known && known.Text == text && known.Version == _latestVersion;
        if (haveOthersChanged || !isUpToDate)
        {
            await SendTextAsync(channel, path, text, cancel);
        }

        return text;
    }

    /// <summary>
    /// Waits until the server has dealt with the messages so far, by making a request that must queue behind them.
    /// </summary>
    public async Task WaitForServerAsync(MessageChannel channel, string method, string path, CancellationToken cancel)
    {
        try
        {
            await channel.RequestAsync(method, DocumentParameters(path), settings.Limit, cancel);
        }
        catch (ErrorAnswerException)
        {
            // An error answer also proves that the server has handled the earlier messages.
        }
    }

    private static string DocumentParameters(string path) => LspJson.JsonObjectOf(LspJson.DocumentMember(path));

    /// <summary>Returns whether any of the other files has changed or gone.</summary>
    private async Task<bool> SyncOthersAsync(MessageChannel channel, string path, CancellationToken cancel)
    {
        var others = _documents.Where(pair => pair.Key != path).OrderByDescending(pair => pair.Value.Version).ToList();
        var hasAnyChanged = false;
        foreach (var (otherPath, document) in others.Take(MaxOtherOpenFiles))
        {
            var text = TryRead(otherPath);
            if (text == document.Text)
            {
                continue;
            }

            hasAnyChanged = true;
            if (text is null)
            {
                await CloseAsync(channel, otherPath);
            }
            else
            {
                await SendTextAsync(channel, otherPath, text, cancel);
            }
        }

        foreach (var (oldPath, _) in others.Skip(MaxOtherOpenFiles))
        {
            await CloseAsync(channel, oldPath);
        }

        return hasAnyChanged;
    }

    private string? TryRead(string path)
    {
        if (FileStatus.Of(path) is not { Kind: FileKind.Regular, Size: <= MaxFileBytes })
        {
            return null;
        }

        return TextFile.Decode(RegularFile.Read(path, MaxFileBytes), legacyEncoding)?.Text;
    }

    private async Task SendTextAsync(MessageChannel channel, string path, string text, CancellationToken cancel)
    {
        if (settings.Reopens && _documents.ContainsKey(path))
        {
            await CloseAsync(channel, path);

            // No server knows this method. The server's error reply proves that it has handled the close notification.
            await WaitForServerAsync(channel, "keel/barrier", path, cancel);
        }

        var wasOpen = _documents.ContainsKey(path);
        _latestVersion++;
        _documents[path] = new OpenDocument(_latestVersion, text);

        var identity = $"\"uri\":{Quote(LspJson.UriOf(path))},\"version\":{_latestVersion}";
        if (wasOpen)
        {
            var change = $$"""{"textDocument":{{{identity}}},"contentChanges":[{"text":{{Quote(text)}}}]}""";
            await channel.NotifyAsync("textDocument/didChange", change);
        }
        else
        {
            var language = Quote(settings.Languages[Path.GetExtension(path)]);
            var opening = $$"""{"textDocument":{{{identity}},"languageId":{{language}},"text":{{Quote(text)}}} }""";
            await channel.NotifyAsync("textDocument/didOpen", opening);
        }

        await channel.NotifyAsync("textDocument/didSave", DocumentParameters(path));
    }

    private async Task CloseAsync(MessageChannel channel, string path)
    {
        if (_documents.TryRemove(path, out _))
        {
            await channel.NotifyAsync("textDocument/didClose", DocumentParameters(path));
        }
    }
}
