using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Servers;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Lsp;

/// <summary>One running language server, and the files that it has been shown. One caller at a time.</summary>
internal sealed class LanguageServer : IAsyncDisposable
{
    private const int MaxOpenFiles = 50,
        MaxFileBytes = 4 * ByteSize.MiB;
    private const string Capabilities = """
        {"workspace":{"configuration":true,"workspaceFolders":true,"workspaceEdit":{"documentChanges":true},"symbol":{}},"window":{"workDoneProgress":true},
        "textDocument":{"synchronization":{"didSave":true},"publishDiagnostics":{"versionSupport":true},"diagnostic":{"dynamicRegistration":true},
        "hover":{"contentFormat":["markdown","plaintext"]},"definition":{},"references":{},"rename":{},"documentSymbol":{"hierarchicalDocumentSymbolSupport":true}}}
        """;

    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(150);

    private readonly LanguageServerSettings _settings;
    private readonly string _root;
    private readonly System.Text.Encoding? _legacy;
    private readonly MessageChannel _channel;
    private readonly ConcurrentDictionary<string, Document> _open = [];
    private readonly ConcurrentDictionary<string, bool> _working = [];
    private int _version;
    private bool _pulls;

    public LanguageServer(
        LanguageServerSettings settings,
        string root,
        Dictionary<string, string> variables,
        System.Text.Encoding? legacy
    )
    {
        (_settings, _root, _legacy) = (settings, root, legacy);
        _channel = new MessageChannel(
            $"The language server {settings.Name}",
            ProcessSpec.Find(
                settings.Command,
                root,
                settings.Environment.UnionBy(variables, pair => pair.Key).ToDictionary()
            ),
            Framing.Headers,
            ReceiveAsync
        );
        Ready = InitialiseAsync();
    }

    public Task Ready { get; }

    public bool HasEnded => _channel.Ended.IsCompleted || Ready.IsFaulted;

    /// <summary>It has said that it is at work, as on loading the project.</summary>
    public bool IsLoading => !_working.IsEmpty;

    private string Folders => $$"""[{"uri":{{Quote(UriOf(_root))}},"name":{{Quote(Path.GetFileName(_root))}}}]""";

    public static string UriOf(string path) =>
        OperatingSystem.IsWindows()
            ? new Uri(path).AbsoluteUri
            : $"file://{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";

    public static string? PathOf(string? uri) =>
        uri?.StartsWith("file:///") == true ? OwnForm(Uri.UnescapeDataString(uri["file://".Length..])) : null;

    // Servers write a drive as /c:/ or /C:/.
    private static string OwnForm(string path) =>
        OperatingSystem.IsWindows() && path is ['/', var drive, ':', ..]
            ? Path.GetFullPath($"{char.ToUpperInvariant(drive)}{path[2..]}")
            : path;

    public static string Identify(string path) =>
        $$"""
            "textDocument":{"uri":{{Quote(UriOf(path))}}}
            """;

    public Task<JsonElement> RequestAsync(string method, string members, CancellationToken cancel) =>
        _channel.RequestAsync(method, $"{{{members}}}", _settings.Limit, cancel);

    /// <summary>Opens a file, and brings all that are open up to date with the disk, whoever has written to them.</summary>
    public async Task<string> SyncAsync(string path, CancellationToken cancel)
    {
        await Ready.WaitAsync(cancel);
        var anyChanged = false;
        foreach (
            var (other, document) in _open
                .Where(pair => pair.Key != path)
                .OrderByDescending(pair => pair.Value.Version)
                .Index()
                .Select(item => (item.Item.Key, item.Index < MaxOpenFiles ? item.Item.Value : null))
        )
        {
            var current =
                document is null || FileStatus.Of(other) is not { Kind: FileKind.Regular, Size: <= MaxFileBytes }
                    ? null
                    : TextFile.Decode(RegularFile.Read(other, MaxFileBytes), _legacy)?.Text;
            anyChanged |= current != document?.Text;
            await (
                current is null ? CloseAsync(other)
                : current != document!.Text ? ShowAsync(other, current, cancel)
                : Task.CompletedTask
            );
        }

        // What was published for this file may rest on another that has changed since.
        var text = TextFile.Read(path, MaxFileBytes, _legacy).Text;
        await (
            anyChanged
            || _open.GetValueOrDefault(path) is not { } known
            || known.Text != text
            || known.Version != _version
                ? ShowAsync(path, text, cancel)
                : Task.CompletedTask
        );
        return text;
    }

    /// <summary>Those of the file as it was last synced, however long that takes.</summary>
    public async Task<List<JsonElement>> DiagnosticsAsync(string path, CancellationToken cancel)
    {
        var document = _open[path];
        while (!_pulls && (document.Diagnostics is null || IsLoading))
        {
            await Task.Delay(
                HasEnded ? throw new IOException($"The language server {_settings.Name} has ended.") : 20,
                cancel
            );
        }

        if (_pulls)
        {
            return [.. (await RequestAsync("textDocument/diagnostic", Identify(path), cancel)).Items("items")];
        }

        // Some publish in stages, the syntax first. A request waits behind the later ones.
        await BarrierAsync("textDocument/documentSymbol", path, cancel);
        await Task.Delay(Settling, cancel);
        return document.Diagnostics!;
    }

    public ValueTask DisposeAsync() => _channel.DisposeAsync();

    private static string Json(DataNode? node) =>
        node switch
        {
            DataMap map =>
                $"{{{string.Join(',', map.Entries.Select(entry => $"{Quote(entry.Key)}:{Json(entry.Value)}"))}}}",
            DataList list => $"[{string.Join(',', list.Items.Select(Json))}]",
            DataScalar { Text: var text } => text is "true" or "false"
            || (long.TryParse(text, out var number) && $"{number}" == text)
                ? text
                : Quote(text),
            _ => "null",
        };

    private async Task InitialiseAsync()
    {
        var answer = await RequestAsync(
            "initialize",
            $$"""
            "processId":{{Environment.ProcessId}},"clientInfo":{"name":"keel","version":"{{Product.Version}}"},"rootUri":{{Quote(
                UriOf(_root)
            )}},"workspaceFolders":{{Folders}},
            "capabilities":{{Capabilities}},"initializationOptions":{{Json(_settings.InitOptions ?? DataMap.Empty)}}
            """,
            CancellationToken.None
        );
        _pulls |= answer.Member("capabilities").Member("diagnosticProvider").IsPresent();
        await _channel.NotifyAsync("initialized", "{}");
        await (
            _settings.Options is null
                ? Task.CompletedTask
                : _channel.NotifyAsync(
                    "workspace/didChangeConfiguration",
                    $$"""{"settings":{{Json(_settings.Options)}}}"""
                )
        );
    }

    private async Task ShowAsync(string path, string text, CancellationToken cancel)
    {
        if (_settings.Reopens && _open.ContainsKey(path))
        {
            await CloseAsync(path);
            await BarrierAsync("keel/barrier", path, cancel);
        }

        var isOpen = _open.ContainsKey(path);
        var identity =
            $"\"uri\":{Quote(UriOf(path))},\"version\":{(_open[path] = new Document(++_version, text)).Version}";
        await (
            isOpen
                ? _channel.NotifyAsync(
                    "textDocument/didChange",
                    $$"""{"textDocument":{{{identity}}},"contentChanges":[{"text":{{Quote(text)}}}]}"""
                )
                : _channel.NotifyAsync(
                    "textDocument/didOpen",
                    $$"""{"textDocument":{{{identity}},"languageId":{{Quote(_settings.Languages[Path.GetExtension(path)])}},"text":{{Quote(text)}}} }"""
                )
        );
        await _channel.NotifyAsync("textDocument/didSave", $"{{{Identify(path)}}}");
    }

    private Task CloseAsync(string path) =>
        _open.TryRemove(path, out _)
            ? _channel.NotifyAsync("textDocument/didClose", $"{{{Identify(path)}}}")
            : Task.CompletedTask;

    private async Task BarrierAsync(string method, string path, CancellationToken cancel)
    {
        try
        {
            await RequestAsync(method, Identify(path), cancel);
        }
        catch (ErrorAnswerException)
        {
            // Any answer will do.
        }
    }

    /// <summary>Every request is answered, since a server may wait for that before it does anything else.</summary>
    private Task ReceiveAsync(JsonElement message)
    {
        var (method, given) = (message.Text("method"), message.Member("params"));
        if (
            method == "textDocument/publishDiagnostics"
            && _open.TryGetValue(PathOf(given.Text("uri")) ?? "", out var document)
            && !(given.Number("version") < document.Version)
        )
        {
            document.Diagnostics = [.. given.Items("diagnostics")];
        }

        var token = given.Member("token").ToString();
        _ = given.Member("value").Text("kind") switch
        {
            "begin" => _working.TryAdd(token, true),
            "end" => _working.TryRemove(token, out _),
            _ => false,
        };
        _pulls |=
            method == "client/registerCapability"
            && given.Items("registrations").Any(item => item.Text("method") == "textDocument/diagnostic");
        var result = method switch
        {
            "workspace/configuration" =>
                $"[{string.Join(',', given.Items("items").Select(item => Json((_settings.Options as DataMap)?.At(item.Text("section")?.Split('.') ?? []))))}]",
            "workspace/workspaceFolders" => Folders,
            "workspace/applyEdit" => """{"applied":false}""",
            "client/registerCapability"
            or "client/unregisterCapability"
            or "window/workDoneProgress/create"
            or "window/showMessageRequest"
            or "workspace/diagnostic/refresh" => "null",
            _ => null,
        };
        return !message.Member("id").IsPresent()
            ? Task.CompletedTask
            : _channel.SendAsync(
                $"\"id\":{message.Member("id").GetRawText()},{(result is null ? "\"error\":{\"code\":-32601,\"message\":\"Method not found\"}" : $"\"result\":{result}")}"
            );
    }

    private sealed record Document(int Version, string Text)
    {
        public List<JsonElement>? Diagnostics { get; set; }
    }
}
