using System.Net;
using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Settings.Servers;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;
using Tool = Keel.Agent.Tools.Tool;

namespace Keel.Tools.Mcp;

/// <summary>
/// The connection to one server, and what the server offers. It connects in the background, and connects anew when the
/// server has ended or has forgotten the session.
/// </summary>
internal sealed class McpServer : IAsyncDisposable
{
    /// <summary>
    /// A server's instructions are limited because they go into the system prompt, which is sent with every request.
    /// </summary>
    private const int MaxInstructionsLength = 2000;

    private const int MaxErrorLength = 1500;

    /// <summary>The last version of the protocol that opens with an <c>initialize</c> request.</summary>
    private const string LastVersionWithHandshake = "2025-11-25";

    /// <summary>How long a remote server gets to end its session. A local one is simply stopped.</summary>
    private static readonly TimeSpan RemoteCloseTimeout = TimeSpan.FromSeconds(2);

    private readonly McpServerSettings _settings;
    private readonly McpTransports _transports;
    private readonly McpForms _forms;
    private readonly CancellationTokenSource _disposing = new();
    private readonly SemaphoreSlim _connectLock = new(1);
    private McpClient? _client;

    /// <param name="warn">Receives a warning if the server cannot be started.</param>
    public McpServer(McpServerSettings settings, McpTransports transports, User user, Action<string> warn)
    {
        _settings = settings;
        _transports = transports;
        _forms = new McpForms(settings.Name, user, settings.AcceptsDefaults);
        Started = Task.Run(() => StartAsync(warn));
    }

    public string Name => _settings.Name;

    /// <summary>Completes when the server has connected or failed. The task itself never fails.</summary>
    public Task Started { get; }

    /// <summary><c>pending</c>, <c>connected</c> or <c>failed</c>.</summary>
    public string Status { get; private set; } = "pending";

    /// <summary>The numbers of tools and prompts that the server offers, or the reason why it failed.</summary>
    public string Detail { get; private set; } = "";

    /// <summary>The server's usage instructions for the model, or null if it has none.</summary>
    public string? Instructions { get; private set; }

    public IReadOnlyList<Tool> Tools { get; private set; } = [];

    public IReadOnlyList<McpPrompt> Prompts { get; private set; } = [];

    /// <summary>Makes a request on a live connection, within the server's time limit.</summary>
    /// <exception cref="IOException">It failed.</exception>
    public async Task<T> UseAsync<T>(Func<McpClient, CancellationToken, Task<T>> request, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel, _disposing.Token);
        deadline.CancelAfter(_settings.CallLimit);
        try
        {
            return await RequestWithReconnectAsync(request, deadline.Token);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            throw new IOException($"The MCP server {Name} failed: {Explain(error, deadline, _settings.CallLimit)}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _disposing.CancelAsync();
        await Started;
        await CloseAsync();
        _disposing.Dispose();
        _connectLock.Dispose();
    }

    private async Task<T> RequestWithReconnectAsync<T>(
        Func<McpClient, CancellationToken, Task<T>> request,
        CancellationToken cancel
    )
    {
        var client = await EnsureConnectedAsync(stale: null, cancel);
        try
        {
            return await request(client, cancel);
        }
        catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.NotFound)
        {
            // A 404 means that the server has forgotten the session and did not act on the request. That is the only
            // failure after which the request is safe to repeat.
            var newClient = await EnsureConnectedAsync(stale: client, cancel);
            return await request(newClient, cancel);
        }
    }

    private async Task StartAsync(Action<string> warn)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_disposing.Token);
        deadline.CancelAfter(_transports.StartLimit);
        try
        {
            var client = await EnsureConnectedAsync(stale: null, deadline.Token);
            await LoadOffersAsync(client, deadline.Token);
            Status = "connected";
        }
        catch (Exception error)
        {
            // No failure of a server may end the session, which continues without that server.
            Detail = Explain(error, deadline, _transports.StartLimit);
            Status = "failed";
            await CloseAsync();
            if (!_disposing.IsCancellationRequested)
            {
                warn($"The MCP server {Name} ({_settings.Origin}) is not available: {Detail}");
            }
        }
    }

    /// <param name="stale">
    /// A client whose session the server has forgotten, or null. If it is still the current client, it is replaced.
    /// Another caller may have replaced it already.
    /// </param>
    private async Task<McpClient> EnsureConnectedAsync(McpClient? stale, CancellationToken cancel)
    {
        await _connectLock.WaitAsync(cancel);
        try
        {
            if (_client is null || _client == stale || _client.Completion.IsCompleted)
            {
                await CloseAsync();
                _client = await ConnectAsync(cancel);
            }

            return _client;
        }
        finally
        {
            _connectLock.Release();
        }
    }

    private async Task<McpClient> ConnectAsync(CancellationToken cancel)
    {
        try
        {
            return await CreateClientAsync(protocolVersion: null, cancel);
        }
        catch (JsonException)
        {
            // Some older servers answer a request that they do not know with an empty result instead of an error.
            await CloseAsync();
            return await CreateClientAsync(LastVersionWithHandshake, cancel);
        }
    }

    /// <param name="protocolVersion">Null for the newest that the server knows.</param>
    private Task<McpClient> CreateClientAsync(string? protocolVersion, CancellationToken cancel)
    {
        var options = new McpClientOptions
        {
            ProtocolVersion = protocolVersion,
            ClientInfo = new Implementation { Name = "keel", Version = Product.Version },
            InitializationTimeout = _transports.StartLimit,
            DiscoverProbeTimeout = _transports.ProbeLimit,
        };
        options.Handlers.ElicitationHandler = _forms.AnswerAsync;
        options.Handlers.NotificationHandlers =
        [
            new(NotificationMethods.ToolListChangedNotification, OnOffersChangedAsync),
            new(NotificationMethods.PromptListChangedNotification, OnOffersChangedAsync),
        ];
        return McpClient.CreateAsync(_transports.Open(), options, cancellationToken: cancel);
    }

    private async ValueTask OnOffersChangedAsync(JsonRpcNotification notification, CancellationToken cancel)
    {
        await Started;
        await UseAsync(LoadOffersAsync, cancel);
    }

    /// <summary>Fetches the server's tools, prompts and instructions, and returns the number of tools.</summary>
    private async Task<int> LoadOffersAsync(McpClient client, CancellationToken cancel)
    {
        var capabilities = client.ServerCapabilities;
        var listedTools = capabilities.Tools is null ? [] : await McpLists.ToolsAsync(client, cancel);
        var listedPrompts = capabilities.Prompts is null ? [] : await McpLists.PromptsAsync(client, cancel);

        var offers = new McpOffers(this, _settings.IsAlwaysLoaded ? Loading.Always : Loading.IfThereIsRoom);
        List<Tool> tools = [.. listedTools.Where(tool => IsAllowed(tool.Name)).Select(offers.CreateTool)];
        if (capabilities.Resources is not null)
        {
            tools.AddRange(offers.CreateResourceTools());
        }

        Tools = tools;
        Prompts = listedPrompts.ConvertAll(offers.CreatePrompt);

        var instructions = client.ServerInstructions;
        Instructions = string.IsNullOrWhiteSpace(instructions)
            ? null
            : SafeText.Clip(instructions, MaxInstructionsLength);
        Detail = $"{Tools.Count} tool(s), {Prompts.Count} prompt(s)";
        return Tools.Count;
    }

    private bool IsAllowed(string tool) => _settings.AllowedTools.Count == 0 || _settings.AllowedTools.Contains(tool);

    private string Explain(Exception error, CancellationTokenSource deadline, TimeSpan limit)
    {
        var cause = deadline.IsCancellationRequested
            ? $"there was no answer in {limit.TotalSeconds:0.#} s."
            : error.GetBaseException().Message;
        return SafeText.OneLine($"{cause} {_transports.LastErrors}".Trim(), MaxErrorLength);
    }

    private async Task CloseAsync()
    {
        if (Interlocked.Exchange(ref _client, null) is { } client)
        {
            var limit = _settings.Url is null ? TimeSpan.Zero : RemoteCloseTimeout;
            await Task.WhenAny(client.DisposeAsync().AsTask(), Task.Delay(limit));
        }

        await _transports.DisposeAsync();
    }
}
