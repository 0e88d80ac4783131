using System.Diagnostics;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Cli.Wiring;
using Keel.Models;
using Keel.Permissions;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Print;

/// <summary>Runs one turn with nobody to ask, and prints what comes of it.</summary>
internal static class PrintMode
{
    public static async Task<int> RunAsync(
        Configuration configuration,
        Meter meter,
        PrintRequest request,
        CancellationToken cancel
    )
    {
        var started = Stopwatch.GetTimestamp();
        var setup = new AgentSetup(configuration, meter, Output.Warning);
        var prompt = request.IsErrand
            ? request.Prompt
            : PipedInput.AddTo(request.Prompt, isRequired: true, configuration.LegacyEncoding, cancel);
        var stored = request.Session.Find(new SessionStore(configuration, TimeProvider.System));
        if (SessionChoice.LostFolder(stored) is { } lost)
        {
            Output.Warning(
                $"This session's folder, {lost}, is gone, so it goes on here. 'keel sessions move {stored!.Id}' makes it this folder's."
            );
        }

        await using var agent = setup.Open(stored, hasUser: false);

        var json =
            request.Format == "text"
                ? null
                : new JsonOutput(agent.Session.Id, streams: request.Format == "stream-json", started);
        await agent.Extensions.Connected.WaitAsync(cancel);
        json?.Begin(configuration.Workspace, agent);
        var showsCalls = request.Verbose || Stdio.Error.IsTerminal;
        var outcome = TurnOutcome.Failed;
        await foreach (
            var item in agent.Loop.RunTurnAsync(
                new Prompt(prompt) { MayBeCommand = request.Prompt is not "" },
                request.MaxTurns,
                cancel
            )
        )
        {
            Narrate(
                item,
                showsCalls,
                json is not null ? null
                    : request.IsErrand ? Output.Status
                    : text => Output.Data($"{text}\n")
            );
            json?.Write(item);
            outcome = (item as AgentEvent.TurnEnded)?.Outcome ?? outcome;
        }

        return outcome switch
        {
            TurnOutcome.Completed => ExitCode.Success,
            TurnOutcome.Interrupted => ExitCode.Interrupted,
            _ => ExitCode.Failed,
        };
    }

    private static void Narrate(AgentEvent item, bool showsCalls, Action<string>? printAnswer)
    {
        switch (item)
        {
            case AgentEvent.Delegated { Inner: AgentEvent.ToolStarted or AgentEvent.ToolFinished } nested:
                Narrate(nested.Inner, showsCalls, printAnswer: null);
                break;
            case AgentEvent.Notice notice:
                Output.Warning(notice.Text);
                break;
            case AgentEvent.ToolStarted call when showsCalls:
                Output.Status($"· {call.Call.Name} {SafeText.OneLine(call.Subject, 100)}");
                break;
            case AgentEvent.ToolFinished { Verdict: { MayRun: false } verdict } call:
                var advice =
                    verdict.Decision == Decision.Ask
                        ? " To permit it, see --allowedTools, --permission-mode and --add-dir."
                        : "";
                Output.Warning($"{call.Call.Name} was refused because {SafeText.OneLine(verdict.Reason)}.{advice}");
                break;
            case AgentEvent.TurnEnded { Outcome: not TurnOutcome.Completed } end:
                Output.Error(end.Text);
                break;
            case AgentEvent.TurnEnded end:
                printAnswer?.Invoke(SafeText.ForTerminal(end.Text).TrimEnd('\n'));
                break;
        }

        foreach (var (label, text) in (item as AgentEvent.TurnEnded)?.Report.Lines ?? [])
        {
            Output.Status($"{label}: {SafeText.OneLine(text)}");
        }
    }
}
