using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Settings.Servers;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Lsp;

/// <summary>
/// One running language server. It serves one caller at a time, while the server's own messages arrive on another
/// thread.
/// </summary>
internal sealed class LanguageServer : IAsyncDisposable
{
    private const string Capabilities = """
        {
          "workspace": {
            "configuration": true,
            "workspaceFolders": true,
            "workspaceEdit": {"documentChanges": true},
            "symbol": {}
          },
          "window": {"workDoneProgress": true},
          "textDocument": {
            "synchronization": {"didSave": true},
            "publishDiagnostics": {"versionSupport": true},
            "diagnostic": {"dynamicRegistration": true},
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "definition": {},
            "references": {},
            "rename": {},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
          }
        }
        """;

    private const string PullDiagnosticsMethod = "textDocument/diagnostic";
    private const string MethodNotFound = """{"code":-32601,"message":"Method not found"}""";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>How long to wait for further diagnostics after the server has handled all earlier messages.</summary>
    private static readonly TimeSpan SettlingTime = TimeSpan.FromMilliseconds(150);

    private readonly LanguageServerSettings _settings;
    private readonly string _root;
    private readonly OpenDocuments _documents;
    private readonly MessageChannel _channel;

    /// <summary>The progress tokens of the tasks that the server is still working on. Only the keys are used.</summary>
    private readonly ConcurrentDictionary<string, bool> _workInProgress = [];

    /// <summary>
    /// Whether Keel must request diagnostics. Otherwise the server publishes them on its own schedule.
    /// </summary>
    private bool _pullsDiagnostics;

    /// <param name="variables">The environment to inherit, which the server's own settings override.</param>
    public LanguageServer(
        LanguageServerSettings settings,
        string root,
        Dictionary<string, string> variables,
        Encoding? legacyEncoding
    )
    {
        _settings = settings;
        _root = root;
        _documents = new OpenDocuments(settings, legacyEncoding);

        var environment = settings.Environment.UnionBy(variables, pair => pair.Key).ToDictionary();
        var process = ProcessSpec.Find(settings.Command, root, environment);
        _channel = new MessageChannel($"The language server {settings.Name}", process, Framing.Headers, OnMessageAsync);
        Ready = InitialiseAsync();
    }

    /// <summary>Completes when the server has been initialised.</summary>
    public Task Ready { get; }

    public bool HasEnded => _channel.Ended.IsCompleted || Ready.IsFaulted;

    /// <summary>Whether the server has reported work in progress, such as loading the project.</summary>
    public bool IsLoading => !_workInProgress.IsEmpty;

    /// <param name="members">The members of the request's parameters, as JSON without the braces.</param>
    public Task<JsonElement> RequestAsync(string method, string members, CancellationToken cancel) =>
        _channel.RequestAsync(method, LspJson.JsonObjectOf(members), _settings.Limit, cancel);

    /// <summary>Sends the server a file's current text on disk, and returns that text.</summary>
    public async Task<string> SyncAsync(string path, CancellationToken cancel)
    {
        await Ready.WaitAsync(cancel);
        return await _documents.SyncAsync(_channel, path, cancel);
    }

    /// <summary>
    /// Returns the diagnostics for a file's last synced text. Waiting for the server to publish them has no timeout, so
    /// the caller must cancel the wait.
    /// </summary>
    public async Task<List<JsonElement>> DiagnosticsAsync(string path, CancellationToken cancel)
    {
        var document = _documents.Find(path)!;
        while (!_pullsDiagnostics && (document.Diagnostics is null || IsLoading))
        {
            if (HasEnded)
            {
                throw new IOException($"The language server {_settings.Name} has ended.");
            }

            await Task.Delay(PollInterval, cancel);
        }

        if (_pullsDiagnostics)
        {
            var report = await RequestAsync(PullDiagnosticsMethod, LspJson.DocumentMember(path), cancel);
            return [.. report.Items("items")];
        }

        // Some servers publish diagnostics in stages, with syntax errors first. A request is queued behind the later
        // stages, so its answer shows that they are done.
        await _documents.WaitForServerAsync(_channel, "textDocument/documentSymbol", path, cancel);
        await Task.Delay(SettlingTime, cancel);
        return document.Diagnostics!;
    }

    public ValueTask DisposeAsync() => _channel.DisposeAsync();

    private static bool RegistersPullDiagnostics(JsonElement parameters) =>
        parameters.Items("registrations").Any(registration => registration.Text("method") == PullDiagnosticsMethod);

    private async Task InitialiseAsync()
    {
        var members = $$"""
            "processId":{{Environment.ProcessId}},
            "clientInfo":{"name":"keel","version":"{{Product.Version}}"},
            "rootUri":{{Quote(LspJson.UriOf(_root))}},
            "workspaceFolders":{{LspJson.WorkspaceFolders(_root)}},
            "capabilities":{{Capabilities}},
            "initializationOptions":{{LspJson.FromSettings(_settings.InitOptions ?? DataMap.Empty)}}
            """;
        var answer = await RequestAsync("initialize", members, CancellationToken.None);
        if (answer.Member("capabilities").Member("diagnosticProvider").IsPresent())
        {
            _pullsDiagnostics = true;
        }

        await _channel.NotifyAsync("initialized", "{}");
        if (_settings.Options is not null)
        {
            var change = $$"""{"settings":{{LspJson.FromSettings(_settings.Options)}}}""";
            await _channel.NotifyAsync("workspace/didChangeConfiguration", change);
        }
    }

    private Task OnMessageAsync(JsonElement message)
    {
        var method = message.Text("method");
        var parameters = message.Member("params");
        if (method == "textDocument/publishDiagnostics")
        {
            StoreDiagnostics(parameters);
        }
        else if (method == "client/registerCapability" && RegistersPullDiagnostics(parameters))
        {
            _pullsDiagnostics = true;
        }

        TrackProgress(parameters);

        var id = message.Member("id");
        if (!id.IsPresent())
        {
            return Task.CompletedTask;
        }

        // Every request is answered, since a server may wait for that before it does anything else.
        var result = ResultFor(method, parameters);
        var outcome = result is null ? $"\"error\":{MethodNotFound}" : $"\"result\":{result}";
        return _channel.SendAsync($"\"id\":{id.GetRawText()},{outcome}");
    }

    private void StoreDiagnostics(JsonElement parameters)
    {
        var path = LspJson.PathOf(parameters.Text("uri"));
        if (path is null || _documents.Find(path) is not { } document)
        {
            return;
        }

        // Diagnostics without a version are taken to be for the latest text.
        var isOutdated = parameters.Number("version") < document.Version;
        if (!isOutdated)
        {
            document.Diagnostics = [.. parameters.Items("diagnostics")];
        }
    }

    private void TrackProgress(JsonElement parameters)
    {
        var token = parameters.Member("token").ToString();
        var stage = parameters.Member("value").Text("kind");
        if (stage == "begin")
        {
            _workInProgress.TryAdd(token, value: true);
        }
        else if (stage == "end")
        {
            _workInProgress.TryRemove(token, out _);
        }
    }

    /// <summary>
    /// Returns the JSON result for a request from the server, or null if Keel does not know the method.
    /// </summary>
    private string? ResultFor(string? method, JsonElement parameters) =>
        method switch
        {
            "workspace/configuration" => $"[{string.Join(',', parameters.Items("items").Select(SettingsFor))}]",
            "workspace/workspaceFolders" => LspJson.WorkspaceFolders(_root),

            // The server's edits are refused, because every file change must pass the permission gate.
            "workspace/applyEdit" => """{"applied":false}""",
            "client/registerCapability" or "client/unregisterCapability" => "null",
            "window/workDoneProgress/create" or "window/showMessageRequest" or "workspace/diagnostic/refresh" => "null",
            _ => null,
        };

    private string SettingsFor(JsonElement item)
    {
        var keys = item.Text("section")?.Split('.') ?? [];
        var options = _settings.Options as DataMap;
        return LspJson.FromSettings(options?.At(keys));
    }
}
