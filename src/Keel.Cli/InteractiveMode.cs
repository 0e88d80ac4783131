using Keel.Agent.Sessions;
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

namespace Keel.Cli;

/// <summary>Opens the terminal, asks any start-up questions (set-up, session and trust), and starts the chat.</summary>
internal static class InteractiveMode
{
    /// <returns>The exit code.</returns>
    public static int Run(
        SettingsReader settings,
        string folder,
        Meter meter,
        string typedPrompt,
        SessionChoice choice,
        CancellationToken cancel
    )
    {
        var configuration = settings.ReadSilently(folder);
        using var tty = OpenTerminal(configuration);
        var prompt = PipedInput.AppendToPrompt(typedPrompt, isRequired: false, configuration.LegacyEncoding, cancel);
        var hasColour = Output.AllowsColour(configuration.Variables);
        using var screen = new Screen(tty, configuration.Terminal, hasColour, cancel);
        if (!configuration.IsSetUp)
        {
            new Wizard(screen, configuration).Run();
        }

        if (choice.Picks)
        {
            var picked = SessionQuestions.Pick(screen, new SessionStore(configuration, TimeProvider.System));
            if (picked is null)
            {
                return ExitCode.Success;
            }

            if (choice.GoesToItsFolder)
            {
                folder = choice.FolderOf(picked);
            }

            choice = choice with { Id = picked.Id };
            configuration = settings.ReadSilently(folder);
        }

        var stored = FindSession(screen, configuration, choice);
        TrustQuestion.Ask(screen, configuration);

        // The answers so far may have changed the settings. Read them once more, this time showing warnings.
        configuration = settings.Read(folder, screen.Warn);
        var host = new ChatHost(settings, folder, configuration, meter);
        new Chat(screen, configuration, host).Run(prompt, isPiped: prompt != typedPrompt, stored);
        return ExitCode.Success;
    }

    private static Tty OpenTerminal(Configuration configuration)
    {
        if (configuration.Variables["TERM"] != "dumb" && Tty.Open() is { } tty)
        {
            return tty;
        }

        var setUpClause = configuration.IsSetUp ? "" : " and its first-run set-up";
        throw new UsageException(
            $"There is no terminal for the interactive screen{setUpClause}. "
                + "Run Keel in one, or run one task with 'keel -p \"PROMPT\"'."
        );
    }

    /// <summary>Returns the stored session to go on with, or null for a new one.</summary>
    private static StoredSession? FindSession(Screen screen, Configuration configuration, SessionChoice choice)
    {
        var store = new SessionStore(configuration, TimeProvider.System);
        var stored = choice.Find(store);
        if (stored is not null && SessionChoice.FindMissingFolder(stored) is { } lostFolder)
        {
            return SessionQuestions.OfferMove(screen, store, stored, lostFolder);
        }

        return stored;
    }
}
