using System.CommandLine;
using Keel.Cli.Diagnosing;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Commands;

/// <summary><c>keel doctor models</c>, which sends one small request to each chosen model.</summary>
internal sealed class DoctorModelsCommand(GlobalOptions global)
{
    private const int MaxAttempts = 100;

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
        Description = "The time limit for each request. Default: 30s.",
        HelpName = "DURATION",
    };
    private readonly Option<string> _retry = new("--retry")
    {
        Description = "The most attempts for each model. Default: 1.",
        HelpName = "COUNT",
    };
    private readonly Option<bool> _allModels = CommonOptions.Switch(
        "--all-models",
        "Each configured model of --provider."
    );
    private readonly Option<bool> _allPools = CommonOptions.Switch("--all-pools", "Each model of each pool.");
    private readonly Option<bool> _failFast = CommonOptions.Switch("--fail-fast", "Stop at the first failure.");
    private readonly Option<bool> _json = CommonOptions.Json();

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
        var timeout = Durations.Parse(parsed.GetValue(_timeout) ?? "30s", "--timeout");
        var attempts = new DataScalar(new Origin("--retry"), parsed.GetValue(_retry) ?? "1").AsInteger(1, MaxAttempts);
        var isJson = parsed.GetValue(_json);
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var selection = new ModelSelection(configuration);

        using var http = Http.CreateClient();
        var retry = configuration.Retry with { Rounds = attempts };
        var keys = new AuthStore(configuration.Paths);
        var services = new ModelServices(http, keys, retry, new Meter(), TimeProvider.System);

        List<TrialResult> results = [];
        foreach (var target in ChooseTargets(parsed, selection))
        {
            var trial = await TryModelAsync(target.Reference, selection, services, timeout, cancel);
            var result = new TrialResult(target.Pool, trial);
            results.Add(result);
            if (!isJson)
            {
                Output.Data(result.ToText());
            }

            if (!result.Passed && parsed.GetValue(_failFast))
            {
                break;
            }
        }

        var failures = results.Count(result => !result.Passed);
        if (isJson)
        {
            Output.Json(json =>
            {
                json.WriteBoolean("ok", failures == 0);
                json.Objects("results", results, result => result.WriteMembers(json));
            });
        }
        else
        {
            Output.Line($"{results.Count - failures} passed, {failures} failed");
        }

        return failures == 0 ? ExitCode.Success : ExitCode.Failed;
    }

    /// <summary>A model that is wrongly configured counts as a failed trial, so that the others still run.</summary>
    private static async Task<ModelTrial> TryModelAsync(
        DataNode reference,
        ModelSelection selection,
        ModelServices services,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        try
        {
            return await ModelTrial.RunAsync(selection.Resolve(reference), services, timeout, cancel);
        }
        catch (UsageException error)
        {
            return new ModelTrial(reference.AsText(), error.Message, []);
        }
    }

    private List<TrialTarget> ChooseTargets(ParseResult parsed, ModelSelection selection)
    {
        var provider = parsed.GetValue(_provider);
        if (provider is not null)
        {
            provider = selection.Catalog.Require(provider, new Origin("--provider"));
        }

        var targets = ReadChoice(parsed, new TrialTargets(selection, provider));
        if (targets.Count == 0)
        {
            throw new UsageException(
                "No model is configured for this. Set one up by running 'keel', or name one with --model."
            );
        }

        return targets;
    }

    private List<TrialTarget> ReadChoice(ParseResult parsed, TrialTargets targets)
    {
        var model = parsed.GetValue(_model);
        var pool = parsed.GetValue(_pool);
        var wantsAllPools = parsed.GetValue(_allPools);
        var wantsAllModels = parsed.GetValue(_allModels);

        bool[] choices = [model is not null, pool is not null, wantsAllPools, wantsAllModels];
        if (choices.Count(isGiven => isGiven) > 1)
        {
            throw new UsageException(
                "--model, --pool, --all-pools and --all-models each choose what to test. Pass only one of them."
            );
        }

        if (model is not null)
        {
            return [targets.OneModel(model)];
        }

        if (pool is not null)
        {
            return targets.OnePool(pool);
        }

        if (wantsAllPools)
        {
            return targets.AllPools();
        }

        return wantsAllModels ? targets.AllModelsOfProvider() : targets.OneModelOfEachProvider();
    }
}
