using Keel.Terminal.Drawing;
using Keel.Terminal.Input;

namespace Keel.Terminal.Dialogs;

/// <summary>One entry of a <see cref="ChoiceList"/>.</summary>
/// <param name="Detail">Shown dimmed after the label.</param>
/// <param name="Key">A shortcut letter that picks this choice. The choice's number works too.</param>
internal sealed record Choice(string Label, string Detail = "", char? Key = null);

/// <summary>
/// A question with a list of choices, of which the user picks one with the arrows and Enter, or with its key. Only a
/// single typed key picks a choice, so pasted text never does.
/// </summary>
internal sealed class ChoiceList(Screen screen, string question, IReadOnlyList<Choice> choices)
{
    // The digits 1 to 9 pick the first choices.
    private const int NumberedChoices = 9;

    // The list scrolls so that it fits the screen along with the question, even if every choice wraps.
    private const int MaxRowsPerChoice = 2;
    private const int RowsForQuestion = 4;
    private const int MinVisibleChoices = 2;

    private int _selected;
    private bool _isPicked;
    private bool _isCancelled;

    /// <returns>The index of the choice, or null if the user presses Esc.</returns>
    public int? Run()
    {
        screen.Run(Draw, HandleKey, () => _isPicked || _isCancelled);
        return _isPicked ? _selected : null;
    }

    private static char? DigitOf(int index) => index < NumberedChoices ? (char)('1' + index) : null;

    private Frame Draw()
    {
        var maxVisible = Math.Max(MinVisibleChoices, (screen.Height - RowsForQuestion) / MaxRowsPerChoice);
        var first = Math.Max(0, _selected + 1 - maxVisible);
        var end = Math.Min(choices.Count, first + maxVisible);

        List<Line> lines = [.. screen.WrapWithBar(question, Style.Bold)];
        for (var index = first; index < end; index++)
        {
            lines.AddRange(DrawChoice(index));
        }

        return new Frame(lines);
    }

    private IEnumerable<Line> DrawChoice(int index)
    {
        var choice = choices[index];
        var isSelected = index == _selected;
        var detail = choice.Detail is "" ? "" : $"  {choice.Detail}";
        var text = new Line(choice.Label, isSelected ? Style.Bold : Style.Plain).Add(detail, Style.Dim);

        var pointer = isSelected ? '▸' : ' ';
        var key = choice.Key ?? DigitOf(index) ?? ' ';
        var firstPrefix = Prompts.Bar.Add($"{pointer} {key}  ", Style.Accent | Style.Bold);
        return text.Wrap(screen.Width, firstPrefix, Prompts.Bar.Add("     ")).Take(MaxRowsPerChoice);
    }

    private void HandleKey(Key key)
    {
        if (FindChoiceFor(key) is { } index)
        {
            _selected = index;
            _isPicked = true;
            return;
        }

        var command = screen.Keys[key];
        switch (command)
        {
            case KeyAction.Up:
                _selected = (_selected + choices.Count - 1) % choices.Count;
                break;
            case KeyAction.Down:
                _selected = (_selected + 1) % choices.Count;
                break;
            case KeyAction.Interrupt or KeyAction.Cancel:
                _isCancelled = true;
                break;
            default:
                _isPicked = command == KeyAction.Submit || key.Name == "enter";
                break;
        }
    }

    private int? FindChoiceFor(Key key)
    {
        if (key is not { Name: Key.Typed, Text.Length: 1 })
        {
            return null;
        }

        var typed = key.Text[0];
        for (var index = 0; index < choices.Count; index++)
        {
            if (choices[index].Key == char.ToLowerInvariant(typed) || DigitOf(index) == typed)
            {
                return index;
            }
        }

        return null;
    }
}
