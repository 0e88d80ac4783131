using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>
/// The prompt, where the user writes a message. It is a text box with history, search, completion and an outside
/// editor. A key goes first to the search if one is open, then to the suggestions if any are shown, and then to the
/// box.
/// </summary>
internal sealed class Composer
{
    // The most text that is read back from the external editor. This is about the same as the limit on a paste.
    private const int MaxEditedBytes = 2 * ByteSize.MiB;

    // The position in the history while the box holds the user's own unsent text.
    private const int DraftPosition = -1;

    private readonly Screen _screen;
    private readonly PromptHistory _history;
    private readonly Variables _variables;
    private readonly SuggestionMenu _suggestions;

    private HistorySearch? _search;
    private int _historyPosition = DraftPosition;

    /// <summary>What the user had written before they went back through the history.</summary>
    private string _draft = "";

    /// <param name="commands">Lists the slash commands, each with a few words of help.</param>
    public Composer(
        Screen screen,
        PromptHistory history,
        FileMentions files,
        Func<IEnumerable<(string Name, string Help)>> commands,
        Variables variables
    )
    {
        _screen = screen;
        _history = history;
        _variables = variables;
        _suggestions = new SuggestionMenu(Box, files, commands);
    }

    public TextBox Box { get; } = new();

    /// <returns>False if the caller should handle the key, as it must for the key that sends the message.</returns>
    public bool Press(Key key)
    {
        var command = _screen.Keys[key];
        if (_search is not null && PressInSearch(_search, key, command))
        {
            return true;
        }

        if (_suggestions.Press(command))
        {
            return true;
        }

        _suggestions.SelectFirst();
        return PressInBox(key, command);
    }

    /// <summary>Empties the prompt, and returns what it held.</summary>
    public string Take()
    {
        var text = Box.Text;
        Box.Set("");
        _historyPosition = DraftPosition;
        _suggestions.StopHiding();
        return text;
    }

    /// <param name="placeholder">Shown in the box while it is empty.</param>
    /// <param name="footer">Shown below the box, unless suggestions are.</param>
    public Frame Draw(string placeholder, Line footer)
    {
        if (_search is not null)
        {
            return _search.Draw();
        }

        // The box and the suggestions each get at most a third of the screen.
        var maxRows = Math.Max(1, _screen.Height / 3);
        var isShellCommand = Box.Text.StartsWith('!');
        var marker = new Line("› ", Style.Bold | (isShellCommand ? Style.Magenta : Style.Accent));
        var frame = Box.Draw(marker, _screen.Width, maxRows);
        if (Box.Text.Length == 0)
        {
            frame.Lines[0].Add(placeholder, Style.Dim);
        }

        var menu = _suggestions.Draw(maxRows);
        if (menu.Count > 0)
        {
            frame.Lines.AddRange(menu);
        }
        else
        {
            frame.Lines.Add(new Line());
            frame.Lines.Add(footer);
        }

        return frame;
    }

    private bool PressInBox(Key key, KeyAction command)
    {
        switch (command)
        {
            // A backslash before Enter makes a new line, for terminals that cannot report Shift+Enter.
            case KeyAction.Submit when Box.Text.AsSpan(0, Box.Cursor).EndsWith('\\'):
                Box.Replace(Box.Cursor - 1, Box.Cursor, "\n");
                return true;

            case KeyAction.Search:
                _search = new HistorySearch(_history);
                return true;

            case KeyAction.Editor:
                EditInExternalEditor();
                return true;

            // At an empty prompt, Ctrl+D leaves Keel.
            case KeyAction.Delete when Box.Text.Length == 0:
                return false;

            case KeyAction.Up
            or KeyAction.Down:
                var movedWithinBox = Box.Press(key, command, _screen.Width);
                if (!movedWithinBox)
                {
                    MoveThroughHistory(stepsBack: command == KeyAction.Up ? 1 : -1);
                }

                return true;

            default:
                return Box.Press(key, command, _screen.Width);
        }
    }

    /// <returns>False if the key has closed the search, and should have its usual effect too.</returns>
    private bool PressInSearch(HistorySearch search, Key key, KeyAction command)
    {
        if (search.Press(key, command))
        {
            return true;
        }

        _search = null;
        if (command is KeyAction.Interrupt or KeyAction.Cancel)
        {
            return true;
        }

        if (search.FindMatch() is { } match)
        {
            ShowEarlierText(match);
        }

        // Enter puts the match in the box without sending it, so that the user can edit it first.
        return command == KeyAction.Submit;
    }

    private void MoveThroughHistory(int stepsBack)
    {
        if (_historyPosition == DraftPosition)
        {
            _draft = Box.Text;
        }

        _historyPosition = Math.Clamp(_historyPosition + stepsBack, DraftPosition, _history.Entries.Count - 1);
        ShowEarlierText(_historyPosition == DraftPosition ? _draft : _history.Entries[_historyPosition]);
    }

    /// <summary>
    /// Puts text from the history into the box. Suggestions are hidden, because they would capture the arrow keys that
    /// move through the history.
    /// </summary>
    private void ShowEarlierText(string text)
    {
        Box.Set(text);
        _suggestions.HideUntilTextChanges();
    }

    private void EditInExternalEditor()
    {
        var editor = Tty.EditorOf(_variables);
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("keel-");
            var file = Path.Join(folder.FullName, "prompt.md");
            File.WriteAllBytes(file, Encoding.UTF8.GetBytes(Box.Text));
            _screen.LendTerminal(() => RunEditor(editor, file));

            var edited = TextFile.Read(file, MaxEditedBytes).Text;
            Box.Set(edited.ReplaceLineEndings("\n").TrimEnd('\n'));
        }
        catch (Exception error) when (error.IsFileError())
        {
            _screen.Warn($"Your text is unchanged: {error.Message}");
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static void RunEditor(string editor, string file)
    {
        var exitCode = Tty.RunInForeground(editor, file);
        if (exitCode != 0)
        {
            throw new IOException($"'{editor}' ended with code {exitCode}. Set EDITOR to one that works.");
        }
    }
}
