using System.CommandLine;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Commands;

/// <summary><c>keel models</c>.</summary>
internal sealed class ModelsCommand(GlobalOptions global)
{
    private readonly Option<string> _provider = new("--provider")
    {
        Description = "Only this provider, which need not be configured.",
        HelpName = "NAME",
    };
    private readonly Option<bool> _offline = Switch.Of(
            "--offline",
            "Ask no server; show what the presets and the configuration say."
        ),
        _json = Switch.Json();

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
        var selection = new ModelSelection(global.Load(parsed, new Flags()));
        string[] providers = parsed.GetValue(_provider) is { } named
            ? [selection.Catalog.Require(named, new Origin("--provider"))]
            : selection.ProvidersInUse;
        if (providers.Length == 0)
        {
            throw new UsageException(
                $"No provider is set up. Run 'keel auth PROVIDER', or name a local server with --provider. There are: {string.Join(", ", selection.Catalog.Names)}."
            );
        }

        using var http = parsed.GetValue(_offline) ? null : Http.CreateClient();
        var models = (await Task.WhenAll(providers.Select(name => ListAsync(selection, name, http, cancel))))
            .SelectMany(list => list)
            .ToList();
        Output.Data(parsed.GetValue(_json) ? Json(models, selection) : Text(models, selection));
        return models.Count > 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private static async Task<List<ModelRoute>> ListAsync(
        ModelSelection selection,
        string provider,
        HttpClient? http,
        CancellationToken cancel
    )
    {
        List<ModelRoute> known = [];
        try
        {
            known.AddRange(
                selection
                    .Catalog.ModelsOf(provider)
                    .Select(id => selection.Catalog.Route(provider, id))
                    .Concat(selection.Referenced(provider))
                    .DistinctBy(route => route.Model)
            );
            var any = selection.Catalog.Route(provider, "");
            var told = http is null || any.OAuth is not null ? [] : await ServerModels.ListAsync(any, http, cancel);
            return
            [
                .. known.Select(route =>
                    route with
                    {
                        Tuning = ServerModels.Filled(
                            route.Tuning,
                            told.Find(model => model.Id == route.Model).Tuning ?? route.Tuning
                        ),
                    }
                ),
                .. told.ExceptBy(known.Select(route => route.Model), model => model.Id)
                    .OrderBy(model => model.Id, StringComparer.Ordinal)
                    .Select(model => any with { Model = model.Id, Tuning = model.Tuning }),
            ];
        }
        catch (Exception error) when (error is HttpRequestException or UsageException)
        {
            Output.Warning($"{provider} did not list its models. {error.Message}");
            return known;
        }
    }

    private static string Text(List<ModelRoute> models, ModelSelection selection) =>
        Output.Table([
            ["Model", "Context", "Output", "$ for 1M in, out"],
            .. models.Select(route =>
                (string[])
                    [
                        route.Name,
                        $"{route.Tuning.Context ?? route.Tuning.InputLimit:N0}".PadLeft(1, '?'),
                        $"{route.Tuning.OutputLimit:N0}".PadLeft(1, '?'),
                        route.Tuning.Prices is { } prices
                            ? $"{prices.Input:0.####}, {prices.Output:0.####}"
                            : "unknown",
                    ]
            ),
        ])
        + (
            selection.Pools.Count == 0
                ? ""
                : $"\n{Output.Table([ ["Pool", "Models"], .. selection.Pools.Select(pool => (string[])[pool.Name, string.Join(", ", pool.Models.Select(model => model.AsText()))]) ])}"
        );

    private static string Json(List<ModelRoute> models, ModelSelection selection) =>
        Output.Json(json =>
        {
            json.Objects("models", models, route =>
            {
                json.WriteString("ref", route.Name);
                json.WriteString("provider", route.Provider);
                json.WriteString("model", route.Model);
                json.Amount("context", route.Tuning.Context ?? route.Tuning.InputLimit);
                json.Amount("output", route.Tuning.OutputLimit);
                json.Amount("input_price", route.Tuning.Prices?.Input);
                json.Amount("output_price", route.Tuning.Prices?.Output);
            });
            using var pools = json.Object("pools");
            selection.Pools.ForEach(pool => json.StringArray(pool.Name, pool.Models.Select(model => model.AsText())));
        });
}
