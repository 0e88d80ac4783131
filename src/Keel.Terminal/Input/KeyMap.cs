using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Terminal.Input;

internal enum Command
{
    None,
    Submit,
    Newline,
    Interrupt,
    Cancel,
    CycleMode,
    Complete,
    Expand,
    Search,
    Editor,
    Suspend,
    Clear,
    Up,
    Down,
    Left,
    Right,
    WordLeft,
    WordRight,
    LineStart,
    LineEnd,
    Backspace,
    Delete,
    KillWordBack,
    KillWord,
    KillToStart,
    KillToEnd,
    Yank,
    Transpose,
    Undo,
}

/// <summary>Which key does what. The setting <c>terminal.keys</c> replaces the keys of a command.</summary>
internal sealed partial class KeyMap
{
    private static readonly (Command Command, string Keys)[] Defaults =
    [
        (Command.Submit, "enter"),
        (Command.Newline, "shift+enter ctrl+j alt+enter ctrl+enter"),
        (Command.Interrupt, "esc"),
        (Command.Cancel, "ctrl+c"),
        (Command.CycleMode, "shift+tab"),
        (Command.Complete, "tab"),
        (Command.Expand, "ctrl+o"),
        (Command.Search, "ctrl+r"),
        (Command.Editor, "ctrl+g"),
        (Command.Suspend, "ctrl+z"),
        (Command.Clear, "ctrl+l"),
        (Command.Up, "up ctrl+p"),
        (Command.Down, "down ctrl+n"),
        (Command.Left, "left ctrl+b"),
        (Command.Right, "right ctrl+f"),
        (Command.WordLeft, "alt+b ctrl+left alt+left"),
        (Command.WordRight, "alt+f ctrl+right alt+right"),
        (Command.LineStart, "ctrl+a home"),
        (Command.LineEnd, "ctrl+e end"),
        (Command.Backspace, "backspace shift+backspace ctrl+h"),
        (Command.Delete, "ctrl+d delete"),
        (Command.KillWordBack, "ctrl+w alt+backspace ctrl+backspace"),
        (Command.KillWord, "alt+d"),
        (Command.KillToStart, "ctrl+u"),
        (Command.KillToEnd, "ctrl+k"),
        (Command.Yank, "ctrl+y"),
        (Command.Transpose, "ctrl+t"),
        (Command.Undo, "ctrl+_ ctrl+-"),
    ];

    private readonly OrderedDictionary<string, Command> _commands = [];

    public KeyMap(DataMap own)
    {
        own.Allowing([.. Defaults.Select(item => NameOf(item.Command))]);
        foreach (var (command, keys) in Defaults.OrderBy(item => own[NameOf(item.Command)] is not null))
        {
            foreach (var key in own[NameOf(command)]?.AsList().Select(Checked) ?? keys.Split(' '))
            {
                _commands[key] = command;
            }
        }
    }

    public Command this[Key key] => _commands.GetValueOrDefault(key.Name);

    /// <summary>The first key of a command, for hints.</summary>
    public string For(Command command) => _commands.FirstOrDefault(item => item.Value == command).Key ?? "(no key)";

    private static string NameOf(Command command) => JsonNamingPolicy.SnakeCaseLower.ConvertName(command.ToString());

    private static string Checked(DataNode key) =>
        key.AsText().ToLowerInvariant() is var name && Chord().IsMatch(name)
            ? name
            : throw key.Origin.Error($"'{key.AsText()}' is not a key. Write it like ctrl+s, alt+enter or shift+tab.");

    [GeneratedRegex(
        @"^(?:(?:ctrl\+)?(?:alt\+)?(?:shift\+)?(?:enter|tab|esc|backspace|delete|up|down|left|right|home|end)|(?:ctrl\+(?:alt\+)?|alt\+).)\z"
    )]
    private static partial Regex Chord();
}
