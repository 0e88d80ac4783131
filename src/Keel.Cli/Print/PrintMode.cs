using System.Diagnostics;
using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Tools;

namespace Keel.Cli.Print;

internal sealed record PrintRequest(string Prompt, string Format, int? MaxTurns, bool Continue, string? Resume, bool Verbose);

/// <summary>Wires up the agent for one turn with nobody to ask, and prints what comes of it.</summary>
internal static class PrintMode
{
    private const string Surface = "The user sees only your last message and cannot answer or approve anything. Decide for yourself and state your assumptions.";

    public static async Task<int> RunAsync(Configuration configuration, PrintRequest request, CancellationToken cancel)
    {
        var (started, time, paths) = (Stopwatch.GetTimestamp(), TimeProvider.System, configuration.Paths);

        // Whatever can be wrong with the set-up is found before a session is made.
        var selection = ModelSelection.From(configuration);
        var rules = new RuleSet(configuration, Output.Warning);
        var prompt = PipedInput.AddTo(request.Prompt, configuration.LegacyEncoding, cancel);
        foreach (var name in selection.KeyVariables)
        {
            Variables.EraseFromThisProcess(name);
        }

        var store = new SessionStore(paths.SessionsDir, configuration.Workspace, configuration.Variables.Home, time);
        var folder = request.Resume is { } id ? store.Find(id) : request.Continue ? store.Latest() : store.CreateFolder();
        var outputFolder = Path.Join(paths.CacheDir, "runtime/session-cache", Path.GetRelativePath(paths.SessionsDir, folder));
        var gate = new Gate(configuration, rules, outputFolder);
        var system = new SystemPrompt(SystemPrompt.BuiltInConduct(), InstructionFiles.Load(configuration, gate, Output.Warning), Surroundings.Describe(configuration, gate, Surface, time));
        using var session = new Session(folder, system, time, Output.Warning);

        using var http = Http.CreateClient();
        await using var commands = new Tools.Shell.Commands(configuration, selection.KeyVariables, gate.Sandbox, outputFolder);
        var models = new ModelPool(selection.Routes, http, configuration.Retry, time);
        var tools = new ToolRunner(BuiltInTools.Create(new Workspace(configuration, gate, session.SeenFiles), commands), gate);

        var log = new RotatingLog(paths.LogsDir, time, Output.Warning);
        log.Info($"sid={session.Id} turn started in {configuration.Workspace} with {models.Current.Name}, mode {gate.Mode.Name()}");
        var json = request.Format == "text" ? null : new JsonOutput(session.Id, streams: request.Format == "stream-json", started);
        json?.Begin(configuration.Workspace, models.Current.Model, tools.Offered.Select(tool => tool.Name), gate.Mode);
        var showsCalls = request.Verbose || Stdio.Error.IsTerminal;
        var outcome = TurnOutcome.Failed;
        await foreach (var item in new AgentLoop(session, models, tools).RunTurnAsync(prompt, request.MaxTurns, cancel))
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
