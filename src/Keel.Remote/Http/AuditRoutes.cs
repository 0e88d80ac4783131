using Keel.Agent;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Settings;

namespace Keel.Remote.Http;

/// <summary>Scans, and the handing of a finding to the agent.</summary>
internal sealed class AuditRoutes(RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    // A scan uses every core, so they take turns.
    private static readonly SemaphoreSlim Scanning = new(1);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public Route[] All => [new("POST", "/api/audit", ReportAsync), new("POST", "/api/audit/fix", FixAsync)];

    private async Task ReportAsync(Exchange exchange)
    {
        var report = await ScanAsync(exchange);
        await exchange.ReplyAsync(json =>
        {
            json.WriteString("root", report.Root);
            json.WritePropertyName("report");
            json.WriteRawValue(report.Json.Span, skipInputValidation: true);
        });
    }

    private async Task FixAsync(Exchange exchange)
    {
        var id =
            host.Flags.ModeCeiling > PermissionMode.Plan
                ? exchange.Body.Required("id")
                : throw new RefusalException(
                    403,
                    "This server is read-only. Start it with --permission-mode ask to have findings fixed."
                );
        var fix = (await ScanAsync(exchange)).Fix(id)
            ?? throw new RefusalException(404, $"A new scan has no finding '{id}'. It may have been fixed.");
        var session = await sessions.CreateAsync(folders.Folder(exchange.Body.Text("cwd")), default);
        var seam = session.Seam;
        session.Start(
            TurnPlan.Of(new Prompt(fix.Prompt) { Typed = fix.Title }) with
            {
                Check = cancel => new FixChecked(id, fix.Objection(cancel)),
            }
        );
        await SessionRoutes.ShowAsync(exchange, session, seam);
    }

    private async Task<AuditReport> ScanAsync(Exchange exchange)
    {
        var folder = folders.Folder(exchange.Body.Text("cwd"));
        var (configuration, path) = (host.Read(folder), folders.Inside(exchange.Body.Text("path") ?? ".", folder));
        _ = await Scanning.WaitAsync(Patience, exchange.Cancel)
            ? 0
            : throw new RefusalException(429, "Other scans are still running. Try again.");
        try
        {
            return await Task.Factory.StartNew(
                () => host.Audit(configuration, path, exchange.Cancel),
                exchange.Cancel,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            Scanning.Release();
        }
    }
}
