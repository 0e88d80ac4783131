using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal.Dialogs;

/// <param name="Key">A letter that picks it, besides its number.</param>
internal sealed record Choice(string Label, string Detail = "", char? Key = null);

/// <summary>Questions that take over the live region until they are answered. Esc answers null.</summary>
internal static class Prompts
{
    /// <summary>Runs down the left of all that belongs to one question.</summary>
    public static Line Bar => new("│ ", Style.Accent);

    public static IEnumerable<Line> Barred(this Screen screen, string text, Style style = Style.Plain) =>
        text.ReplaceLineEndings("\n")
            .Split('\n')
            .SelectMany(line => new Line(line, style).Wrap(screen.Width, Bar, Bar));

    /// <summary>Only a single typed key picks a choice, so pasted text never does.</summary>
    public static int? Choose(this Screen screen, string question, IReadOnlyList<Choice> choices)
    {
        var (selected, isDone) = ((int?)0, false);
        screen.Run(Draw, Press, () => isDone);
        return selected;

        Frame Draw()
        {
            var room = Math.Max(2, (screen.Height - 4) / 2);
            var rows = choices
                .Index()
                .Skip(Math.Max(0, selected!.Value + 1 - room))
                .Take(room)
                .SelectMany(choice =>
                    new Line(choice.Item.Label, choice.Index == selected ? Style.Bold : Style.Plain)
                        .Add(choice.Item.Detail is "" ? "" : $"  {choice.Item.Detail}", Style.Dim)
                        .Wrap(
                            screen.Width,
                            Bar.Add(
                                $"{(choice.Index == selected ? '▸' : ' ')} {KeyOf(choice.Index)}  ",
                                Style.Accent | Style.Bold
                            ),
                            Bar.Add("     ")
                        )
                        .Take(2)
                );
            return new Frame([.. screen.Barred(question, Style.Bold), .. rows]);
        }

        char KeyOf(int index) => choices[index].Key ?? (index < 9 ? (char)('1' + index) : ' ');

        void Press(Key key)
        {
            var picked = key is { Name: Key.Typed, Text: [not ' ' and var typed] }
                ? Enumerable
                    .Range(0, choices.Count)
                    .FirstOrDefault(
                        index => KeyOf(index) == char.ToLowerInvariant(typed) || (index < 9 && typed == '1' + index),
                        -1
                    )
                : -1;
            (selected, isDone) = screen.Keys[key] switch
            {
                _ when picked >= 0 => (picked, true),
                Command.Up => ((selected + choices.Count - 1) % choices.Count, false),
                Command.Down => ((selected + 1) % choices.Count, false),
                Command.Interrupt or Command.Cancel => (null, true),
                var command => (selected, command == Command.Submit || key.Name == "enter"),
            };
        }
    }

    /// <param name="hint">Shown below. It may change with the keys that <paramref name="onOtherKey"/> gets.</param>
    public static string? Type(
        this Screen screen,
        string question,
        Func<string> hint,
        string initial = "",
        bool isSecret = false,
        Action<Command>? onOtherKey = null
    )
    {
        var (box, isDone, isSent) = (new TextBox(), false, false);
        box.Set(initial);
        screen.Run(Draw, Press, () => isDone);
        return isSent ? box.Text.Trim() : null;

        Frame Draw()
        {
            var (above, field) = (
                screen.Barred(question, Style.Bold).ToList(),
                box.Draw(new Line("› ", Style.Accent | Style.Bold), screen.Width - 2, maxRows: 5, isSecret)
            );
            return new Frame(
                [.. above, .. field.Lines.Select(line => Bar.Add(line)), .. screen.Barred(hint(), Style.Dim)],
                (field.Cursor!.Value.Row + above.Count, field.Cursor.Value.Column + 2)
            );
        }

        void Press(Key key)
        {
            var command = screen.Keys[key];
            isSent = command == Command.Submit || key.Name == "enter";
            isDone = isSent || command is Command.Interrupt or Command.Cancel;
            if (!isDone && !box.Press(key, command, screen.Width - 2))
            {
                onOtherKey?.Invoke(command);
            }
        }
    }

    /// <summary>Waits for work that the user can give up on with Esc.</summary>
    /// <exception cref="OperationCanceledException">They did.</exception>
    public static T Await<T>(this Screen screen, string activity, Func<CancellationToken, Task<T>> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(screen.Cancel);
        var task = Task.Run(() => work(stop.Token));
        task.ContinueWith(_ => screen.Post(() => { }), TaskScheduler.Default);
        screen.Run(
            () => new Frame([new Line($"… {activity}", Style.Accent)]),
            key =>
            {
                if (screen.Keys[key] is Command.Interrupt or Command.Cancel)
                {
                    stop.Cancel();
                }
            },
            () => task.IsCompleted
        );
        return task.GetAwaiter().GetResult();
    }
}
