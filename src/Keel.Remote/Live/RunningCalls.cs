using Keel.Agent;
using Keel.Agent.Context;

namespace Keel.Remote.Live;

/// <summary>Keeps track of the commands that are running, and notices when one has printed more.</summary>
internal sealed class RunningCalls
{
    private readonly Dictionary<string, RunningCall> _callsById = [];

    public void Track(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.ToolStarted { Progress: { } readOutput } started:
                _callsById[started.Call.CallId] = new RunningCall(started, readOutput);
                break;
            case AgentEvent.ToolFinished finished:
                _callsById.Remove(finished.Call.CallId);
                break;
        }
    }

    /// <summary>Returns an event for each command whose output has changed since this method last ran.</summary>
    public List<CommandPrinted> TakeNewOutput(Secrets secrets)
    {
        List<CommandPrinted> events = [];
        foreach (var running in _callsById.Values)
        {
            var output = running.ReadOutput();
            if (output != running.LastOutput)
            {
                running.LastOutput = output;
                events.Add(new CommandPrinted(running.Started.Call, running.Started.Subject, secrets.Redact(output)));
            }
        }

        return events;
    }

    private sealed record RunningCall(AgentEvent.ToolStarted Started, Func<string> ReadOutput)
    {
        public string LastOutput { get; set; } = "";
    }
}
