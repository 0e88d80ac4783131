using System.Diagnostics;
using Keel.Agent;
using Keel.Agent.Control;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Cli.Wiring;
using Keel.Models;
using Keel.Settings;

namespace Keel.Cli.Print;

/// <summary>Runs one turn without user interaction, and prints the result.</summary>
internal static class PrintMode
{
    /// <returns>The exit code.</returns>
    public static async Task<int> RunAsync(
        Configuration configuration,
        Meter meter,
        PrintRequest request,
        CancellationToken cancel
    )
    {
        var started = Stopwatch.GetTimestamp();
        var setup = new AgentSetup(configuration, meter, Output.Warning);
        var prompt = ReadPrompt(request, configuration, cancel);
        var agent = setup.Open(FindSession(request.Session, configuration), hasUser: false);

        var json = CreateJsonOutput(request.Format, agent.Session.Id, started);
        await using var controller = new SessionController(
            agent,
            new PrintSurface(request, json),
            new SessionOptions()
        );
        await agent.Extensions.Connected.WaitAsync(cancel);
        json?.Begin(configuration.Workspace, agent);

        var end = await controller.RunAsync(new PromptTurn(prompt) { MaxSteps = request.MaxTurns }, cancel);
        return end.Outcome switch
        {
            TurnOutcome.Completed => ExitCode.Success,
            TurnOutcome.Interrupted => ExitCode.Interrupted,
            _ => ExitCode.Failed,
        };
    }

    private static Prompt ReadPrompt(PrintRequest request, Configuration configuration, CancellationToken cancel)
    {
        var text = request.IsForOtherCommand
            ? request.Prompt
            : PipedInput.AppendToPrompt(request.Prompt, isRequired: true, configuration.LegacyEncoding, cancel);

        // Piped text is untrusted. If no prompt was typed, the piped text comes first, and must not run as a slash
        // command.
        return new Prompt(text) { MayBeCommand = request.Prompt is not "" };
    }

    /// <summary>Returns the stored session to go on with, or null for a new one.</summary>
    private static StoredSession? FindSession(SessionChoice choice, Configuration configuration)
    {
        var stored = choice.Find(new SessionStore(configuration, TimeProvider.System));
        if (stored is not null && SessionChoice.FindMissingFolder(stored) is { } lostFolder)
        {
            Output.Warning(
                $"This session's folder, {lostFolder}, is gone, so it goes on here. "
                    + $"'keel sessions move {stored.Id}' makes it this folder's."
            );
        }

        return stored;
    }

    private static JsonOutput? CreateJsonOutput(string format, string sessionId, long started) =>
        format == "text" ? null : new JsonOutput(sessionId, streams: format == "stream-json", started);
}
