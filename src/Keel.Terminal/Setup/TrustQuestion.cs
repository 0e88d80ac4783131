using Keel.Settings.Trust;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Setup;

public static class TrustQuestion
{
    /// <summary>Asks only where trust would change something.</summary>
    public static void Ask(Screen screen, FolderTrust trust)
    {
        if (trust.IsTrusted || trust.Granting.Count == 0)
        {
            return;
        }

        screen.Gap();
        screen.Print(screen.Barred(trust.State == TrustState.Lapsed ? $"The settings of {trust.Folder} have changed since you trusted it." : $"{trust.Folder} has settings of its own.", Style.Bold));
        screen.Print(screen.Barred("They can run programs and grant permissions. Trusting it puts these into effect:"));
        screen.Print(trust.Granting.SelectMany(line => new Line(line).Wrap(screen.Width, Prompts.Bar.Add(trust.Changed.Contains(line) ? "▲ " : "• ", Style.Yellow), Prompts.Bar.Add("  "))));
        screen.Print(Prompts.Bar);

        // What was typed while Keel started is no answer.
        screen.DropTypeAhead();
        var isTrusted = screen.Choose("Trust this folder?", [new("No", "only its restrictions apply", 'n'), new("Yes", "until these settings change", 'y')]) == 1;
        if (isTrusted)
        {
            trust.Grant();
        }

        screen.Print(new Line("└ ", Style.Accent).Add(isTrusted ? "Trusted" : "Not trusted"));
    }
}
