using Keel.Agent;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Cli.Print;
using Keel.Models;
using Keel.Platform;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Terminal;
using Keel.Terminal.Setup;
using Keel.Tools.Auditing;

namespace Keel.Cli;

/// <summary>Opens the terminal, asks what a first run must ask, and hands over to the chat.</summary>
internal static class InteractiveMode
{
    private const int MaxOpeningWarnings = 5;

    /// <param name="load">Reads the settings afresh, and is given where to send warnings.</param>
    public static int Run(Func<Action<string>, Configuration> load, Meter meter, string prompt, string? id, bool continues, CancellationToken cancel)
    {
        var configuration = load(_ => { });
        using var tty = (configuration.Variables["TERM"] == "dumb" ? null : Tty.Open()) ?? throw new UsageException(
            $"There is no terminal for the interactive screen{(configuration.IsSetUp ? "" : " and its first-run set-up")}. Run Keel in one, or run one task with 'keel -p \"PROMPT\"'.");
        var whole = PipedInput.AddTo(prompt, isRequired: false, configuration.LegacyEncoding, cancel);
        using var screen = new Screen(tty, configuration.Terminal, Output.AllowsColour(configuration.Variables), cancel);
        if (!configuration.IsSetUp)
        {
            new Wizard(screen, configuration).Run();
        }

        TrustQuestion.Ask(screen, configuration);
        configuration = load(screen.Warn);
        var host = new ChatHost(
            () => load(_ => { }),
            (wanted, latest) => Open(load(_ => { }), meter, screen, wanted, latest),
            (path, width, stop) => Audit(configuration, path, width, stop));
        new Chat(screen, configuration, host).Run(whole, isPiped: whole != prompt, id, continues);
        return ExitCode.Success;
    }

    /// <summary>A large set-up can have dozens of remarks, which would bury the prompt at every start.</summary>
    private static AgentSession Open(Configuration configuration, Meter meter, Screen screen, string? id, bool continues)
    {
        var (count, thread) = (0, Environment.CurrentManagedThreadId);
        var agent = new AgentSetup(configuration, meter, Warn).Open(id, continues, hasUser: true);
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

    private static string Audit(Configuration configuration, string path, int width, CancellationToken cancel)
    {
        var result = new Auditor(EditAudit.BookFor(configuration)).Run(new AuditOptions(path, configuration.LegacyEncoding, configuration.UserIgnoreFile), (_, _) => { }, cancel);
        return new TextReport(configuration.Workspace, Output.AllowsColour(configuration.Variables), width).Render(result);
    }
}
