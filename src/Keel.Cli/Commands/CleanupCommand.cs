using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel cleanup status|sessions|cache|logs|project</c>.</summary>
internal sealed class CleanupCommand(GlobalOptions global)
{
    private readonly Option<string> _olderThan = new("--older-than")
    {
        Description = "Only what has not been written for this long, such as 720h or 30d.",
        HelpName = "DURATION",
    };
    private readonly Option<bool> _yes = Switch.Of("--yes", "Remove it. Without this, it is only listed."),
        _json = Switch.Json();

    public Command Build()
    {
        Command status = new("status", "Show how much Keel's folders hold.") { _json };
        status.SetAction(Status);
        return new Command("cleanup", "Free space in Keel's folders.")
        {
            status,
            Kind("sessions", "The sessions of all projects, but for open ones.", cleanup => cleanup.Sessions()),
            Kind("cache", "What can be rebuilt.", cleanup => cleanup.Cache()),
            Kind("logs", "Rotated logs.", cleanup => cleanup.Logs()),
            Kind("project", "Projects whose folder is gone, with their sessions and exports.", cleanup =>
                cleanup.Projects()
            ),
        };
    }

    private Command Kind(string name, string description, Func<Cleanup, IEnumerable<Removable>> find)
    {
        Command command = new(name, description) { _olderThan, _yes, _json };
        command.SetAction((parsed, cancel) => CleanAsync(parsed, name, find, cancel));
        return command;
    }

    private int Status(ParseResult parsed)
    {
        var paths = global.Read(parsed).Paths;
        List<(string Name, string Folder, long Size)> folders =
        [
            .. new[] { ("state_dir", paths.StateDir), ("cache_dir", paths.CacheDir), ("logs_dir", paths.LogsDir) }
                .Concat(Paths.IsWithin(paths.StateDir, paths.SessionsDir) ? [] : [("sessions_dir", paths.SessionsDir)])
                .Select(folder => (folder.Item1, folder.Item2, FolderTree.Measure(folder.Item2).Size)),
        ];
        var counts = StoredProject.All(paths).Select(project => project.Sessions.Count()).ToList();
        Output.Data(
            !parsed.GetValue(_json)
                ? SafeText.ForTerminal(
                    string.Concat(
                        folders.Select(folder => $"{folder.Name}: {folder.Folder} ({ByteSize.Format(folder.Size)})\n")
                    ) + $"sessions: {counts.Sum()} across {counts.Count} projects\n"
                )
                : Output.Json(json =>
                {
                    foreach (var (name, folder, size) in folders)
                    {
                        using var entry = json.Object(name);
                        json.WriteString("path", folder);
                        json.WriteNumber("bytes", size);
                    }

                    json.WriteNumber("sessions", counts.Sum());
                    json.WriteNumber("projects", counts.Count);
                })
        );
        return ExitCode.Success;
    }

    private async Task<int> CleanAsync(
        ParseResult parsed,
        string kind,
        Func<Cleanup, IEnumerable<Removable>> find,
        CancellationToken cancel
    )
    {
        var before = parsed.GetValue(_olderThan) is { } age
            ? DateTimeOffset.UtcNow - Durations.Parse(age, _olderThan.Name, maxDays: 36_500)
            : DateTimeOffset.MaxValue;
        var (cleanup, removes, isJson) = (
            new Cleanup(global.Read(parsed).Paths, TimeProvider.System),
            parsed.GetValue(_yes),
            parsed.GetValue(_json)
        );
        List<(Removable Item, string Outcome)> done = [];
        foreach (
            var item in find(cleanup)
                .Where(item => item.Measure.Written < before)
                .OrderBy(item => item.Path, StringComparer.Ordinal)
                .ToList()
        )
        {
            cancel.ThrowIfCancellationRequested();
            done.Add((item, Try(item, removes)));
            Output.Data(
                isJson
                    ? ""
                    : $"{done[^1].Outcome} {SafeText.OneLine(item.Path)} ({ByteSize.Format(item.Measure.Size)}{(kind == "project" ? $", {item.Sessions.Count} session(s)" : "")})\n"
            );
        }

        var swept = removes && kind is "sessions" or "project" ? await cleanup.SweepCheckpointsAsync(cancel) : 0;
        Output.Data(
            !isJson
                ? (swept > 0 ? $"removed checkpoints that no session needs ({ByteSize.Format(swept)})\n" : "")
                    + (
                        done.Count == 0 ? "nothing to remove\n"
                        : removes ? ""
                        : "dry-run: pass --yes to delete\n"
                    )
                : Output.Json(json =>
                {
                    json.WriteBoolean("dry_run", !removes);
                    json.WriteNumber("checkpoint_bytes", swept);
                    json.Objects("entries", done, entry =>
                    {
                        json.WriteString("path", entry.Item.Path);
                        json.WriteNumber("bytes", entry.Item.Measure.Size);
                        json.WriteString("outcome", entry.Outcome);
                    });
                })
        );
        return done.Exists(entry => entry.Outcome == "failed") ? ExitCode.Failed : ExitCode.Success;
    }

    private static string Try(Removable item, bool removes)
    {
        try
        {
            return item.IsInUse() || (removes && !item.Remove()) ? "in use"
                : removes ? "removed"
                : "would remove";
        }
        catch (Exception error) when (error.IsFileError())
        {
            Output.Error(error.Message);
            return "failed";
        }
    }
}
