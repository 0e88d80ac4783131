using Keel.Agent;
using Keel.Platform.Files;

namespace Keel.Cli.Wiring;

/// <summary>What goes into <c>keel.log</c>. It holds no prompts, code or commands, so it is safe to attach to a bug report.</summary>
internal sealed class TurnLog(RotatingLog log, string session)
{
    public void Record(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Retrying retry:
                log.Error($"sid={session} {retry.Text}");
                break;
            case AgentEvent.ToolFinished { Verdict.MayRun: false } call:
                log.Info($"sid={session} refused {call.Call.Name} call {call.Call.CallId}");
                break;
            case AgentEvent.TurnEnded { Outcome: TurnOutcome.Failed } end:
                log.Error($"sid={session} turn failed after {end.Steps} replies: {end.Text}");
                break;
            case AgentEvent.TurnEnded end:
                log.Info($"sid={session} turn ended ({end.Outcome}) after {end.Steps} replies, {end.Usage}");
                break;
        }
    }
}
