using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Servers;

namespace Keel.Tools.Lsp;

/// <summary>A workspace's language servers. Each starts when a file of its kind is first edited or asked about.</summary>
public sealed class LanguageServers(Configuration configuration, IReadOnlySet<string> keyVariables, Action<string> warn)
    : IAsyncDisposable
{
    private const int MaxStarts = 3,
        MaxProblems = 20;
    private static readonly TimeSpan AfterEdit = TimeSpan.FromSeconds(4);

    private readonly Dictionary<(string Name, string Root), (LanguageServer? Server, int Starts)> _running = [];
    private readonly SemaphoreSlim _turn = new(1);

    private List<LanguageServerSettings> Known => field ??= LanguageServerSettings.Load(configuration);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_running.Values.Select(item => item.Server?.DisposeAsync().AsTask() ?? Task.CompletedTask));
        _turn.Dispose();
    }

    /// <summary>Starts each in turn, for <c>keel doctor</c>.</summary>
    public async IAsyncEnumerable<(string Name, string? Problem)> CheckAsync()
    {
        foreach (var settings in Known)
        {
            var start = StartedAsync(settings, configuration.ProjectRoot)
                .ContinueWith(server => server.Result.Ready, TaskScheduler.Default)
                .Unwrap();
            await start.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            yield return (settings.Name, start.Exception?.GetBaseException().Message);
        }
    }

    internal static string Spell(IEnumerable<JsonElement> problems) =>
        BoundedText.List(
            [
                .. problems.Select(item =>
                    $"line {item.Member("range").Member("start").Number("line") + 1}: {(item.Number("severity") == 2 ? "warning: " : "")}{SafeText.OneLine(item.Text("message") ?? "", 400)}"
                ),
            ],
            MaxProblems,
            ""
        );

    /// <param name="use">Is given the server, and the file's text as that has it.</param>
    internal async Task<T> UseAsync<T>(string path, Func<LanguageServer, string, Task<T>> use, CancellationToken cancel)
    {
        var settings = For(path)
            ?? throw new ToolException(
                $"No language server is set up for {Path.GetExtension(path)} files. One on PATH is used only in a trusted folder; the user can run 'keel trust', or configure one under 'lsp'."
            );
        var folders = Paths.IsWithin(configuration.ProjectRoot, path)
            ? Paths.Upwards(Path.GetDirectoryName(path)!, configuration.ProjectRoot)
            : [];
        var root = folders.FirstOrDefault(folder =>
            settings.RootMarkers.Any(marker => Path.Exists(Path.Join(folder, marker)))
        ) ?? configuration.ProjectRoot;
        await _turn.WaitAsync(cancel);
        try
        {
            var server = await StartedAsync(settings, root);
            return await use(server, await server.SyncAsync(path, cancel));
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>What to add to the reply of an edit: errors, or that they are not known yet. Never what was said of an earlier text.</summary>
    internal async Task<string?> AfterEditAsync(string path, string shown, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(AfterEdit);
        try
        {
            var errors =
                For(path) is null || !File.Exists(path) || !Paths.IsWithin(configuration.ProjectRoot, path)
                    ? []
                    : (
                        await UseAsync(
                            path,
                            (server, _) => server.DiagnosticsAsync(path, deadline.Token),
                            deadline.Token
                        )
                    ).FindAll(item => item.Number("severity") is null or 1);
            return errors.Count == 0 ? null : $"Errors in {shown} now:\n{Spell(errors)}";
        }
        catch (OperationCanceledException)
        {
            return $"[The diagnostics of {shown} are pending. The LSP tool waits for them.]";
        }
        catch (Exception error) when (error is ToolException || error.IsFileError())
        {
            // The edit has landed all the same.
            return null;
        }
    }

    private LanguageServerSettings? For(string path) =>
        Known.Find(server => server.Languages.ContainsKey(Path.GetExtension(path)));

    private async Task<LanguageServer> StartedAsync(LanguageServerSettings settings, string root)
    {
        var (server, starts) = _running.GetValueOrDefault((settings.Name, root));
        if (server is { HasEnded: false })
        {
            return server;
        }

        await (server?.DisposeAsync() ?? default);
        _running[(settings.Name, root)] = (null, ++starts);
        if (starts > MaxStarts)
        {
            var problem =
                $"The language server {settings.Name} has failed {MaxStarts} times, and is not started again. 'keel doctor' says why.";
            (starts == MaxStarts + 1 ? warn : _ => { })(problem);
            throw new ToolException(problem);
        }

        server = new LanguageServer(
            settings,
            root,
            configuration.ChildVariables(keyVariables),
            configuration.LegacyEncoding
        );
        _running[(settings.Name, root)] = (server, starts);
        return server;
    }
}
