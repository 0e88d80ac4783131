using Keel.Agent;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;
using Keel.Settings;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that scan for security findings, and that hand one to the agent to fix.</summary>
internal sealed class AuditRoutes(RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    /// <summary>A scan uses every core, so only one scan runs at a time.</summary>
    private static readonly SemaphoreSlim ScanLock = new(1);

    /// <summary>How long a scan waits for earlier scans, which can take minutes on a large project.</summary>
    private static readonly TimeSpan QueueTimeout = TimeSpan.FromMinutes(5);

    public Route[] All => [new("POST", "/api/audit", ReportAsync), new("POST", "/api/audit/fix", FixAsync)];

    private async Task ReportAsync(HttpExchange exchange)
    {
        var report = await ScanAsync(exchange);
        await exchange.ReplyAsync(new AuditReply(report.Root, new RawJson(report.Json)));
    }

    /// <summary>Starts a new session on the finding, and replies at once, so that the client can follow it.</summary>
    private async Task FixAsync(HttpExchange exchange)
    {
        if (host.Flags.ModeCeiling <= PermissionMode.Plan)
        {
            throw RefusalException.Forbidden(
                "This server is read-only. Start it with --permission-mode ask to have findings fixed."
            );
        }

        var findingId = exchange.Body.Read(HttpJsonContext.Default.FixRequest).Id;
        var report = await ScanAsync(exchange);
        var fix = report.FindFixTask(findingId);
        if (fix is null)
        {
            throw RefusalException.NotFound($"A new scan has no finding '{findingId}'. It may have been fixed.");
        }

        var session = await sessions.CreateAsync(folders.ResolveFolder(exchange.ReadCwd()), new RequestedOptions());
        var plan = new TurnPlan(new Prompt(fix.Prompt) { Typed = fix.Title }) with
        {
            Check = cancel => new FixChecked(findingId, fix.WhyNotFixed(cancel)),
        };

        // The point from which the client will follow events is recorded first, so that the client gets the turn's
        // events even if the turn ends at once.
        var beforeTurn = session.GetCatchUpPoint();
        session.StartTurn(plan);
        await exchange.ReplyAsync(SessionView.Describe(session, beforeTurn));
    }

    private async Task<AuditReport> ScanAsync(HttpExchange exchange)
    {
        var folder = folders.ResolveFolder(exchange.ReadCwd());
        var configuration = host.ReadSettings(folder);
        var request = exchange.Body.Read(HttpJsonContext.Default.AuditRequest);
        var path = folders.ResolvePath(request.Path ?? ".", folder);
        if (!await ScanLock.WaitAsync(QueueTimeout, exchange.Cancel))
        {
            throw RefusalException.TooMany("Other scans are still running. Try again.");
        }

        try
        {
            // A scan blocks, so it gets a thread of its own and leaves the thread pool free for other requests.
            return await Task.Factory.StartNew(
                () => host.Audit(configuration, path, exchange.Cancel),
                exchange.Cancel,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            ScanLock.Release();
        }
    }
}
