using System.Text.Json;
using Keel.Models.Wire;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>
/// Asks a server about its own models. What it says only fills the gaps that the configuration and the presets leave.
/// </summary>
public static class ServerModels
{
    /// <summary>Enough for an agent, and Ollama's own default on a machine with 24 GiB of video memory.</summary>
    private const int DefaultOllamaContext = 32_768;

    /// <summary>A bound against a runaway list, above what even a large gateway offers.</summary>
    private const int MaxModels = 2000;

    /// <summary>This is short because a question about limits holds up the first request.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Lists the models of the server that a route leads to.</summary>
    /// <exception cref="HttpRequestException">The server does not say.</exception>
    public static async Task<List<(string Id, ModelTuning Tuning)>> ListAsync(
        ModelRoute route,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var list = await FetchAsync(route, ListPath(route), http, cancel);
        List<(string Id, ModelTuning Tuning)> models = [];
        foreach (var model in ModelListing.Entries(list).Take(MaxModels))
        {
            var id = ModelListing.ReadId(model);
            if (id is not "")
            {
                models.Add((id, ModelListing.ReadTuning(model)));
            }
        }

        return models;
    }

    /// <summary>Fills the limits and prices that are not known with those that a server has told.</summary>
    public static ModelTuning FillGaps(ModelTuning known, ModelTuning told) =>
        known with
        {
            Context = known.Context ?? told.Context,
            InputLimit = known.InputLimit ?? told.InputLimit,
            OutputLimit = known.OutputLimit ?? told.OutputLimit,
            Prices = known.Prices ?? told.Prices,
        };

    /// <summary>Returns the route with the limits that its server reports, if it lacks any.</summary>
    /// <param name="isLoaded">Whether the model has answered, so that a local server has it in memory.</param>
    internal static async Task<ModelRoute> WithLimitsAsync(
        ModelRoute route,
        bool isLoaded,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var tuning = route.Tuning;
        var isOllama = route.Protocol == Protocol.Ollama;
        try
        {
            if (isOllama)
            {
                tuning = await AskOllamaAsync(route, isLoaded, http, cancel);
            }
            else if (route.Window is null && route.Quirks.LimitsPath is { } limitsPath)
            {
                var answer = await FetchAsync(route, limitsPath, http, cancel);
                tuning = FillGaps(tuning, ReadLimitsOf(route.Model, answer));
            }
        }
        catch (HttpRequestException)
        {
            // The request to the model that follows will report what is wrong. For Ollama, that request must still name
            // a context size.
            if (isOllama && tuning.Context is null)
            {
                tuning = tuning with { Context = DefaultOllamaContext };
            }
        }

        return route with
        {
            Tuning = tuning,
        };
    }

    private static string ListPath(ModelRoute route)
    {
        if (route.Protocol == Protocol.Ollama)
        {
            return SiblingPath(route, "tags");
        }

        if (route.Quirks.LimitsPath is { } limitsPath && limitsPath.EndsWith("/models"))
        {
            return limitsPath;
        }

        var path = route.Endpoint.AbsolutePath.TrimEnd('/');
        var suffix = route.Protocol.Suffix;
        var basePath = path.EndsWith(suffix) ? path[..^suffix.Length] : "/v1";
        return $"{basePath}/models";
    }

    /// <summary>Returns the endpoint's path with its last segment replaced.</summary>
    private static string SiblingPath(ModelRoute route, string name) => new Uri(route.Endpoint, name).AbsolutePath;

    private static ModelTuning ReadLimitsOf(string modelId, JsonElement answer)
    {
        // llama.cpp serves one model, and describes it here and not in a list.
        var onlyModel = answer.Member("default_generation_settings");
        var model = ModelListing
            .Entries(answer)
            .FirstOrDefault(entry => ModelListing.ReadId(entry) == modelId, onlyModel);
        return ModelListing.ReadTuning(model);
    }

    /// <summary>Ollama loads a model with the size of context that a request asks for, so this chooses one.</summary>
    private static async Task<ModelTuning> AskOllamaAsync(
        ModelRoute route,
        bool isLoaded,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var tuning = route.Tuning;
        var running = await FetchAsync(route, SiblingPath(route, "ps"), http, cancel);
        var runningModel = ModelListing.Entries(running).FirstOrDefault(entry => IsOllamaModel(entry, route.Model));
        var loadedContext = ModelListing.ReadContext(runningModel);
        if (isLoaded)
        {
            return tuning with { Context = SmallerKnown(loadedContext, tuning.Context) };
        }

        var question = JsonWriting.ToText(json => json.OptionalObject(name: null, ("model", route.Model)));
        var details = await FetchAsync(route, SiblingPath(route, "show"), http, cancel, question);

        // A larger size that is already loaded is kept, since a change would load the model again.
        var wantedContext = Math.Max(loadedContext ?? 0, DefaultOllamaContext);
        return tuning with
        {
            Context = tuning.Context ?? SmallerKnown(ReadLargestContext(details), wantedContext),
            SeesImages = tuning.SeesImages && MaySeeImages(details),
        };
    }

    private static bool IsOllamaModel(JsonElement entry, string modelId)
    {
        var id = ModelListing.ReadId(entry);
        return id == modelId || id == $"{modelId}:latest";
    }

    private static int? ReadLargestContext(JsonElement details)
    {
        var info = details.Member("model_info");
        var architecture = info.Text("general.architecture");
        return ModelListing.ReadTokenCount(info, $"{architecture}.context_length");
    }

    /// <summary>A model whose capabilities are not listed is given the benefit of the doubt.</summary>
    private static bool MaySeeImages(JsonElement details)
    {
        var capabilities = details.Items("capabilities").ToList();
        return capabilities.Count == 0 || capabilities.Exists(capability => capability.ToString() == "vision");
    }

    private static int? SmallerKnown(int? first, int? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        return Math.Min(first.Value, second.Value);
    }

    /// <param name="body">The JSON to post. Without it, the request is a GET.</param>
    private static async Task<JsonElement> FetchAsync(
        ModelRoute route,
        string path,
        HttpClient http,
        CancellationToken cancel,
        string? body = null
    )
    {
        var address = new UriBuilder(route.Endpoint) { Path = path }.Uri;
        var request = new HttpRequestMessage(HttpMethod.Get, address);
        if (body is not null)
        {
            request.Method = HttpMethod.Post;
            request.Content = new StringContent(body, encoding: null, "application/json");
        }

        WireFormat.For(route).AddHeadersTo(request);
        var answer = await http.ExchangeAsync(request, RequestTimeout, cancel);
        if (answer.Status != 200 || !answer.Body.IsPresent())
        {
            throw new HttpRequestException(
                $"{address.Authority}{path} answered with HTTP {answer.Status} and no list."
            );
        }

        return answer.Body;
    }
}
