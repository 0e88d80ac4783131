using Keel.Terminal.Dialogs;

namespace Keel.Terminal.Setup;

/// <summary>The questions that <c>keel auth</c> asks. Each returns null if the user presses Esc.</summary>
public static class AuthQuestions
{
    public static string? AskForProvider(Screen screen, string[] names)
    {
        var choices = names.Select(name => new Choice(name)).ToList();
        if (screen.Choose("Which provider?", choices) is not { } picked)
        {
            return null;
        }

        return names[picked];
    }

    public static string? AskForKey(Screen screen, string provider) =>
        screen.AskForText(
            $"The key for {provider}",
            () => "Or $NAME, to read it from a variable each time.",
            isSecret: true
        );
}
