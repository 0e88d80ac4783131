using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>
/// The list under the prompt that completes a <c>/command</c> or an <c>@file</c>. The suggestions are not stored. They
/// are worked out from the word before the cursor whenever they are needed.
/// </summary>
/// <param name="commands">Lists the slash commands, each with a few words of help.</param>
internal sealed class SuggestionMenu(
    TextBox box,
    FileMentions files,
    Func<IEnumerable<(string Name, string Help)>> commands
)
{
    private const int MaxSuggestions = 8;

    // A longer word was pasted, and is not a name that someone is typing.
    private const int MaxWordLength = 200;

    /// <summary>While the box holds exactly this text, nothing is suggested.</summary>
    private string? _hiddenForText;

    private int _selectedIndex;

    private int WordStart => box.Text.AsSpan(0, box.Cursor).LastIndexOfAny(" \n\t") + 1;

    private string WordBeforeCursor => box.Text[WordStart..box.Cursor];

    public void HideUntilTextChanges()
    {
        _hiddenForText = box.Text;
    }

    public void StopHiding()
    {
        _hiddenForText = null;
    }

    public void SelectFirst()
    {
        _selectedIndex = 0;
    }

    /// <returns>False if the caller should also handle the key as usual.</returns>
    public bool Press(KeyAction command)
    {
        var suggestions = FindSuggestions();
        if (suggestions.Count == 0)
        {
            return false;
        }

        switch (command)
        {
            case KeyAction.Up:
                _selectedIndex = (_selectedIndex + suggestions.Count - 1) % suggestions.Count;
                return true;

            case KeyAction.Down:
                _selectedIndex = (_selectedIndex + 1) % suggestions.Count;
                return true;

            case KeyAction.Interrupt:
                HideUntilTextChanges();
                return true;

            case KeyAction.Complete
            or KeyAction.Submit:
                var selected = suggestions[Math.Min(_selectedIndex, suggestions.Count - 1)];
                return Accept(selected.Text, isEnter: command == KeyAction.Submit);

            default:
                return false;
        }
    }

    /// <returns>The rows of the menu, scrolled so that the selection is among them. None if there is no menu.</returns>
    public List<Line> Draw(int maxRows)
    {
        var suggestions = FindSuggestions();
        var rowCount = Math.Min(maxRows, MaxSuggestions);
        var firstShown = Math.Max(0, _selectedIndex + 1 - rowCount);
        var columnWidth = suggestions.Select(suggestion => suggestion.Text.Length).DefaultIfEmpty().Max();

        List<Line> rows = [];
        foreach (var (index, suggestion) in suggestions.Index().Skip(firstShown).Take(rowCount))
        {
            var text = suggestion.Text.PadRight(columnWidth);
            var help = $"  {suggestion.Help}";
            var row =
                index == _selectedIndex
                    ? new Line($"▸ {text}", Style.Accent | Style.Bold).Add(help)
                    : new Line($"  {text}").Add(help, Style.Dim);
            rows.Add(row);
        }

        return rows;
    }

    /// <returns>False if the message is now complete, so that the caller handles Enter and sends it.</returns>
    private bool Accept(string completion, bool isEnter)
    {
        var isCommand = completion.StartsWith('/');
        var wasAlreadyTyped = completion == WordBeforeCursor;
        var sends = isEnter && (isCommand || wasAlreadyTyped);

        box.Replace(WordStart, box.Cursor, sends ? completion : $"{completion} ");
        SelectFirst();
        return !sends;
    }

    private List<Suggestion> FindSuggestions()
    {
        if (box.Text == _hiddenForText || box.Cursor - WordStart > MaxWordLength)
        {
            return [];
        }

        var word = WordBeforeCursor;
        if (word.StartsWith('/') && word == box.Text)
        {
            return SuggestCommands(word);
        }

        if (word.StartsWith('@'))
        {
            return files.Complete(word[1..], MaxSuggestions).ConvertAll(SuggestFile);
        }

        return [];
    }

    /// <summary>An exact match comes first, so that Enter runs <c>/mode</c> and not <c>/model</c>.</summary>
    private List<Suggestion> SuggestCommands(string typed)
    {
        var matches = commands().Where(command => command.Name.StartsWith(typed));
        var exactMatchFirst = matches.OrderByDescending(command => command.Name == typed);
        return exactMatchFirst.Select(command => new Suggestion(command.Name, command.Help)).ToList();
    }

    private static Suggestion SuggestFile(string path)
    {
        var mention = path.Contains(' ') ? $"@\"{path}\"" : $"@{path}";
        return new Suggestion(mention, Help: "");
    }

    private sealed record Suggestion(string Text, string Help);
}
