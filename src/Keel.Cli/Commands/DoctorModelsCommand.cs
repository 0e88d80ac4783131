using System.CommandLine;
using System.Text.Json;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Commands;

/// <summary><c>keel doctor models</c>.</summary>
internal sealed class DoctorModelsCommand(GlobalOptions global)
{
    private readonly Option<string> _provider = new("--provider")
    {
        Description = "Only this provider, or the provider of a bare --model.",
        HelpName = "NAME",
    };
    private readonly Option<string> _model = new("--model")
    {
        Description = "provider/model[@variant], or model[@variant] with --provider.",
        HelpName = "REF",
    };
    private readonly Option<string> _pool = new("--pool")
    {
        Description = "Each model of this pool, without fallback.",
        HelpName = "NAME",
    };
    private readonly Option<string> _timeout = new("--timeout")
    {
        Description = "For each request. Default: 30s.",
        HelpName = "DURATION",
    };
    private readonly Option<string> _retry = new("--retry")
    {
        Description = "The most attempts for each model. Default: 1.",
        HelpName = "COUNT",
    };
    private readonly Option<bool> _allModels = Switch.Of("--all-models", "Each configured model of --provider."),
        _allPools = Switch.Of("--all-pools", "Each model of each pool.");
    private readonly Option<bool> _failFast = Switch.Of("--fail-fast", "Stop at the first failure."),
        _json = Switch.Json();

    public Command Build()
    {
        Command command = new(
            "models",
            "Send one small request to each provider, and check that its model can call a tool."
        )
        {
            _provider,
            _model,
            _pool,
            _allModels,
            _allPools,
            _timeout,
            _retry,
            _failFast,
            _json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var limit = Durations.Parse(parsed.GetValue(_timeout) ?? "30s", "--timeout");
        var attempts = new DataScalar(new Origin("--retry"), parsed.GetValue(_retry) ?? "1").AsInteger(1, 100);
        var configuration = global.Load(parsed, new Flags());
        var selection = new ModelSelection(configuration);
        using var http = Http.CreateClient();
        var services = new ModelServices(
            http,
            new AuthStore(configuration.Paths),
            configuration.Retry with
            {
                Rounds = attempts,
            },
            new Meter(),
            TimeProvider.System
        );
        List<(string? Pool, ModelTrial Trial)> results = [];
        foreach (
            var (pool, reference) in Targets(parsed, selection)
                .TakeWhile(_ => !parsed.GetValue(_failFast) || results.TrueForAll(result => result.Trial.Error is null))
        )
        {
            try
            {
                results.Add((pool, await ModelTrial.RunAsync(selection.Resolve(reference), services, limit, cancel)));
            }
            catch (UsageException error)
            {
                results.Add((pool, new ModelTrial(reference.AsText(), error.Message, [])));
            }

            Output.Data(parsed.GetValue(_json) ? "" : Text(pool, results[^1].Trial));
        }

        var failed = results.Count(result => result.Trial.Error is not null);
        Output.Data(
            !parsed.GetValue(_json)
                ? $"{results.Count - failed} passed, {failed} failed\n"
                : Output.Json(json =>
                {
                    json.WriteBoolean("ok", failed == 0);
                    json.Objects("results", results, result => Write(json, result.Pool, result.Trial));
                })
        );
        return failed == 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private List<(string? Pool, DataNode Reference)> Targets(ParseResult parsed, ModelSelection selection)
    {
        var provider = parsed.GetValue(_provider) is { } named
            ? selection.Catalog.Require(named, new Origin("--provider"))
            : null;
        IEnumerable<(string? Pool, DataNode Reference)> targets = (
            parsed.GetValue(_model),
            parsed.GetValue(_pool),
            parsed.GetValue(_allPools),
            parsed.GetValue(_allModels)
        ) switch
        {
            (null, null, false, false) => (provider is null ? selection.ProvidersInUse : [provider]).Select(name =>
                One(selection.Representative(name))
            ),
            (null, null, false, true) => selection
                .ConfiguredModels(provider ?? throw new UsageException("--all-models needs --provider."))
                .Select(One),
            ({ } model, null, false, false) when provider is not null =>
            [
                One(model.StartsWith($"{provider}/") ? model : $"{provider}/{model}"),
            ],
            ({ } model, null, false, false) =>
            [
                One(
                    model.Contains('/')
                        ? model
                        : throw new UsageException($"Write --model provider/{model}, or add --provider.")
                ),
            ],
            (null, var pool, var all, false) when pool is null == all => selection.Pools.FindAll(own =>
                all || own.Name == pool
            )
                is { Count: > 0 } pools
                ? pools.SelectMany(own =>
                    own.Models.Where(model => provider is null || model.AsText().StartsWith($"{provider}/"))
                        .Select(model => ((string?)own.Name, model))
                )
                : throw new UsageException(
                    $"model_pools has no {(all ? "pools" : $"pool '{pool}'")}. Pools: {string.Join(", ", selection.Pools.Select(own => own.Name).DefaultIfEmpty("none"))}."
                ),
            _ => throw new UsageException(
                "--model, --pool, --all-pools and --all-models each choose what to test. Pass only one of them."
            ),
        };
        return targets.ToList() is { Count: > 0 } found
            ? found
            : throw new UsageException(
                "No model is configured for this. Set one up by running 'keel', or name one with --model."
            );

        static (string?, DataNode) One(string reference) => (null, new DataScalar(new Origin("doctor"), reference));
    }

    private static string Text(string? pool, ModelTrial trial)
    {
        var usage = trial.Last?.Reply?.Usage is { Total: > 0 } known
            ? $", {known.Total - known.Output} tokens in, {known.Output} out"
            : "";
        var figures = trial.Last is { Reply: not null } last
            ? $"  {last.Elapsed.TotalMilliseconds:0} ms over {last.Transport}, {trial.TextChunks} text chunk(s){usage}{(trial.CalledTool ? ", called the tool" : "")}"
            : "";
        return SafeText.ForTerminal(
            $"{(trial.Error is null ? "ok  " : "FAIL")}  {trial.Reference}{(pool is null ? "" : $" ({pool})")}{figures}\n{(trial.Error is null ? "" : $"      {trial.Error}\n")}"
        );
    }

    private static void Write(Utf8JsonWriter json, string? pool, ModelTrial trial)
    {
        json.WriteString("ref", trial.Reference);
        json.WriteString("pool", pool);
        json.WriteBoolean("ok", trial.Error is null);
        json.WriteString("error", trial.Error);
        json.WriteNumber("attempts", trial.Attempts.Count);
        json.Amount("latency_ms", (long?)trial.Last?.Elapsed.TotalMilliseconds);
        json.WriteString("transport", trial.Last?.Transport);
        json.WriteNumber("text_chunks", trial.TextChunks);
        json.WriteBoolean("tool_call", trial.CalledTool);
        trial.Last?.Reply?.Usage.WriteTo(json);
    }
}
