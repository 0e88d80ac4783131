using Keel.Models;
using Keel.Platform;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Terminal.Setup;

/// <summary>Finds model servers on this machine, and the models that a server has.</summary>
internal static class LocalServers
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);

    /// <summary><c>KEEL_LOCAL_SERVERS</c> lists <c>PRESET=ADDRESS</c> pairs to try in place of the presets' usual addresses.</summary>
    public static async Task<List<(ModelRoute Route, List<string> Models)>> FindAsync(
        Configuration configuration,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var catalog = new ProviderCatalog(configuration);
        var routes = configuration
            .Variables["KEEL_LOCAL_SERVERS"]
            ?.Split(',')
            .Select(pair => pair.Split('=', 2))
            .Where(pair => pair.Length == 2)
            .Select(pair =>
                catalog.Local.Contains(pair[0])
                && Uri.TryCreate(pair[1], UriKind.Absolute, out var address)
                && catalog.Route(pair[0], "") is var usual
                    ? usual with
                    {
                        Endpoint = usual.Protocol.Endpoint(address, isBase: true),
                    }
                    : throw new UsageException(
                        $"KEEL_LOCAL_SERVERS takes pairs such as ollama=http://127.0.0.1:11434, for {string.Join(", ", catalog.Local)}."
                    )
            )
            ?? catalog.Local.Select(name => catalog.Route(name, ""));
        return
        [
            .. (
                await Task.WhenAll(
                    routes.Select(async route => (route, Models: await ModelsAsync(route, Patience, http, cancel)))
                )
            ).Where(server => server.Models.Count > 0),
        ];
    }

    /// <summary>Empty if the server does not say.</summary>
    public static async Task<List<string>> ModelsAsync(
        ModelRoute route,
        TimeSpan limit,
        HttpClient http,
        CancellationToken cancel
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);
        try
        {
            return (await ServerModels.ListAsync(route, http, deadline.Token)).ConvertAll(model => model.Id);
        }
        catch (Exception error)
            when (error is HttpRequestException
                || (error is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            return [];
        }
    }
}
