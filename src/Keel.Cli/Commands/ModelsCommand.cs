using System.CommandLine;
using System.Text.Json;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Commands;

/// <summary><c>keel models</c>, which lists the models and pools that the user can choose.</summary>
internal sealed class ModelsCommand(GlobalOptions global)
{
    private readonly Option<string> _provider = new("--provider")
    {
        Description = "Only this provider, which need not be configured.",
        HelpName = "NAME",
    };
    private readonly Option<bool> _offline = CommonOptions.Switch(
        "--offline",
        "Ask no server; show what the presets and the configuration say."
    );
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command command = new("models", "List the models that your providers offer, with their limits and prices.")
        {
            _provider,
            _offline,
            _json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var selection = new ModelSelection(global.ReadWithAllWarnings(parsed, new Flags()));
        var providers = ChooseProviders(parsed, selection);

        using var http = parsed.GetValue(_offline) ? null : Http.CreateClient();
        var lists = await Task.WhenAll(providers.Select(provider => ListAsync(selection, provider, http, cancel)));
        var models = lists.SelectMany(list => list).ToList();

        if (parsed.GetValue(_json))
        {
            Output.Json(json => WriteMembers(json, models, selection));
        }
        else
        {
            PrintModels(models);
            PrintPools(selection);
        }

        return models.Count > 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private string[] ChooseProviders(ParseResult parsed, ModelSelection selection)
    {
        if (parsed.GetValue(_provider) is { } name)
        {
            return [selection.Catalog.Require(name, new Origin("--provider"))];
        }

        var providers = selection.ProvidersInUse;
        if (providers.Length == 0)
        {
            throw new UsageException(
                "No provider is set up. Run 'keel auth PROVIDER', or name a local server with --provider. "
                    + $"There are: {string.Join(", ", selection.Catalog.Names)}."
            );
        }

        return providers;
    }

    /// <summary>The models that the presets and the configuration name, then any others that the server has.</summary>
    /// <param name="http">Null if no server is to be asked.</param>
    private static async Task<List<ModelRoute>> ListAsync(
        ModelSelection selection,
        string provider,
        HttpClient? http,
        CancellationToken cancel
    )
    {
        var catalog = selection.Catalog;
        List<ModelRoute> known = [];
        try
        {
            var inCatalog = catalog.ModelsOf(provider).Select(model => catalog.Route(provider, model));
            known.AddRange(inCatalog.Concat(selection.Referenced(provider)).DistinctBy(route => route.Model));

            // A route with an empty model name carries only the provider's settings, such as its address and key.
            var providerRoute = catalog.Route(provider, "");
            if (http is null || providerRoute.OAuth is not null)
            {
                return known;
            }

            var offered = await ServerModels.ListAsync(providerRoute, http, cancel);
            List<ModelRoute> models = [];
            foreach (var route in known)
            {
                var serverTuning = offered.Find(model => model.Id == route.Model).Tuning ?? route.Tuning;
                models.Add(route with { Tuning = ServerModels.FillGaps(route.Tuning, serverTuning) });
            }

            var onlyOnServer = offered.ExceptBy(known.Select(route => route.Model), model => model.Id);
            foreach (var model in onlyOnServer.OrderBy(model => model.Id, StringComparer.Ordinal))
            {
                models.Add(providerRoute with { Model = model.Id, Tuning = model.Tuning });
            }

            return models;
        }
        catch (Exception error) when (error is HttpRequestException or UsageException)
        {
            Output.Warning($"{provider} did not list its models. {error.Message}");
            return known;
        }
    }

    private static void PrintModels(List<ModelRoute> models)
    {
        List<string[]> rows =
        [
            ["Model", "Context", "Output", "$ for 1M in, out"],
        ];
        foreach (var route in models)
        {
            var tuning = route.Tuning;
            var context = FormatLimit(tuning.Context ?? tuning.InputLimit);
            rows.Add([route.Name, context, FormatLimit(tuning.OutputLimit), FormatPrices(tuning.Prices)]);
        }

        Output.Table(rows);
    }

    private static void PrintPools(ModelSelection selection)
    {
        if (selection.Pools.Count == 0)
        {
            return;
        }

        List<string[]> rows =
        [
            ["Pool", "Models"],
        ];
        foreach (var pool in selection.Pools)
        {
            var models = string.Join(", ", pool.Models.Select(model => model.AsText()));
            rows.Add([pool.Name, models]);
        }

        Output.Line("");
        Output.Table(rows);
    }

    private static string FormatLimit(int? tokens) => tokens is null ? "?" : $"{tokens:N0}";

    private static string FormatPrices(Prices? prices) =>
        prices is null ? "unknown" : $"{prices.Input:0.####}, {prices.Output:0.####}";

    private static void WriteMembers(Utf8JsonWriter json, List<ModelRoute> models, ModelSelection selection)
    {
        json.Objects("models", models, route => WriteModel(json, route));

        json.WriteStartObject("pools");
        foreach (var pool in selection.Pools)
        {
            json.StringArray(pool.Name, pool.Models.Select(model => model.AsText()));
        }

        json.WriteEndObject();
    }

    private static void WriteModel(Utf8JsonWriter json, ModelRoute route)
    {
        json.WriteString("ref", route.Name);
        json.WriteString("provider", route.Provider);
        json.WriteString("model", route.Model);
        json.Amount("context", route.Tuning.Context ?? route.Tuning.InputLimit);
        json.Amount("output", route.Tuning.OutputLimit);
        json.Amount("input_price", route.Tuning.Prices?.Input);
        json.Amount("output_price", route.Tuning.Prices?.Output);
    }
}
