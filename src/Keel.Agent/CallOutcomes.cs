using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Agent;

/// <summary>
/// Tracks the results of one turn's tool calls: which files were written, and which edits and commands failed without
/// succeeding on a later attempt.
/// </summary>
internal sealed class CallOutcomes
{
    /// <summary>
    /// The turn's report must be short, so it keeps only this many failed edits and this many failed commands.
    /// </summary>
    private const int MaxFailures = 5;

    private readonly HashSet<string> _writtenFiles = [];
    private readonly List<string> _failedEdits = [];
    private readonly List<string> _failedCommands = [];
    private readonly LoopDetector _loops = new();

    public void Add(AgentEvent.ToolFinished end)
    {
        if (end.Reply is EditReply edit)
        {
            _writtenFiles.UnionWith(edit.Paths);
            _failedEdits.RemoveAll(edit.Paths.Contains);
        }

        var effects = end.Plan?.Effect.Flatten().ToList() ?? [];
        var isReadOnly = end.Plan is not null && end.Verdict.Decision == Decision.ReadOnly;
        if (effects.Exists(effect => effect is Effect.Write) || IsAlwaysAnEdit(end.Call.Name))
        {
            UpdateFailures(_failedEdits, end);
        }
        else if (effects.Exists(effect => effect is Effect.Run) && !isReadOnly)
        {
            // A command that only reads is left out, because a search that finds nothing is no failure.
            UpdateFailures(_failedCommands, end);
        }

        _loops.Add(end, isReadOnly);
    }

    /// <inheritdoc cref="LoopDetector.TakeWarning"/>
    public string? TakeLoopWarning() => _loops.TakeWarning();

    public TurnReport Report(IEnumerable<string> otherFiles, IReadOnlyList<string> findings) =>
        new([.. _writtenFiles.Union(otherFiles)], _failedEdits, _failedCommands, findings);

    private static bool IsAlwaysAnEdit(string tool) =>
        ToolCatalog.Get(tool) is { Kind: ToolKind.Edit, IsEditOnlyOncePlanned: false };

    /// <summary>The latest outcome for a file or command replaces any earlier one.</summary>
    private static void UpdateFailures(List<string> failures, AgentEvent.ToolFinished end)
    {
        var subject = SubjectOf(end);
        failures.Remove(subject);
        if (end.Reply.IsError)
        {
            failures.Add(subject);
        }

        if (failures.Count > MaxFailures)
        {
            failures.RemoveAt(0);
        }
    }

    private static string SubjectOf(AgentEvent.ToolFinished end)
    {
        if (end.Plan is not null)
        {
            return end.Plan.Subject;
        }

        if (end.Call.Arguments is { } arguments && arguments.TryGetValue("file_path", out var path))
        {
            return path?.ToString() ?? end.Call.Name;
        }

        return end.Call.Name;
    }
}
