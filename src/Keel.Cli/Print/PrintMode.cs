using System.Diagnostics;
using Keel.Agent;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Print;

internal sealed record PrintRequest(string Prompt, string Format, int? MaxTurns, bool Continue, string? Resume, bool Verbose);

/// <summary>Runs one turn with nobody to ask, and prints what comes of it.</summary>
internal static class PrintMode
{
    public static async Task<int> RunAsync(Configuration configuration, PrintRequest request, CancellationToken cancel)
    {
        var started = Stopwatch.GetTimestamp();
        var setup = new AgentSetup(configuration, Output.Warning);
        var prompt = PipedInput.AddTo(request.Prompt, isRequired: true, configuration.LegacyEncoding, cancel);
        await using var agent = setup.Open(request.Resume, request.Continue, hasUser: false);

        var (session, log) = (agent.Session, new RotatingLog(configuration.Paths.LogsDir, TimeProvider.System, Output.Warning));
        log.Info($"sid={session.Id} turn started in {configuration.Workspace} with {agent.Models.Current.Name}, mode {agent.Gate.Mode.Name()}");
        var json = request.Format == "text" ? null : new JsonOutput(session.Id, streams: request.Format == "stream-json", started);
        json?.Begin(configuration.Workspace, agent.Models.Current.Model, agent.Tools.Offered.Select(tool => tool.Name), agent.Gate.Mode);
        var showsCalls = request.Verbose || Stdio.Error.IsTerminal;
        var outcome = TurnOutcome.Failed;
        await foreach (var item in agent.Loop.RunTurnAsync(new Prompt(prompt), request.MaxTurns, cancel))
        {
            Record(log, session.Id, item);
            Narrate(item, showsCalls, printsAnswer: json is null);
            json?.Write(item);
            outcome = (item as AgentEvent.TurnEnded)?.Outcome ?? outcome;
        }

        return outcome switch { TurnOutcome.Completed => ExitCode.Success, TurnOutcome.Interrupted => ExitCode.Interrupted, _ => ExitCode.Failed };
    }

    private static void Narrate(AgentEvent item, bool showsCalls, bool printsAnswer)
    {
        switch (item)
        {
            case AgentEvent.Notice notice:
                Output.Warning(notice.Text);
                break;
            case AgentEvent.ToolStarted call when showsCalls:
                Output.Status($"· {call.Call.Name} {SafeText.OneLine(call.Subject, 100)}");
                break;
            case AgentEvent.ToolFinished { Verdict: { MayRun: false } verdict } call:
                var advice = verdict.Decision == Decision.Ask ? " To permit it, see --allowedTools, --permission-mode and --add-dir." : "";
                Output.Warning($"{call.Call.Name} was refused because {SafeText.OneLine(verdict.Reason)}.{advice}");
                break;
            case AgentEvent.TurnEnded { Outcome: not TurnOutcome.Completed } end:
                Output.Error(end.Text);
                break;
            case AgentEvent.TurnEnded end when printsAnswer:
                Output.Data($"{SafeText.ForTerminal(end.Text).TrimEnd('\n')}\n");
                break;
        }
    }

    /// <summary>The log holds no prompts, code or commands, so it is safe to attach to a bug report.</summary>
    private static void Record(RotatingLog log, string session, AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Notice notice:
                log.Error($"sid={session} {notice.Text}");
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
