using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Audit.Reports;
using Keel.Cli.Options;
using Keel.Cli.Print;
using Keel.Cli.Wiring;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Terminal;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Setup;
using Keel.Tools.Auditing;

namespace Keel.Cli;

/// <summary>Opens the terminal, asks what a first run must ask, and hands over to the chat.</summary>
internal static class InteractiveMode
{
    private const int MaxOpeningWarnings = 5;

    /// <param name="load">Reads the settings of a folder afresh, and is given where to send warnings.</param>
    public static int Run(
        Func<string, Action<string>, Configuration> load,
        string folder,
        Meter meter,
        string prompt,
        SessionChoice choice,
        CancellationToken cancel
    )
    {
        var configuration = load(folder, _ => { });
        using var tty = (configuration.Variables["TERM"] == "dumb" ? null : Tty.Open())
            ?? throw new UsageException(
                $"There is no terminal for the interactive screen{(configuration.IsSetUp ? "" : " and its first-run set-up")}. Run Keel in one, or run one task with 'keel -p \"PROMPT\"'."
            );
        var whole = PipedInput.AddTo(prompt, isRequired: false, configuration.LegacyEncoding, cancel);
        using var screen = new Screen(
            tty,
            configuration.Terminal,
            Output.AllowsColour(configuration.Variables),
            cancel
        );
        if (!configuration.IsSetUp)
        {
            new Wizard(screen, configuration).Run();
        }

        if (choice.Picks)
        {
            if (SessionQuestions.Pick(screen, new SessionStore(configuration, TimeProvider.System)) is not { } picked)
            {
                return ExitCode.Success;
            }

            (choice, folder) = (
                choice with
                {
                    Id = picked.Id,
                },
                choice.GoesToItsFolder ? choice.FolderOf(picked) : folder
            );
            configuration = load(folder, _ => { });
        }

        var store = new SessionStore(configuration, TimeProvider.System);
        var stored = choice.Find(store);
        stored = SessionChoice.LostFolder(stored) is { } lost
            ? SessionQuestions.OfferMove(screen, store, stored!, lost)
            : stored;
        TrustQuestion.Ask(screen, configuration);
        configuration = load(folder, screen.Warn);
        var host = new ChatHost(
            () => load(folder, _ => { }),
            wanted => Open(load(folder, _ => { }), meter, screen, wanted),
            (path, width, stop) =>
                new TextReport(configuration.Workspace, Output.AllowsColour(configuration.Variables), width).Render(
                    ProjectAudit.Report(configuration, path, stop)
                )
        );
        new Chat(screen, configuration, host).Run(whole, isPiped: whole != prompt, stored);
        return ExitCode.Success;
    }

    /// <summary>A large set-up can have dozens of remarks, which would bury the prompt at every start.</summary>
    private static AgentSession Open(Configuration configuration, Meter meter, Screen screen, StoredSession? stored)
    {
        var (count, thread) = (0, Environment.CurrentManagedThreadId);
        var agent = new AgentSetup(configuration, meter, Warn).Open(stored, hasUser: true);
        thread = -1;
        if (count > MaxOpeningWarnings)
        {
            screen.Warn($"And {count - MaxOpeningWarnings} more, which 'keel doctor' lists.");
        }

        return agent;

        void Warn(string text)
        {
            if (thread != Environment.CurrentManagedThreadId || ++count <= MaxOpeningWarnings)
            {
                screen.Warn(text);
            }
        }
    }
}
