using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Remote.Access;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel daemon start|stop|status</c>. To start the daemon, Keel runs its own command line again in a detached
/// process, with one hidden flag added. <see cref="DaemonRecord"/> is how later commands find that process.
/// </summary>
internal sealed class DaemonCommand(GlobalOptions global)
{
    private const string InBackgroundFlag = "--in-background";

    // The daemon listens on the first free port of this range.
    private const int FirstPort = 19100;
    private const int PortCount = 100;

    // Starting and stopping normally take a fraction of a second. This allows for a machine under heavy load.
    private static readonly TimeSpan WaitLimit = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(10);

    private readonly ServerFlags _server = new(
        global,
        [.. Enumerable.Range(FirstPort, PortCount)],
        PermissionMode.Ask,
        answerSeconds: 30
    );
    private readonly Option<bool> _inBackground = new(InBackgroundFlag) { Hidden = true, Arity = ArgumentArity.Zero };

    public Command Build()
    {
        Command start = new("start", "Start the daemon for this folder.") { _inBackground };
        _server.AddTo(start);
        start.SetAction(StartAsync);

        Command stop = new("stop", "Stop the daemon, and cancel its turns.");
        stop.SetAction(StopAsync);

        Command status = new("status", "Say where the daemon listens. Exits with 1 if it does not run.")
        {
            _server.Json,
        };
        status.SetAction(ShowStatus);

        return new Command("daemon", "Run the server in the background.") { start, stop, status };
    }

    private Task<int> StartAsync(ParseResult parsed, CancellationToken cancel)
    {
        var isTheDaemon = parsed.GetValue(_inBackground);
        return isTheDaemon ? ServeAsync(parsed, cancel) : LaunchAsync(parsed, cancel);
    }

    /// <summary>Runs in the user's process: starts the daemon, and waits until it listens.</summary>
    private async Task<int> LaunchAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = _server.Read(parsed).Configuration;
        var record = new DaemonRecord(configuration.Paths);
        using var startLock = await record.LockForStartAsync(WaitLimit, cancel);
        if (record.FindDaemon() is { } running)
        {
            Output.Warning(
                "it keeps the folders and flags that it was started with. To change them, run 'keel daemon stop' first."
            );
            PrintStatus(parsed, running, verb: "already runs");
            return ExitCode.Success;
        }

        var logFile = Path.Join(configuration.Paths.LogsDir, "daemon.log");
        PrivateFile.Write(logFile, ReadOnlyMemory<byte>.Empty);

        var ownArguments = Environment.GetCommandLineArgs().Skip(1);
        string[] commandLine = [.. Product.Command, .. ownArguments, InBackgroundFlag];
        var process = new ProcessSpec(commandLine, Environment.CurrentDirectory, configuration.Variables.All);
        var processId = DetachedProcess.Start(process, logFile);

        bool IsListeningOrDead() =>
            record.FindDaemon()?.ProcessId == processId || !DetachedProcess.IsRunning(processId);

        await WaitUntilAsync(IsListeningOrDead, cancel);
        if (record.FindDaemon() is not { } daemon)
        {
            throw new IOException($"The daemon did not start. {ReadLastLine(logFile)}");
        }

        PrintStatus(parsed, daemon, verb: "runs");
        return ExitCode.Success;
    }

    /// <summary>Runs in the detached process, for as long as the daemon lives.</summary>
    private async Task<int> ServeAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (host, configuration, options) = _server.Read(parsed);
        var record = new DaemonRecord(configuration.Paths);
        using var lifetimeLock = await record.ClaimAsync(cancel);

        var server = new Server(host, configuration, options with { IsDaemon = true });
        await server.RunAsync(record.Write, cancel);

        record.Delete();
        return ExitCode.Success;
    }

    private async Task<int> StopAsync(ParseResult parsed, CancellationToken cancel)
    {
        var paths = global.ReadSilently(parsed).Paths;
        var record = new DaemonRecord(paths);
        if (record.FindDaemon() is not { } daemon)
        {
            Output.Line("The daemon does not run.");
            return ExitCode.Success;
        }

        var wasRefused = await IsStopRefusedAsync(daemon, paths, cancel);
        var hasStopped = !wasRefused && await WaitUntilAsync(() => !record.IsDaemonAlive(), cancel);
        if (!hasStopped)
        {
            throw new IOException(
                "The daemon did not stop when asked; its token file may have been replaced. "
                    + $"End process {daemon.ProcessId}."
            );
        }

        Output.Line("The daemon has stopped.");
        return ExitCode.Success;
    }

    /// <summary>
    /// Asks the daemon to stop. A lost connection does not count as a refusal, because the daemon may exit before it
    /// answers.
    /// </summary>
    private static async Task<bool> IsStopRefusedAsync(Announcement daemon, KeelPaths paths, CancellationToken cancel)
    {
        using var http = Http.CreateClient(handler => handler.UseProxy = false);
        using var request = new HttpRequestMessage(HttpMethod.Delete, new Uri(daemon.Address, "/api/daemon"));
        request.Headers.Authorization = new("Bearer", await AccessTokens.LoadAsync(paths, cancel));

        var exchange = http.ExchangeAsync(request, WaitLimit, cancel);
        await ((Task)exchange).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!exchange.IsCompletedSuccessfully)
        {
            return false;
        }

        var response = await exchange;
        return response.Status != (int)HttpStatusCode.OK;
    }

    private int ShowStatus(ParseResult parsed)
    {
        var daemon = new DaemonRecord(global.ReadSilently(parsed).Paths).FindDaemon();
        PrintStatus(parsed, daemon, verb: "runs");
        return daemon is null ? ExitCode.Failed : ExitCode.Success;
    }

    private void PrintStatus(ParseResult parsed, Announcement? daemon, string verb)
    {
        if (parsed.GetValue(_server.Json))
        {
            Output.Json(json =>
            {
                json.WriteBoolean("running", daemon is not null);
                daemon?.WriteMembers(json);
            });
        }
        else if (daemon is null)
        {
            Output.Line("The daemon does not run. 'keel daemon start' starts it.");
        }
        else
        {
            Output.Line($"The daemon {verb} at {daemon.Url}, as process {daemon.ProcessId}.");
            Output.Line($"The token is in {daemon.TokenFile}");
        }
    }

    /// <returns>Whether the condition came true within <see cref="WaitLimit"/>.</returns>
    private static async Task<bool> WaitUntilAsync(Func<bool> condition, CancellationToken cancel)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed >= WaitLimit)
            {
                return false;
            }

            await Task.Delay(PollInterval, cancel);
        }

        return true;
    }

    private static string ReadLastLine(string file)
    {
        var text = TextFile.Read(file, ByteSize.MiB).Text;
        return text.TrimEnd().Split('\n')[^1];
    }
}
