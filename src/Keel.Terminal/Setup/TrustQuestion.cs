using Keel.Settings;
using Keel.Settings.Servers;
using Keel.Settings.Trust;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Setup;

public static class TrustQuestion
{
    /// <summary>Asks only where trust would change something.</summary>
    public static void Ask(Screen screen, Configuration configuration)
    {
        var trust = configuration.Trust;
        var servers = trust.IsTrusted ? [] : LanguageServerSettings.Fitting(trust.Folder, configuration.Variables);
        if (trust.IsTrusted || trust.Granting.Count + servers.Count == 0)
        {
            return;
        }

        screen.Gap();
        screen.Print(
            screen.Barred(
                trust.State == TrustState.Lapsed
                    ? $"The settings of {trust.Folder} have changed since you trusted it."
                    : $"{trust.Folder} {(trust.Granting.Count > 0 ? "has settings of its own" : "is not trusted yet")}.",
                Style.Bold
            )
        );
        screen.Print(
            screen.Barred("Trusting it lets it run programs and grant permissions. It puts these into effect:")
        );
        screen.Print(
            trust
                .Granting.Concat(
                    servers.Select(name => $"the language server {name}, which can run the project's code")
                )
                .SelectMany(line =>
                    new Line(line).Wrap(
                        screen.Width,
                        Prompts.Bar.Add(trust.Changed.Contains(line) ? "▲ " : "• ", Style.Yellow),
                        Prompts.Bar.Add("  ")
                    )
                )
        );
        screen.Print(Prompts.Bar);

        // What was typed while Keel started is no answer.
        screen.DropTypeAhead();
        var isTrusted =
            screen.Choose(
                "Trust this folder?",
                [new("No", "only its restrictions apply", 'n'), new("Yes", "until these settings change", 'y')]
            ) == 1;
        if (isTrusted)
        {
            trust.Grant();
        }

        screen.Print(new Line("└ ", Style.Accent).Add(isTrusted ? "Trusted" : "Not trusted"));
    }
}
