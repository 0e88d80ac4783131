using System.Net;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Settings.Servers;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;
using Tool = Keel.Agent.Tools.Tool;

namespace Keel.Tools.Mcp;

/// <summary>The connection to one server, which is made anew when the server has ended or forgotten it.</summary>
internal sealed class McpServer : IAsyncDisposable
{
    private const int MaxPages = 100,
        MaxItems = 2000,
        MaxAdvice = 2000;
    private const string LastWithHandshake = "2025-11-25";

    private readonly McpServerSettings _settings;
    private readonly McpTransports _transports;
    private readonly User _user;
    private readonly CancellationTokenSource _ending = new();
    private readonly SemaphoreSlim _connecting = new(1);
    private McpClient? _client;

    public McpServer(McpServerSettings settings, McpTransports transports, User user, Action<string> warn)
    {
        (_settings, _transports, _user) = (settings, transports, user);
        Started = Task.Run(() => StartAsync(warn));
    }

    public string Name => _settings.Name;

    /// <summary>Never fails.</summary>
    public Task Started { get; }

    public string Status { get; private set; } = "pending";

    public string Detail { get; private set; } = "";

    public string? Advice { get; private set; }

    public IReadOnlyList<Tool> Tools { get; private set; } = [];

    public IReadOnlyList<McpPrompt> Prompts { get; private set; } = [];

    /// <summary>Follows cursors until one repeats.</summary>
    public static async Task<List<T>> AllPagesAsync<T>(
        Func<string?, Task<(IEnumerable<T> Items, string? Next)>> page,
        Func<T, string> identity
    )
    {
        var (items, cursors, cursor) = (new List<T>(), new HashSet<string>(), (string?)null);
        do
        {
            (var more, cursor) = await page(cursor);
            items.AddRange(more);
        } while (
            !string.IsNullOrEmpty(cursor) && cursors.Add(cursor) && cursors.Count < MaxPages && items.Count < MaxItems
        );
        return [.. items.DistinctBy(identity).Take(MaxItems)];
    }

    /// <summary>A request is sent again only after a 404, which says that the server did not act on it.</summary>
    /// <exception cref="IOException">It failed.</exception>
    public async Task<T> UseAsync<T>(Func<McpClient, CancellationToken, Task<T>> request, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel, _ending.Token);
        deadline.CancelAfter(_settings.CallLimit);
        try
        {
            var client = await ConnectedAsync(null, deadline.Token);
            try
            {
                return await request(client, deadline.Token);
            }
            catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.NotFound)
            {
                return await request(await ConnectedAsync(client, deadline.Token), deadline.Token);
            }
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            throw new IOException($"The MCP server {Name} failed: {Explain(error, deadline, _settings.CallLimit)}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _ending.CancelAsync();
        await Started;
        await CloseAsync();
        _ending.Dispose();
        _connecting.Dispose();
    }

    private async Task StartAsync(Action<string> warn)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_ending.Token);
        deadline.CancelAfter(_transports.StartLimit);
        try
        {
            await ListAsync(await ConnectedAsync(null, deadline.Token), deadline.Token);
            Status = "connected";
        }
        catch (Exception error)
        {
            // Whatever a server does, the session goes on without it.
            (Status, Detail) = ("failed", Explain(error, deadline, _transports.StartLimit));
            await CloseAsync();
            if (!_ending.IsCancellationRequested)
            {
                warn($"The MCP server {Name} ({_settings.Origin}) is not available: {Detail}");
            }
        }
    }

    private async Task<McpClient> ConnectedAsync(McpClient? stale, CancellationToken cancel)
    {
        await _connecting.WaitAsync(cancel);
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
            _connecting.Release();
        }
    }

    private async Task<McpClient> ConnectAsync(CancellationToken cancel)
    {
        try
        {
            return await McpClient.CreateAsync(_transports.Open(), Options(null), cancellationToken: cancel);
        }
        catch (System.Text.Json.JsonException)
        {
            // Some older servers answer a request that they do not know with an empty result instead of an error.
            await CloseAsync();
            return await McpClient.CreateAsync(
                _transports.Open(),
                Options(LastWithHandshake),
                cancellationToken: cancel
            );
        }
    }

    private McpClientOptions Options(string? version) =>
        new()
        {
            ProtocolVersion = version,
            ClientInfo = new Implementation { Name = "keel", Version = Product.Version },
            InitializationTimeout = _transports.StartLimit,
            DiscoverProbeTimeout = _transports.ProbeLimit,
            Handlers =
            {
                ElicitationHandler = (form, cancel) =>
                    McpForms.AnswerAsync(Name, form, _user, _settings.AcceptsDefaults, cancel),
                NotificationHandlers = (
                    (string[])
                        [
                            NotificationMethods.ToolListChangedNotification,
                            NotificationMethods.PromptListChangedNotification,
                        ]
                ).Select(method =>
                    KeyValuePair.Create<string, Func<JsonRpcNotification, CancellationToken, ValueTask>>(
                        method,
                        async (_, cancel) =>
                        {
                            await Started;
                            await UseAsync(ListAsync, cancel);
                        }
                    )
                ),
            },
        };

    private async Task<int> ListAsync(McpClient client, CancellationToken cancel)
    {
        var able = client.ServerCapabilities;
        var tools = able.Tools is null
            ? []
            : await AllPagesAsync<ModelContextProtocol.Protocol.Tool>(
                async cursor =>
                    await client.ListToolsAsync(new ListToolsRequestParams { Cursor = cursor }, cancel) is var page
                        ? (page.Tools, page.NextCursor)
                        : default,
                tool => tool.Name
            );
        var prompts = able.Prompts is null
            ? []
            : await AllPagesAsync<ModelContextProtocol.Protocol.Prompt>(
                async cursor =>
                    await client.ListPromptsAsync(new ListPromptsRequestParams { Cursor = cursor }, cancel) is var page
                        ? (page.Prompts, page.NextCursor)
                        : default,
                prompt => prompt.Name
            );
        var offers = new McpOffers(this, _settings.IsAlwaysLoaded ? Loading.Always : Loading.IfThereIsRoom);
        Tools =
        [
            .. tools
                .Where(tool => _settings.AllowedTools.Count == 0 || _settings.AllowedTools.Contains(tool.Name))
                .Select(offers.Tool),
            .. able.Resources is null ? [] : offers.ResourceTools(),
        ];
        Prompts = prompts.ConvertAll(offers.Prompt);
        (Advice, Detail) = (
            string.IsNullOrWhiteSpace(client.ServerInstructions)
                ? null
                : SafeText.Clip(client.ServerInstructions, MaxAdvice),
            $"{Tools.Count} tool(s), {Prompts.Count} prompt(s)"
        );
        return Tools.Count;
    }

    private string Explain(Exception error, CancellationTokenSource deadline, TimeSpan limit) =>
        SafeText.OneLine(
            $"{(deadline.IsCancellationRequested ? $"there was no answer in {limit.TotalSeconds:0.#} s." : error.GetBaseException().Message)} {_transports.LastErrors}".Trim(),
            1500
        );

    private async Task CloseAsync()
    {
        var closing = Interlocked.Exchange(ref _client, null)?.DisposeAsync().AsTask() ?? Task.CompletedTask;
        await Task.WhenAny(closing, Task.Delay(_settings.Url is null ? 0 : 2000));
        await _transports.DisposeAsync();
    }
}
