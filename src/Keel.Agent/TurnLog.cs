using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent;

/// <summary>
/// Writes one session's lines in <c>keel.log</c>. Prompts, replies and tool results are not logged. The reason why a
/// turn failed is logged, and it may quote a command, a hook's output or a model's refusal.
/// </summary>
public sealed class TurnLog(RotatingLog log, string sessionId)
{
    public void RecordOpening(string workspace, string model, PermissionMode mode) =>
        log.Info($"sid={sessionId} opened in {workspace} with {model}, mode {mode.Name()}");

    internal void Record(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Retrying retry:
                log.Error($"sid={sessionId} {retry.Text}");
                break;
            case AgentEvent.ToolFinished { Verdict.MayRun: false } refused:
                log.Info($"sid={sessionId} refused {refused.Call.Name} call {refused.Call.CallId}");
                break;
            case AgentEvent.TurnEnded { Outcome: TurnOutcome.Failed } end:
                log.Error($"sid={sessionId} turn failed after {end.Steps} replies: {end.Text}");
                break;
            case AgentEvent.TurnEnded end:
                log.Info($"sid={sessionId} turn ended ({end.Outcome}) after {end.Steps} replies, {end.Usage}");
                break;
        }
    }
}
