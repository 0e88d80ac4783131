using Keel.Agent.Tools;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Servers;

namespace Keel.Tools.Lsp;

/// <summary>
/// A workspace's language servers. A server starts when a file in its language is first edited or queried. Each project
/// root gets its own instance.
/// </summary>
/// <param name="keyVariables">The variables that the servers must not inherit.</param>
public sealed class LanguageServers(Configuration configuration, IReadOnlySet<string> keyVariables, Action<string> warn)
    : IAsyncDisposable
{
    /// <summary>Restarts are limited, because a server that keeps crashing would slow down every edit.</summary>
    private const int MaxStarts = 3;

    /// <summary>How long the reply to an edit waits for diagnostics.</summary>
    private static readonly TimeSpan TimeoutAfterEdit = TimeSpan.FromSeconds(4);

    private readonly Dictionary<(string Name, string Root), ServerSlot> _slots = [];
    private readonly SemaphoreSlim _useLock = new(1);

    private List<LanguageServerSettings> Configured => field ??= LanguageServerSettings.Load(configuration);

    public async ValueTask DisposeAsync()
    {
        var servers = _slots.Values.Select(slot => slot.Server).OfType<LanguageServer>();
        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
        _useLock.Dispose();
    }

    /// <summary>
    /// Starts each server in turn for <c>keel doctor</c>, and returns its problem, or null if it works.
    /// </summary>
    public async IAsyncEnumerable<(string Name, string? Problem)> CheckAsync()
    {
        foreach (var settings in Configured)
        {
            yield return (settings.Name, await FindProblemAsync(settings));
        }
    }

    /// <param name="use">
    /// A callback that receives the file's server and the text that was last sent to that server.
    /// </param>
    internal async Task<T> UseAsync<T>(string path, Func<LanguageServer, string, Task<T>> use, CancellationToken cancel)
    {
        if (SettingsFor(path) is not { } settings)
        {
            throw new ToolException(
                $"No language server is set up for {Path.GetExtension(path)} files. "
                    + "One on PATH is used only in a trusted folder; "
                    + "the user can run 'keel trust', or configure one under 'lsp'."
            );
        }

        var root = FindRoot(settings, path);
        await _useLock.WaitAsync(cancel);
        try
        {
            var server = await EnsureStartedAsync(settings, root);
            var text = await server.SyncAsync(path, cancel);
            return await use(server, text);
        }
        finally
        {
            _useLock.Release();
        }
    }

    /// <summary>
    /// Returns the text to append to an edit's reply: the file's errors, a note that they are still pending, or null if
    /// there is nothing to report. Diagnostics for an earlier version of the file are never reported.
    /// </summary>
    internal async Task<string?> AfterEditAsync(string path, string shownPath, CancellationToken cancel)
    {
        try
        {
            if (SettingsFor(path) is null || !File.Exists(path) || !IsInProject(path))
            {
                return null;
            }

            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            deadline.CancelAfter(TimeoutAfterEdit);
            var stop = deadline.Token;
            var diagnostics = await UseAsync(path, (server, _) => server.DiagnosticsAsync(path, stop), stop);
            var errors = diagnostics.FindAll(LspDiagnostics.IsError);
            return errors.Count == 0 ? null : $"Errors in {shownPath} now:\n{LspDiagnostics.Format(errors)}";
        }
        catch (OperationCanceledException)
        {
            return $"[The diagnostics of {shownPath} are pending. The LSP tool waits for them.]";
        }
        catch (Exception error) when (error is ToolException || error.IsFileError())
        {
            // The edit has already been written, so a failure to get diagnostics must not fail it.
            return null;
        }
    }

    private LanguageServerSettings? SettingsFor(string path) =>
        Configured.Find(settings => settings.Languages.ContainsKey(Path.GetExtension(path)));

    private bool IsInProject(string path) => Paths.IsWithin(configuration.ProjectRoot, path);

    /// <summary>
    /// The nearest folder above a file that has one of the server's marker files, or else the project's root.
    /// </summary>
    private string FindRoot(LanguageServerSettings settings, string path)
    {
        if (!IsInProject(path))
        {
            return configuration.ProjectRoot;
        }

        var folders = Paths.Upwards(Path.GetDirectoryName(path)!, configuration.ProjectRoot);
        return folders.FirstOrDefault(HasMarker) ?? configuration.ProjectRoot;

        bool HasMarker(string folder) => settings.RootMarkers.Any(marker => Path.Exists(Path.Join(folder, marker)));
    }

    private async Task<string?> FindProblemAsync(LanguageServerSettings settings)
    {
        try
        {
            var server = await EnsureStartedAsync(settings, configuration.ProjectRoot);
            await server.Ready;
            return null;
        }
        catch (Exception error)
        {
            return error.Message;
        }
    }

    private async Task<LanguageServer> EnsureStartedAsync(LanguageServerSettings settings, string root)
    {
        if (!_slots.TryGetValue((settings.Name, root), out var slot))
        {
            slot = new ServerSlot();
            _slots[(settings.Name, root)] = slot;
        }

        if (slot.Server is { HasEnded: false })
        {
            return slot.Server;
        }

        if (slot.Server is not null)
        {
            await slot.Server.DisposeAsync();
            slot.Server = null;
        }

        slot.StartAttempts++;
        if (slot.StartAttempts > MaxStarts)
        {
            throw GiveUp(settings, isFirstRefusal: slot.StartAttempts == MaxStarts + 1);
        }

        var variables = configuration.ChildVariables(keyVariables);
        slot.Server = new LanguageServer(settings, root, variables, configuration.LegacyEncoding);
        return slot.Server;
    }

    /// <summary>
    /// Creates the error for a server that will not be restarted. The model gets the error on every call, but the user
    /// is warned only once.
    /// </summary>
    private ToolException GiveUp(LanguageServerSettings settings, bool isFirstRefusal)
    {
        var problem =
            $"The language server {settings.Name} has failed {MaxStarts} times, and is not started again. "
            + "'keel doctor' says why.";
        if (isFirstRefusal)
        {
            warn(problem);
        }

        return new ToolException(problem);
    }

    /// <summary>The state of one server for one root.</summary>
    private sealed class ServerSlot
    {
        public LanguageServer? Server { get; set; }

        public int StartAttempts { get; set; }
    }
}
