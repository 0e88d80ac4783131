using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal.Dialogs;

/// <summary>A question that the user answers by typing, with a hint below the field.</summary>
internal sealed class TextField(Screen screen, string question, Func<string> hint)
{
    // A longer text scrolls, so that the question stays in sight.
    private const int MaxRows = 5;

    private readonly TextBox _box = new();
    private bool _isSubmitted;
    private bool _isCancelled;

    /// <summary>Whether what is typed is masked.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Receives the key actions that the text field does not handle itself.</summary>
    public Action<KeyAction>? OnOtherKey { get; init; }

    private int Width => screen.Width - Prompts.BarWidth;

    /// <returns>The text, trimmed, or null if the user presses Esc.</returns>
    public string? Run(string initial)
    {
        _box.Set(initial);
        screen.Run(Draw, HandleKey, () => _isSubmitted || _isCancelled);
        return _isSubmitted ? _box.Text.Trim() : null;
    }

    private Frame Draw()
    {
        var above = screen.WrapWithBar(question, Style.Bold).ToList();
        var field = _box.Draw(new Line("› ", Style.Accent | Style.Bold), Width, MaxRows, IsSecret);
        var fieldLines = field.Lines.Select(line => Prompts.Bar.Add(line));
        var below = screen.WrapWithBar(hint(), Style.Dim);
        var cursor = field.Cursor!.Value;
        return new Frame(
            [.. above, .. fieldLines, .. below],
            (cursor.Row + above.Count, cursor.Column + Prompts.BarWidth)
        );
    }

    private void HandleKey(Key key)
    {
        var command = screen.Keys[key];
        if (command == KeyAction.Submit || key.Name == "enter")
        {
            _isSubmitted = true;
        }
        else if (command is KeyAction.Interrupt or KeyAction.Cancel)
        {
            _isCancelled = true;
        }
        else if (!_box.Press(key, command, Width))
        {
            OnOtherKey?.Invoke(command);
        }
    }
}
