using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Servers;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Lsp;

/// <summary>The text of a file as a language server was last shown it.</summary>
/// <param name="Version">Counts up across all of a server's files, so it also says which was shown last.</param>
internal sealed record OpenDocument(int Version, string Text)
{
    /// <summary>What the server has published about this text, or null if it has not yet.</summary>
    public List<JsonElement>? Diagnostics { get; set; }
}

/// <summary>Keeps the files that are open in a language server the same as on disk.</summary>
internal sealed class OpenDocuments(LanguageServerSettings settings, Encoding? legacyEncoding)
{
    /// <summary>Every open file is read again at each sync, so only the latest stay open.</summary>
    private const int MaxOtherOpenFiles = 50;

    private const int MaxFileBytes = 4 * ByteSize.MiB;

    private readonly ConcurrentDictionary<string, OpenDocument> _documents = [];
    private int _latestVersion;

    public OpenDocument? Find(string path) => _documents.GetValueOrDefault(path);

    /// <summary>
    /// Opens a file, brings all open files up to date whoever has written to them, and returns its text.
    /// </summary>
    public async Task<string> SyncAsync(MessageChannel channel, string path, CancellationToken cancel)
    {
        var haveOthersChanged = await SyncOthersAsync(channel, path, cancel);
        var text = TextFile.Read(path, MaxFileBytes, legacyEncoding).Text;

        // What was published for this file may rest on another that has changed since, so it must be shown last.
        var isUpToDate = Find(path) is { } known && known.Text == text && known.Version == _latestVersion;
        if (haveOthersChanged || !isUpToDate)
        {
            await ShowAsync(channel, path, text, cancel);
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
            // Any answer will do.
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
                await ShowAsync(channel, otherPath, text, cancel);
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

    private async Task ShowAsync(MessageChannel channel, string path, string text, CancellationToken cancel)
    {
        if (settings.Reopens && _documents.ContainsKey(path))
        {
            await CloseAsync(channel, path);

            // No server knows this method. Its error reply shows that it has dealt with the closing.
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
