using Keel.Settings;
using Keel.Settings.Servers;
using Keel.Settings.Trust;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Setup;

/// <summary>Asks at start-up whether the user trusts the project, after showing what that would allow.</summary>
public static class TrustQuestion
{
    /// <summary>Asks the question, unless the folder is already trusted or trusting it would enable nothing.</summary>
    public static void Ask(Screen screen, Configuration configuration)
    {
        var trust = configuration.Trust;
        if (trust.IsTrusted)
        {
            return;
        }

        var languageServers = LanguageServerSettings.FindSuitable(trust.Folder, configuration.Variables);
        List<string> effects = [.. trust.Grants, .. languageServers.Select(DescribeLanguageServer)];
        if (effects.Count == 0)
        {
            return;
        }

        PrintEffects(screen, trust, effects);

        // What the user typed while Keel was starting must not count as the answer.
        screen.DropTypeAhead();
        var no = new Choice("No", "only its restrictions apply", 'n');
        var yes = new Choice("Yes", "until these settings change", 'y');
        List<Choice> choices = [no, yes];
        var isTrusted = screen.Choose("Trust this folder?", choices) == choices.IndexOf(yes);
        if (isTrusted)
        {
            trust.Grant();
        }

        screen.Print(Prompts.BarEnd.Add(isTrusted ? "Trusted" : "Not trusted"));
    }

    private static string DescribeLanguageServer(string name) =>
        $"the language server {name}, which can run the project's code";

    private static void PrintEffects(Screen screen, FolderTrust trust, List<string> effects)
    {
        screen.EnsureBlankLine();
        screen.Print(screen.WrapWithBar(DescribeFolder(trust), Style.Bold));
        screen.Print(
            screen.WrapWithBar("Trusting it lets it run programs and grant permissions. It puts these into effect:")
        );

        foreach (var effect in effects)
        {
            var bullet = trust.Changed.Contains(effect) ? "▲ " : "• ";
            var firstPrefix = Prompts.Bar.Add(bullet, Style.Yellow);
            var laterPrefix = Prompts.Bar.Add("  ");
            screen.Print(new Line(effect).Wrap(screen.Width, firstPrefix, laterPrefix));
        }

        screen.Print(Prompts.Bar);
    }

    private static string DescribeFolder(FolderTrust trust)
    {
        if (trust.State == TrustState.Lapsed)
        {
            return $"The settings of {trust.Folder} have changed since you trusted it.";
        }

        if (trust.Grants.Count > 0)
        {
            return $"{trust.Folder} has settings of its own.";
        }

        return $"{trust.Folder} is not trusted yet.";
    }
}
