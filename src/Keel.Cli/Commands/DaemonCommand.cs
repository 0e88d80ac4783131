using System.CommandLine;
using Keel.Cli.Options;
using Keel.Cli.Remote;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Remote.Access;
using Keel.Remote.Http;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel daemon start|stop|status</c>. The daemon holds a lock while it lives, so a record that outlasts it misleads nobody.</summary>
internal sealed class DaemonCommand(GlobalOptions global)
{
    private static readonly StoredFormat Format = new(1);
    private const string InBackground = "--in-background";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ServerFlags _server = new(
        global,
        [.. Enumerable.Range(19100, 100)],
        PermissionMode.Ask,
        answerSeconds: 30
    );
    private readonly Option<bool> _isChild = new(InBackground) { Hidden = true, Arity = ArgumentArity.Zero };

    public Command Build()
    {
        Command start = new("start", "Start it for this folder.") { _isChild },
            stop = new("stop", "Stop it, and cancel its turns."),
            status = new("status", "Say where it listens. Exits with 1 if it does not run.") { _server.Json };
        _server.AddTo(start);
        start.SetAction(
            (parsed, cancel) => parsed.GetValue(_isChild) ? ServeAsync(parsed, cancel) : StartAsync(parsed, cancel)
        );
        stop.SetAction(StopAsync);
        status.SetAction(parsed => Report(parsed, Find(global.Read(parsed).Paths), "runs"));
        return new Command("daemon", "Run the server in the background.") { start, stop, status };
    }

    private static string LockFile(KeelPaths paths) => Path.Join(paths.ServerDir, "daemon.lock");

    private static string RecordFile(KeelPaths paths) => Path.Join(paths.ServerDir, "daemon.json");

    private static bool IsAlive(KeelPaths paths)
    {
        using var file = File.Exists(LockFile(paths)) ? new AppendOnlyFile(LockFile(paths)) : null;
        return file?.TryLock(isShared: true) == false;
    }

    private static Announcement? Find(KeelPaths paths) =>
        IsAlive(paths) && SmallJson.Read(RecordFile(paths)) is var record && record.Text("url") is { } url
            ? new Announcement(new Uri(url), record.Number("pid") ?? 0, paths.TokenFile)
            : null;

    private static async Task<bool> WaitAsync(Func<bool> isDone, CancellationToken cancel)
    {
        for (
            var giveUp = Environment.TickCount64 + Patience.TotalMilliseconds;
            !isDone() && Environment.TickCount64 < giveUp;

        )
        {
            await Task.Delay(10, cancel);
        }

        return isDone();
    }

    private int Report(ParseResult parsed, Announcement? daemon, string verb)
    {
        Output.Data(
            parsed.GetValue(_server.Json)
                ? Output.Json(json =>
                {
                    json.WriteBoolean("running", daemon is not null);
                    daemon?.WriteMembers(json);
                })
            : daemon is null ? "The daemon does not run. 'keel daemon start' starts it.\n"
            : $"The daemon {verb} at {daemon.Url}, as process {daemon.ProcessId}.\nThe token is in {daemon.TokenFile}\n"
        );
        return daemon is null ? ExitCode.Failed : ExitCode.Success;
    }

    private async Task<int> StartAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = _server.Read(parsed).Configuration;
        var (paths, log) = (configuration.Paths, Path.Join(configuration.Paths.LogsDir, "daemon.log"));
        using var starting = await FileLock.TakeAsync(RecordFile(paths), paths.LocksDir, cancel, Patience);
        if (Find(paths) is { } running)
        {
            Output.Warning(
                "it keeps the folders and flags that it was started with. To change them, run 'keel daemon stop' first."
            );
            return Report(parsed, running, "already runs");
        }

        PrivateFile.Write(log, ReadOnlyMemory<byte>.Empty);
        var id = Detached.Start(
            new ProcessSpec(
                [.. Product.Command, .. Environment.GetCommandLineArgs().Skip(1), InBackground],
                Environment.CurrentDirectory,
                configuration.Variables.All
            ),
            log
        );
        await WaitAsync(() => Find(paths)?.ProcessId == id || !Detached.IsRunning(id), cancel);
        return Report(
            parsed,
            Find(paths)
                ?? throw new IOException(
                    $"The daemon did not start. {TextFile.Read(log, ByteSize.MiB, null).Text.TrimEnd().Split('\n')[^1]}"
                ),
            "runs"
        );
    }

    private async Task<int> ServeAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (host, configuration, options) = _server.Read(parsed);
        var paths = configuration.Paths;
        PrivateFolder.Create(paths.ServerDir);
        _ = IsAlive(paths) ? throw new IOException("Another daemon is still starting or stopping. Try again.") : 0;
        File.Delete(RecordFile(paths));
        using var held = await FileLock.HoldAsync(
            LockFile(paths),
            "the daemon's record",
            isShared: false,
            TimeSpan.FromSeconds(5),
            cancel
        );
        await new Server(host, configuration, options with { IsDaemon = true }).RunAsync(
            address =>
                SmallJson.Write(
                    RecordFile(paths),
                    Format,
                    new Announcement(address, Environment.ProcessId, paths.TokenFile).WriteMembers
                ),
            cancel
        );
        File.Delete(RecordFile(paths));
        return ExitCode.Success;
    }

    private async Task<int> StopAsync(ParseResult parsed, CancellationToken cancel)
    {
        var paths = global.Read(parsed).Paths;
        if (Find(paths) is not { } daemon)
        {
            Output.Data("The daemon does not run.\n");
            return ExitCode.Success;
        }

        using var http = Http.CreateClient(handler => handler.UseProxy = false);
        using var request = new HttpRequestMessage(HttpMethod.Delete, new Uri(daemon.Address, "/api/daemon"))
        {
            Headers = { Authorization = new("Bearer", await Tokens.LoadAsync(paths, cancel)) },
        };
        var asking = http.ExchangeAsync(request, Patience, cancel);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Output.Data(
            (!asking.IsCompletedSuccessfully || (await asking).Status == 200)
            && await WaitAsync(() => !IsAlive(paths), cancel)
                ? "The daemon has stopped.\n"
                : throw new IOException(
                    $"The daemon did not stop when asked; its token file may have been replaced. End process {daemon.ProcessId}."
                )
        );
        return ExitCode.Success;
    }
}
