using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>The prompt: a text box with history, search, completion and the user's own editor.</summary>
internal sealed class Composer(
    Screen screen,
    PromptHistory history,
    FileMentions files,
    Func<IEnumerable<(string Name, string Help)>> commands,
    Variables variables
)
{
    private const int MaxSuggestions = 8;

    private (string Query, int Skip)? _search;
    private string _draft = "";
    private string? _dismissed;
    private int _recalled = -1,
        _selected;

    public TextBox Box { get; } = new();

    private string? Found =>
        _search is var (query, skip)
            ? history
                .Entries.Where(entry => entry.Contains(query, StringComparison.OrdinalIgnoreCase))
                .Take(skip + 1)
                .LastOrDefault()
            : null;

    private int WordStart => Box.Text.AsSpan(0, Box.Cursor).LastIndexOfAny(" \n\t") + 1;

    /// <returns>False for a key that is left to the caller, which includes sending.</returns>
    public bool Press(Key key)
    {
        var command = screen.Keys[key];
        if (
            (_search is not null && Search(key, command))
            || (Suggestions() is { Count: > 0 } suggestions && Complete(suggestions, command))
        )
        {
            return true;
        }

        _selected = 0;
        switch (command)
        {
            case Command.Submit when Box.Text.AsSpan(0, Box.Cursor).EndsWith('\\'):
                Box.Replace(Box.Cursor - 1, Box.Cursor, "\n");
                return true;
            case Command.Search:
                _search = ("", 0);
                return true;
            case Command.Editor:
                OpenEditor();
                return true;
            case Command.Delete when Box.Text is "":
                return false;
            default:
                return Box.Press(key, command, screen.Width)
                    || (command is Command.Up or Command.Down && Recall(command == Command.Up ? 1 : -1));
        }
    }

    public string Take()
    {
        var text = Box.Text;
        Box.Set("");
        (_recalled, _dismissed) = (-1, null);
        return text;
    }

    /// <param name="footer">Shown below, unless suggestions are.</param>
    public Frame Draw(string placeholder, Line footer)
    {
        if (_search is var (query, _))
        {
            var prompt = new Line("search: ", Style.Accent).Add(query);
            return new Frame(
                [prompt, Found is { } found ? new Line($"  {found}") : new Line("  No match", Style.Dim)],
                (0, prompt.Width)
            );
        }

        var frame = Box.Draw(
            new Line("› ", Style.Bold | (Box.Text.StartsWith('!') ? Style.Magenta : Style.Accent)),
            screen.Width,
            maxRows: Math.Max(1, screen.Height / 3)
        );
        frame.Lines[0].Add(Box.Text is "" ? placeholder : "", Style.Dim);
        var suggestions = Suggestions();
        var (shown, column) = (
            Math.Clamp(screen.Height / 3, 1, MaxSuggestions),
            suggestions.Select(item => item.Text.Length).DefaultIfEmpty().Max()
        );
        frame.Lines.AddRange(
            suggestions.Count == 0
                ? [new Line(), footer]
                : suggestions
                    .Index()
                    .Skip(Math.Max(0, _selected + 1 - shown))
                    .Take(shown)
                    .Select(item =>
                        item.Index == _selected
                            ? new Line($"▸ {item.Item.Text.PadRight(column)}", Style.Accent | Style.Bold).Add(
                                $"  {item.Item.Help}"
                            )
                            : new Line($"  {item.Item.Text.PadRight(column)}").Add($"  {item.Item.Help}", Style.Dim)
                    )
        );
        return frame;
    }

    private List<(string Text, string Help)> Suggestions() =>
        Box.Text == _dismissed || Box.Cursor - WordStart > 200
            ? []
            : Box.Text[WordStart..Box.Cursor] switch
            {
                ['/', ..] word when word == Box.Text =>
                [
                    .. commands()
                        .Where(command => command.Name.StartsWith(word))
                        .OrderBy(command => command.Name != word),
                ],
                ['@', .. var query] => files
                    .Complete(query, MaxSuggestions)
                    .ConvertAll(file => (file.Contains(' ') ? $"@\"{file}\"" : $"@{file}", "")),
                _ => [],
            };

    private bool Complete(List<(string Text, string Help)> suggestions, Command command)
    {
        var chosen = suggestions[Math.Min(_selected, suggestions.Count - 1)].Text;
        switch (command)
        {
            case Command.Up or Command.Down:
                _selected = (_selected + suggestions.Count + (command == Command.Up ? -1 : 1)) % suggestions.Count;
                return true;
            case Command.Interrupt:
                _dismissed = Box.Text;
                return true;
            case Command.Complete or Command.Submit:
                var isSent =
                    command == Command.Submit && (chosen.StartsWith('/') || chosen == Box.Text[WordStart..Box.Cursor]);
                Box.Replace(WordStart, Box.Cursor, isSent ? chosen : $"{chosen} ");
                _selected = 0;
                return !isSent;
            default:
                return false;
        }
    }

    private bool Search(Key key, Command command)
    {
        var ((query, skip), found) = (_search!.Value, Found);
        _search = command switch
        {
            Command.None => (query + key.Text, 0),
            Command.Backspace => (SafeText.Slice(query, 0, Math.Max(query.Length - 1, 0)).ToString(), 0),
            Command.Search => (query, skip + 1),
            _ => null,
        };
        if (_search is null && found is not null && command is not (Command.Interrupt or Command.Cancel))
        {
            Box.Set(_dismissed = found);
        }

        return _search is not null || command is Command.Submit or Command.Interrupt or Command.Cancel;
    }

    private bool Recall(int by)
    {
        _draft = _recalled < 0 ? Box.Text : _draft;
        _recalled = Math.Clamp(_recalled + by, -1, history.Entries.Count - 1);
        Box.Set(_dismissed = _recalled < 0 ? _draft : history.Entries[_recalled]);
        return true;
    }

    private void OpenEditor()
    {
        var (editor, folder) = (Tty.EditorOf(variables), (DirectoryInfo?)null);
        try
        {
            folder = Directory.CreateTempSubdirectory("keel-");
            var (file, code) = (Path.Join(folder.FullName, "prompt.md"), 0);
            File.WriteAllBytes(file, System.Text.Encoding.UTF8.GetBytes(Box.Text));
            screen.Lend(() => code = Tty.RunInForeground(editor, file));
            Box.Set(
                code == 0
                    ? TextFile.Read(file, 2 * ByteSize.MiB).Text.ReplaceLineEndings("\n").TrimEnd('\n')
                    : throw new IOException($"'{editor}' ended with code {code}. Set EDITOR to one that works.")
            );
        }
        catch (Exception error) when (error.IsFileError())
        {
            screen.Warn($"Your text is unchanged: {error.Message}");
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }
}
