using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Agent;

/// <summary>Follows the results of one turn's calls.</summary>
internal sealed class TurnRecord
{
    private const int MaxFailures = 5,
        RepeatsToWarn = 3,
        RepeatsToStop = 5,
        MaxTracked = 1000;

    private readonly HashSet<string> _files = [];
    private readonly List<string> _failedEdits = [],
        _failedCommands = [];

    // Each call that has failed since the last one that changed something.
    private readonly Dictionary<string, int> _repeats = [];
    private (string Call, int Count) _worst;

    public void Add(AgentEvent.ToolFinished end)
    {
        var (call, failed, isReadOnly) = (
            end.Call,
            end.Reply.IsError,
            end.Verdict.Decision == Decision.ReadOnly && end.Plan is not null
        );
        var subject = end.Plan?.Subject
            ?? (call.Arguments?.TryGetValue("file_path", out var path) == true ? path?.ToString() : null)
            ?? call.Name;
        var effects = end.Plan?.Effect.Flatten().ToList() ?? [];
        var written = (end.Reply as EditReply)?.Paths ?? [];
        _files.UnionWith(written);
        _failedEdits.RemoveAll(written.Contains);

        // That a search found nothing is no failure.
        var list =
            effects.Exists(effect => effect is Effect.Write)
            || call.Name is "Edit" or "MultiEdit" or "Write" or "ApplyPatch"
                ? _failedEdits
            : effects.Exists(effect => effect is Effect.Run) && !isReadOnly ? _failedCommands
            : [];
        list.Remove(subject);
        list.AddRange(failed ? [subject] : []);
        list.RemoveRange(0, Math.Max(0, list.Count - MaxFailures));

        if ((!failed && (!isReadOnly || call.Name == "Agent")) || _repeats.Count > MaxTracked)
        {
            _repeats.Clear();
        }
        else if (
            failed
            && ContentHash.Of(call.Name + call.ArgumentsText()) is var key
            && (_repeats[key] = _repeats.GetValueOrDefault(key) + 1) > _worst.Count
        )
        {
            _worst = ($"{call.Name} {SafeText.OneLine(end.Plan?.Subject ?? call.ArgumentsText(), 100)}", _repeats[key]);
        }
    }

    /// <summary>What to tell a model that keeps making the same failing call.</summary>
    /// <exception cref="TurnException">Telling it has not helped.</exception>
    public string? TakeLoopWarning() =>
        Interlocked.Exchange(ref _worst.Count, 0) switch
        {
            >= RepeatsToStop => throw new TurnException(
                $"Stopped, since the model made the same failing call {RepeatsToStop} times with nothing changed in between: {_worst.Call}"
            ),
            >= RepeatsToWarn and var count =>
                $"This call has now failed {count} times: {_worst.Call}. Repeating it will end the turn. Try another way, or say what blocks you.",
            _ => null,
        };

    public TurnReport Report(IEnumerable<string> otherFiles, IReadOnlyList<string> findings) =>
        new([.. _files.Union(otherFiles)], _failedEdits, _failedCommands, findings);
}
