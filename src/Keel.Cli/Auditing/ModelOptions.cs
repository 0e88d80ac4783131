using System.CommandLine;
using Keel.Audit;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Auditing;

/// <summary>The flags for the verifier and the review, which <see cref="ModelPass"/> runs.</summary>
internal sealed class ModelOptions
{
    /// <summary>
    /// The default for <c>--max-chunks</c>. Each request costs money, so the user must raise the limit to review a
    /// large tree.
    /// </summary>
    private const int DefaultChunks = 80;

    private readonly Option<string> _model = new("--model", "-m")
    {
        Description = "Send findings and their code to this model or pool (audit.model).",
        HelpName = "REF",
    };
    private readonly Option<bool> _skipVerify = CommonOptions.Switch(
        "--skip-verify",
        "Do not have the model verify findings."
    );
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

    /// <summary>Names each model and host that code may be sent to, so that the user can be told beforehand.</summary>
    public static string Destinations(IEnumerable<ModelRoute> routes) =>
        string.Join(" or ", routes.Select(route => $"{route.Name} at {route.Endpoint.Authority}"));

    /// <summary>Checks the flags now, and returns the step to run after the scan.</summary>
    public Func<AuditResult, AuditOptions, CancellationToken, Task<AuditResult>> Read(
        ParseResult parsed,
        Configuration configuration
    )
    {
        var reviews = parsed.GetResult(_review) is not null;
        var verifies = !parsed.GetValue(_skipVerify);
        var maxChunks = parsed.GetCount(_maxChunks);
        var modelFlag = parsed.GetValue(_model) is { } name ? new DataScalar(new Origin(_model.Name), name) : null;
        var hasModel = modelFlag is not null || configuration.Audit.Model is not null;
        if (reviews && !hasModel)
        {
            throw new UsageException(
                "--review sends the code to a model, and none is chosen for auditing. Pass --model, or set audit.model."
            );
        }

        if (maxChunks is not null && !reviews)
        {
            throw new UsageException("--max-chunks is for a review. Add --review.");
        }

        var needsModel = reviews || verifies;
        if (!hasModel || !needsModel)
        {
            return (result, _, _) => Task.FromResult(result);
        }

        var routes = new ModelSelection(configuration).ForAudit(modelFlag);
        var pass = new ModelPass(configuration, routes)
        {
            Reviews = reviews,
            Verifies = verifies,
            ReviewFocus = parsed.GetValue(_review),
            MaxChunks = maxChunks ?? DefaultChunks,
        };
        return pass.RunAsync;
    }
}
