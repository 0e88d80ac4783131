using System.CommandLine;
using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel cleanup sessions|cache|logs|project</c>, which list or remove what Keel has stored.</summary>
internal sealed class CleanupCommand(GlobalOptions global)
{
    private const string FailedOutcome = "failed";

    // A century: more than any real age, but small enough to subtract from today's date without overflow.
    private const int MaxAgeInDays = 36_500;

    private readonly Option<string> _olderThan = new("--older-than")
    {
        Description = "Only what has not been written for this long, such as 720h or 30d.",
        HelpName = "DURATION",
    };
    private readonly Option<bool> _yes = CommonOptions.Switch(
        "--yes",
        "Remove the items. Without this flag, they are only listed."
    );
    private readonly Option<bool> _json = CommonOptions.Json();

    private enum Target
    {
        Sessions,
        Cache,
        Logs,
        Projects,
    }

    public Command Build() =>
        new("cleanup", "Free space in Keel's folders.")
        {
            new CleanupStatusCommand(global).Build(),
            BuildRemoval("sessions", "Remove the sessions of all projects, except open ones.", Target.Sessions),
            BuildRemoval("cache", "Remove cached data, which can be rebuilt.", Target.Cache),
            BuildRemoval("logs", "Remove rotated logs.", Target.Logs),
            BuildRemoval(
                "project",
                "Remove projects whose folder is gone, with their sessions and exports.",
                Target.Projects
            ),
        };

    private Command BuildRemoval(string name, string description, Target target)
    {
        Command command = new(name, description) { _olderThan, _yes, _json };
        command.SetAction((parsed, cancel) => CleanAsync(parsed, target, cancel));
        return command;
    }

    private async Task<int> CleanAsync(ParseResult parsed, Target target, CancellationToken cancel)
    {
        var cutoff = ReadCutoff(parsed);
        var cleanup = new Cleanup(global.ReadSilently(parsed).Paths, TimeProvider.System);
        var isDryRun = !parsed.GetValue(_yes);
        var isJson = parsed.GetValue(_json);

        var oldItems = FindItems(cleanup, target)
            .Where(item => item.Measurement.Written < cutoff)
            .OrderBy(item => item.Path, StringComparer.Ordinal)
            .ToList();

        List<Removal> removals = [];
        foreach (var item in oldItems)
        {
            cancel.ThrowIfCancellationRequested();
            var removal = new Removal(item, TryRemove(item, isDryRun));
            removals.Add(removal);
            if (!isJson)
            {
                PrintRemoval(removal, target);
            }
        }

        // Sessions share checkpoints, so unused checkpoints can be removed only after the sessions are.
        var checkpointBytes = 0L;
        if (!isDryRun && target is Target.Sessions or Target.Projects)
        {
            checkpointBytes = await cleanup.SweepCheckpointsAsync(cancel);
        }

        if (isJson)
        {
            PrintJson(removals, checkpointBytes, isDryRun);
        }
        else
        {
            PrintClosingLines(removals, checkpointBytes, isDryRun);
        }

        var hasFailure = removals.Exists(removal => removal.Outcome == FailedOutcome);
        return hasFailure ? ExitCode.Failed : ExitCode.Success;
    }

    /// <summary>Only what was last written before this time is removed.</summary>
    private DateTimeOffset ReadCutoff(ParseResult parsed)
    {
        if (parsed.GetValue(_olderThan) is not { } age)
        {
            return DateTimeOffset.MaxValue;
        }

        return DateTimeOffset.UtcNow - Durations.Parse(age, _olderThan.Name, MaxAgeInDays);
    }

    private static IEnumerable<Removable> FindItems(Cleanup cleanup, Target target) =>
        target switch
        {
            Target.Sessions => cleanup.Sessions(),
            Target.Cache => cleanup.Cache(),
            Target.Logs => cleanup.Logs(),
            _ => cleanup.Projects(),
        };

    /// <returns>What happened, in the words that are printed.</returns>
    private static string TryRemove(Removable item, bool isDryRun)
    {
        try
        {
            if (item.IsInUse())
            {
                return "in use";
            }

            if (isDryRun)
            {
                return "would remove";
            }

            // Another Keel process may have opened the item since the check above.
            return item.Remove() ? "removed" : "in use";
        }
        catch (Exception error) when (error.IsFileError())
        {
            Output.Error(error.Message);
            return FailedOutcome;
        }
    }

    private static void PrintRemoval(Removal removal, Target target)
    {
        var item = removal.Item;
        var details = ByteSize.Format(item.Measurement.Size);
        if (target == Target.Projects)
        {
            details += $", {item.Sessions.Count} session(s)";
        }

        Output.Line($"{removal.Outcome} {SafeText.OneLine(item.Path)} ({details})");
    }

    private static void PrintClosingLines(List<Removal> removals, long checkpointBytes, bool isDryRun)
    {
        if (checkpointBytes > 0)
        {
            Output.Line($"removed checkpoints that no session needs ({ByteSize.Format(checkpointBytes)})");
        }

        if (removals.Count == 0)
        {
            Output.Line("nothing to remove");
        }
        else if (isDryRun)
        {
            Output.Line("dry-run: pass --yes to delete");
        }
    }

    private static void PrintJson(List<Removal> removals, long checkpointBytes, bool isDryRun)
    {
        Output.Json(json =>
        {
            json.WriteBoolean("dry_run", isDryRun);
            json.WriteNumber("checkpoint_bytes", checkpointBytes);
            json.Objects("entries", removals, removal => removal.WriteMembers(json));
        });
    }

    private sealed record Removal(Removable Item, string Outcome)
    {
        public void WriteMembers(Utf8JsonWriter json)
        {
            json.WriteString("path", Item.Path);
            json.WriteNumber("bytes", Item.Measurement.Size);
            json.WriteString("outcome", Outcome);
        }
    }
}
