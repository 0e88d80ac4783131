using Keel.Models.Conversation;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Agent;

/// <summary>
/// Notices a model that repeats a failing call. Failures are counted for each exact call, and the counts start again
/// whenever a call succeeds that may have changed something, since the same call might then succeed too.
/// </summary>
internal sealed class LoopDetector
{
    // The model gets two warnings, and so two chances to change course, before the turn is stopped.
    private const int RepeatsToWarn = 3;
    private const int RepeatsToStop = 5;

    /// <summary>Limits the memory used by a turn in which many different calls fail.</summary>
    private const int MaxTrackedCalls = 1000;

    private const int MaxQuotedLength = 100;

    private readonly Dictionary<string, int> _failuresByCall = [];

    // Of the calls that have failed since TakeWarning last ran, the one with the highest failure count.
    private string _worstCall = "";
    private int _worstCount;

    public void Add(AgentEvent.ToolFinished end, bool isReadOnly)
    {
        // The permission check treats starting a subagent as read-only, but the subagent may change files.
        var mayChangeThings = !isReadOnly || end.Call.Name == ToolCatalog.Agent.Name;
        var madeProgress = !end.Reply.IsError && mayChangeThings;
        if (madeProgress || _failuresByCall.Count > MaxTrackedCalls)
        {
            _failuresByCall.Clear();
        }
        else if (end.Reply.IsError)
        {
            CountFailure(end);
        }
    }

    /// <summary>What to tell a model that keeps making the same failing call, or null if it does not.</summary>
    /// <exception cref="TurnException">The model has kept repeating the call despite the warnings.</exception>
    public string? TakeWarning()
    {
        var count = _worstCount;
        _worstCount = 0;
        if (count >= RepeatsToStop)
        {
            throw new TurnException(
                $"Stopped, since the model made the same failing call {RepeatsToStop} times "
                    + $"with nothing changed in between: {_worstCall}"
            );
        }

        if (count < RepeatsToWarn)
        {
            return null;
        }

        return $"This call has now failed {count} times: {_worstCall}. "
            + "Repeating it will end the turn. Try another way, or say what blocks you.";
    }

    private void CountFailure(AgentEvent.ToolFinished end)
    {
        var arguments = end.Call.ArgumentsText();
        var key = ContentHash.Of(end.Call.Name + arguments);
        var count = _failuresByCall.GetValueOrDefault(key) + 1;
        _failuresByCall[key] = count;
        if (count > _worstCount)
        {
            _worstCall = $"{end.Call.Name} {SafeText.OneLine(end.Plan?.Subject ?? arguments, MaxQuotedLength)}";
            _worstCount = count;
        }
    }
}
