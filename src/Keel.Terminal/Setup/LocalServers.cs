using Keel.Models;
using Keel.Platform;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Terminal.Setup;

/// <summary>A model server that answered, and the ids of its models.</summary>
internal sealed record LocalServer(ModelRoute Route, List<string> Models);

/// <summary>Finds the model servers that run on this machine, and asks a server for its models.</summary>
internal static class LocalServers
{
    // The timeout is short, because a local server answers at once and the user is waiting.
    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(1.5);

    /// <summary>Tries all addresses at the same time, and returns the servers that have at least one model.</summary>
    public static async Task<List<LocalServer>> FindAsync(
        Configuration configuration,
        HttpClient http,
        CancellationToken cancel
    )
    {
        async Task<LocalServer> ProbeAsync(ModelRoute route)
        {
            var models = await ListModelsAsync(route, ProbeTimeout, http, cancel);
            return new LocalServer(route, models);
        }

        var servers = await Task.WhenAll(RoutesToTry(configuration).Select(ProbeAsync));
        return servers.Where(server => server.Models.Count > 0).ToList();
    }

    /// <returns>The ids of the server's models. The list is empty if the server does not answer in time.</returns>
    public static async Task<List<string>> ListModelsAsync(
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
            var models = await ServerModels.ListAsync(route, http, deadline.Token);
            return models.ConvertAll(model => model.Id);
        }
        catch (HttpRequestException)
        {
            return [];
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return [];
        }
    }

    /// <summary>
    /// Returns the routes to the built-in local providers at their default addresses. If <c>KEEL_LOCAL_SERVERS</c> is
    /// set, returns the routes that it lists instead.
    /// </summary>
    private static List<ModelRoute> RoutesToTry(Configuration configuration)
    {
        var catalog = new ProviderCatalog(configuration);
        if (configuration.Variables["KEEL_LOCAL_SERVERS"] is not { } list)
        {
            return catalog.Local.Select(preset => catalog.Route(preset, "")).ToList();
        }

        // An entry has the form PRESET=ADDRESS. An entry without "=", such as "none", is skipped.
        List<ModelRoute> routes = [];
        foreach (var entry in list.Split(','))
        {
            if (entry.Split('=', 2) is [var preset, var address])
            {
                routes.Add(RouteTo(preset, address, catalog));
            }
        }

        return routes;
    }

    private static ModelRoute RouteTo(string preset, string address, ProviderCatalog catalog)
    {
        if (!catalog.Local.Contains(preset) || !Uri.TryCreate(address, UriKind.Absolute, out var baseUrl))
        {
            throw new UsageException(
                "KEEL_LOCAL_SERVERS takes pairs such as ollama=http://127.0.0.1:11434, "
                    + $"for {string.Join(", ", catalog.Local)}."
            );
        }

        var usualRoute = catalog.Route(preset, "");
        return usualRoute with { Endpoint = usualRoute.Protocol.Endpoint(baseUrl, isBase: true) };
    }
}
