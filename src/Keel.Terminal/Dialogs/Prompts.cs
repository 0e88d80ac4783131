using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal.Dialogs;

/// <summary>
/// The basic prompts from which dialogs are built. Each takes over the redrawn region at the bottom of the screen until
/// it is answered, and returns null if the user presses Esc.
/// </summary>
internal static class Prompts
{
    /// <summary>How many columns <see cref="Bar"/> takes.</summary>
    public const int BarWidth = 2;

    /// <summary>The vertical bar that is drawn to the left of every line of a dialog.</summary>
    public static Line Bar => new("│ ", Style.Accent);

    /// <summary>Ends the bar, on the line that gives the outcome.</summary>
    public static Line BarEnd => new("└ ", Style.Accent);

    /// <summary>Wraps text to the screen, with the bar in front of each row.</summary>
    public static IEnumerable<Line> WrapWithBar(this Screen screen, string text, Style style = Style.Plain)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return lines.SelectMany(line => new Line(line, style).Wrap(screen.Width, Bar, Bar));
    }

    /// <summary>Has the user pick from a list, and returns the index of their choice.</summary>
    public static int? Choose(this Screen screen, string question, IReadOnlyList<Choice> choices) =>
        new ChoiceList(screen, question, choices).Run();

    /// <summary>Has the user pick from choices that all have a key, and returns the key of their choice.</summary>
    public static char? ChooseKey(this Screen screen, string question, IReadOnlyList<Choice> choices) =>
        screen.Choose(question, choices) is { } index ? choices[index].Key : null;

    /// <summary>Has the user type a text, and returns it trimmed.</summary>
    /// <param name="hint">Returns the text to show below the field. It is called on every redraw.</param>
    /// <param name="onOtherKey">Receives the key actions that the text field does not handle itself.</param>
    public static string? AskForText(
        this Screen screen,
        string question,
        Func<string> hint,
        string initial = "",
        bool isSecret = false,
        Action<KeyAction>? onOtherKey = null
    )
    {
        var field = new TextField(screen, question, hint) { IsSecret = isSecret, OnOtherKey = onOtherKey };
        return field.Run(initial);
    }

    /// <summary>Runs work in the background and waits for it. The user can cancel it with Esc.</summary>
    /// <exception cref="OperationCanceledException">The user cancelled the work.</exception>
    public static T Await<T>(this Screen screen, string activity, Func<CancellationToken, Task<T>> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(screen.Cancel);
        var task = Task.Run(() => work(stop.Token));

        // The screen sleeps until a key comes or something is posted, so the end of the work must wake it.
        task.ContinueWith(_ => screen.Post(() => { }), TaskScheduler.Default);
        screen.Run(Draw, HandleKey, () => task.IsCompleted);
        return task.GetAwaiter().GetResult();

        Frame Draw() => new([new Line($"… {activity}", Style.Accent)]);

        void HandleKey(Key key)
        {
            if (screen.Keys[key] is KeyAction.Interrupt or KeyAction.Cancel)
            {
                stop.Cancel();
            }
        }
    }
}
