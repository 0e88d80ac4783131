using System.Text.Json;
using Keel.Models.Wire;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>
/// Asks a server about its own models. The server's answers are used only for values that the configuration and the
/// presets do not set.
/// </summary>
public static class ServerModels
{
    /// <summary>Enough for an agent, and Ollama's own default on a machine with 24 GiB of video memory.</summary>
    private const int DefaultOllamaContext = 32_768;

    /// <summary>A bound against a runaway list, above what even a large gateway offers.</summary>
    private const int MaxModels = 2000;

    /// <summary>This is short because the first request to a model waits for the query about its limits.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Lists the models of the server that a route leads to.</summary>
    /// <exception cref="HttpRequestException">The server does not return a list.</exception>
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

    /// <summary>Fills in each limit or price that is missing with the value that a server reported.</summary>
    public static ModelTuning FillGaps(ModelTuning known, ModelTuning reported) =>
        known with
        {
            Context = known.Context ?? reported.Context,
            InputLimit = known.InputLimit ?? reported.InputLimit,
            OutputLimit = known.OutputLimit ?? reported.OutputLimit,
            Prices = known.Prices ?? reported.Prices,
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
        // llama.cpp serves one model, and describes it in this member instead of in a list.
        var onlyModel = answer.Member("default_generation_settings");
        var model = ModelListing
            .Entries(answer)
            .FirstOrDefault(entry => ModelListing.ReadId(entry) == modelId, onlyModel);
        return ModelListing.ReadTuning(model);
    }

    /// <summary>
    /// Returns the tuning for an Ollama model. Ollama loads a model with the context size that a request asks for, so
    /// this method has to choose a size. Once the model is loaded, the size is capped at the one that Ollama reports.
    /// </summary>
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

        // If the model is already loaded with a larger context, keep that size. Changing it would reload the model.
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

    /// <summary>A model whose capabilities are not listed is assumed to accept images.</summary>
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
