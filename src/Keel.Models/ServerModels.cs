using System.Text.Json;
using Keel.Models.Wire;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>What a server says of its own models. Configuration and the presets are stronger.</summary>
public static class ServerModels
{
    // Enough for an agent, and Ollama's own default on a machine with 24 GiB of video memory.
    private const int OllamaContext = 32_768,
        MaxModels = 2000;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(5);

    /// <exception cref="HttpRequestException">The server does not say.</exception>
    public static async Task<List<(string Id, ModelTuning Tuning)>> ListAsync(
        ModelRoute route,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var path = route.Endpoint.AbsolutePath.TrimEnd('/');
        var beside = $"{(path.EndsWith(route.Protocol.Suffix) ? path[..^route.Protocol.Suffix.Length] : "/v1")}/models";
        var list = await GetAsync(
            route,
            route.Protocol == Protocol.Ollama ? Beside(route, "tags")
                : route.Quirks.LimitsPath is { } own && own.EndsWith("/models") ? own
                : beside,
            http,
            cancel
        );
        return
        [
            .. Entries(list)
                .Take(MaxModels)
                .Select(model => (IdOf(model), Read(model)))
                .Where(model => model.Item1 is not ""),
        ];
    }

    public static ModelTuning Filled(ModelTuning known, ModelTuning told) =>
        known with
        {
            Context = known.Context ?? told.Context,
            InputLimit = known.InputLimit ?? told.InputLimit,
            OutputLimit = known.OutputLimit ?? told.OutputLimit,
            Prices = known.Prices ?? told.Prices,
        };

    /// <summary>The route as it is, if it needs nothing or the server does not say.</summary>
    /// <param name="isLoaded">The model has answered.</param>
    internal static async Task<ModelRoute> WithLimitsAsync(
        ModelRoute route,
        bool isLoaded,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var tuning = route.Tuning;
        try
        {
            if (route.Protocol == Protocol.Ollama)
            {
                tuning = await OfOllamaAsync(route, isLoaded, http, cancel);
            }
            else if (route is { Window: null, Quirks.LimitsPath: { } path })
            {
                var answer = await GetAsync(route, path, http, cancel);
                tuning = Filled(
                    tuning,
                    Read(
                        Entries(answer)
                            .FirstOrDefault(
                                model => IdOf(model) == route.Model,
                                answer.Member("default_generation_settings")
                            )
                    )
                );
            }
        }
        catch (HttpRequestException)
        {
            // The request that follows will say what is wrong.
            tuning = tuning with
            {
                Context = tuning.Context ?? (route.Protocol == Protocol.Ollama ? OllamaContext : null),
            };
        }

        return route with
        {
            Tuning = tuning,
        };
    }

    /// <summary>A larger size that is already loaded is kept, since a change would load the model again.</summary>
    private static async Task<ModelTuning> OfOllamaAsync(
        ModelRoute route,
        bool isLoaded,
        HttpClient http,
        CancellationToken cancel
    )
    {
        var loaded = Read(
            Entries(await GetAsync(route, Beside(route, "ps"), http, cancel))
                .FirstOrDefault(model => IdOf(model) == route.Model || IdOf(model) == $"{route.Model}:latest")
        ).Context;
        if (isLoaded)
        {
            return route.Tuning with { Context = new[] { loaded, route.Tuning.Context }.Min() };
        }

        var shown = await GetAsync(
            route,
            Beside(route, "show"),
            http,
            cancel,
            JsonWriting.ToText(json => json.Strings(null, ("model", route.Model)))
        );
        var most = Count(
            shown.Member("model_info"),
            $"{shown.Member("model_info").Text("general.architecture")}.context_length"
        );
        return route.Tuning with
        {
            Context = route.Tuning.Context ?? new[] { most, Math.Max(loaded ?? 0, OllamaContext) }.Min(),
            SeesImages =
                route.Tuning.SeesImages
                && (
                    !shown.Items("capabilities").Any()
                    || shown.Items("capabilities").Any(able => able.ToString() == "vision")
                ),
        };
    }

    private static string Beside(ModelRoute route, string name) => new Uri(route.Endpoint, name).AbsolutePath;

    private static async Task<JsonElement> GetAsync(
        ModelRoute route,
        string path,
        HttpClient http,
        CancellationToken cancel,
        string? body = null
    )
    {
        var address = new UriBuilder(route.Endpoint) { Path = path }.Uri;
        var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, address)
        {
            Content = body is null ? null : new StringContent(body, null, "application/json"),
        };
        WireFormat
            .For(route)
            .AllHeaders.ToList()
            .ForEach(header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        var answer = await http.ExchangeAsync(request, Limit, cancel);
        return answer.Status == 200 && answer.Body.IsPresent()
            ? answer.Body
            : throw new HttpRequestException(
                $"{address.Authority}{path} answered with HTTP {answer.Status} and no list."
            );
    }

    private static IEnumerable<JsonElement> Entries(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            ? list.EnumerateArray()
            : list.Items(list.Member("data").IsPresent() ? "data" : "models");

    private static string IdOf(JsonElement model) =>
        (model.Text("id") ?? model.Text("name") ?? "") is var id && id.StartsWith("models/")
            ? id["models/".Length..]
            : id;

    /// <summary>Each server has its own names. A model's largest possible context is of no use: what counts is the size that it was loaded with.</summary>
    private static ModelTuning Read(JsonElement model)
    {
        var pricing = model.Member("pricing");
        var (input, output) = (
            Amount("prompt", 1_000_000) ?? Amount("input", 1),
            Amount("completion", 1_000_000) ?? Amount("output", 1)
        );
        return new ModelTuning
        {
            Context = Count(
                model,
                "loaded_context_length",
                "context_length",
                "context_window",
                "max_model_len",
                "n_ctx"
            ) ?? Count(model.Member("meta"), "n_ctx"),
            InputLimit = Count(model, "max_input_tokens", "inputTokenLimit"),
            OutputLimit = Count(model, "max_completion_tokens", "outputTokenLimit")
                ?? Count(model.Member("top_provider"), "max_completion_tokens"),
            Prices = (input, output) is ({ } each, { } made)
                ? new Prices(
                    each,
                    made,
                    Amount("input_cache_read", 1_000_000) ?? each,
                    Amount("input_cache_write", 1_000_000) ?? each
                )
                : null,
        };

        decimal? Amount(string name, int scale) =>
            decimal.TryParse(
                pricing.Member(name).ToString(),
                System.Globalization.NumberStyles.Float,
                null,
                out var price
            ) && price is >= 0 and < 100_000
                ? price * scale
                : null;
    }

    private static int? Count(JsonElement model, params string[] names) =>
        (int?)names.Select(name => model.Number(name)).FirstOrDefault(count => count is >= 256 and < int.MaxValue);
}
