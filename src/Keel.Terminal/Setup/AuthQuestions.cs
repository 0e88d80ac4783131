using Keel.Terminal.Dialogs;

namespace Keel.Terminal.Setup;

/// <summary>What <c>keel auth</c> asks. Esc answers null.</summary>
public static class AuthQuestions
{
    public static string? Provider(Screen screen, string[] names) =>
        screen.Choose("Which provider?", [.. names.Select(name => new Choice(name))]) is { } picked
            ? names[picked]
            : null;

    public static string? Key(Screen screen, string provider) =>
        screen.Type($"The key for {provider}", () => "Or $NAME, to read it from a variable each time.", isSecret: true);
}
