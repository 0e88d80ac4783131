using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Verifying;
using Keel.Models;
using Keel.Platform.Net;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Cli.Auditing;

/// <summary>
/// The step after a scan in which a model reviews the code, verifies the findings, or does both. This is the only way
/// by which an audit sends code anywhere, and it tells the user before it does.
/// </summary>
internal sealed class ModelPass(Configuration configuration, IReadOnlyList<ModelRoute> routes)
{
    /// <summary>The context window that is assumed, in tokens, when the model's real window is not known.</summary>
    private const int DefaultWindow = 128_000;

    public required bool Reviews { get; init; }

    public required bool Verifies { get; init; }

    /// <summary>What the review should look for. Null means no particular focus.</summary>
    public required string? ReviewFocus { get; init; }

    /// <summary>The most chunks that a review may send. A review that needs more is refused.</summary>
    public required int MaxChunks { get; init; }

    public async Task<AuditResult> RunAsync(AuditResult result, AuditOptions options, CancellationToken cancel)
    {
        using var http = Http.CreateClient();
        var credentials = new AuthStore(configuration.Paths);
        var meter = new Meter(budget: null);
        var services = new ModelServices(http, credentials, configuration.Retry, meter, TimeProvider.System);
        using var client = new PoolClient(routes, services, "audit");
        var window = await client.WindowAsync(cancel) ?? DefaultWindow;
        var model = new AuditModel(client, ModelOptions.Destinations(routes), window);
        if (Reviews)
        {
            var review = new Review(model, ReviewFocus, MaxChunks);
            result = await review.AddToAsync(result, options.Since, files => AnnounceReview(model, files), cancel);
        }

        if (Verifies)
        {
            var verifier = new Verifier(model, options.CacheFolder);
            result = await verifier.AddToAsync(result, findings => AnnounceVerification(model, findings), cancel);
        }

        return result;
    }

    private static void AnnounceReview(AuditModel model, int files) =>
        Output.Status($"Sending {Summary.Count(files, "file")} to {model.Name} for review.");

    private static void AnnounceVerification(AuditModel model, int findings) =>
        Output.Status($"Sending the code of {Summary.Count(findings, "finding")} to {model.Name} for verification.");
}
