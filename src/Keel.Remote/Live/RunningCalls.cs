using Keel.Agent;

namespace Keel.Remote.Live;

/// <summary>Notices when a running command has printed more.</summary>
internal sealed class RunningCalls
{
    private readonly Dictionary<string, (AgentEvent.ToolStarted Start, string Told)> _calls = [];

    public void Follow(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.ToolStarted { Progress: not null } start:
                _calls[start.Call.CallId] = (start, "");
                break;
            case AgentEvent.ToolFinished end:
                _calls.Remove(end.Call.CallId);
                break;
        }
    }

    public List<AgentEvent> News(Func<string, string> redact)
    {
        List<AgentEvent> news = [];
        foreach (var (start, told) in _calls.Values.ToList())
        {
            if (start.Progress!() is var output && output != told)
            {
                _calls[start.Call.CallId] = (start, output);
                news.Add(new Printed(start.Call, start.Subject, redact(output)));
            }
        }

        return news;
    }
}
