using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Verifying;
using Keel.Cli.Options;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Auditing;

/// <summary>The flags for the verifier and the review. This is the only way by which an audit sends code anywhere.</summary>
internal sealed class ModelOptions
{
    private const int DefaultWindow = 128_000,
        DefaultChunks = 80;

    private readonly Option<string> _model = new("--model", "-m")
    {
        Description = "Send findings and their code to this model or pool (audit.model).",
        HelpName = "REF",
    };
    private readonly Option<bool> _skipVerify = Switch.Of("--skip-verify", "Do not have the model verify findings.");
    private readonly Option<string> _review = new("--review")
    {
        Description = "Also have the model read all of the code.",
        HelpName = "FOCUS",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _maxChunks = new("--max-chunks")
    {
        Description = $"Refuse a review that needs more requests. Default: {DefaultChunks}.",
        HelpName = "N",
    };

    public IEnumerable<Option> All => [_model, _skipVerify, _review, _maxChunks];

    /// <summary>Where code may go, for the user to read before it does.</summary>
    public static string Destinations(IEnumerable<ModelRoute> routes) =>
        string.Join(" or ", routes.Select(route => $"{route.Name} at {route.Endpoint.Authority}"));

    /// <summary>Checks the flags now, and returns the step to run after the scan.</summary>
    public Func<AuditResult, AuditOptions, CancellationToken, Task<AuditResult>> Read(
        ParseResult parsed,
        Configuration configuration
    )
    {
        var (reviews, verifies, chunks) = (
            parsed.GetResult(_review) is not null,
            !parsed.GetValue(_skipVerify),
            parsed.Count(_maxChunks)
        );
        var flag = parsed.GetValue(_model) is { } name ? new DataScalar(new Origin(_model.Name), name) : null;
        _ =
            reviews && (flag ?? configuration.Audit.Model) is null
                ? throw new UsageException(
                    "--review sends the code to a model, and none is chosen for auditing. Pass --model, or set audit.model."
                )
            : chunks is not null && !reviews ? throw new UsageException("--max-chunks is for a review. Add --review.")
            : 0;
        if ((flag ?? configuration.Audit.Model) is null || !(reviews || verifies))
        {
            return (result, _, _) => Task.FromResult(result);
        }

        var routes = new ModelSelection(configuration).ForAudit(flag);
        return async (result, options, cancel) =>
        {
            using var http = Http.CreateClient();
            using var client = new PoolClient(
                routes,
                new ModelServices(
                    http,
                    new AuthStore(configuration.Paths),
                    configuration.Retry,
                    new Meter(null),
                    TimeProvider.System
                ),
                "audit"
            );
            var model = new AuditModel(client, Destinations(routes), await client.WindowAsync(cancel) ?? DefaultWindow);
            var reviewed = !reviews
                ? result
                : await new Review(model, parsed.GetValue(_review), chunks ?? DefaultChunks).AddToAsync(
                    result,
                    options.Since,
                    files => Output.Status($"Sending {Summary.Count(files, "file")} to {model.Name} for review."),
                    cancel
                );
            return !verifies
                ? reviewed
                : await new Verifier(model, options.CacheFolder).AddToAsync(
                    reviewed,
                    count =>
                        Output.Status(
                            $"Sending the code of {Summary.Count(count, "finding")} to {model.Name} for verification."
                        ),
                    cancel
                );
        };
    }
}
