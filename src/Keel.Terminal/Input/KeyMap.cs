using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Terminal.Input;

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

    private readonly OrderedDictionary<string, Command> _commandsByKey = [];

    /// <param name="userKeys">The setting <c>terminal.keys</c>: for some commands, the keys that the user wants.</param>
    public KeyMap(DataMap userKeys)
    {
        userKeys.Allowing([.. Defaults.Select(binding => SettingNameOf(binding.Command))]);

        foreach (var (command, keys) in Defaults)
        {
            if (userKeys[SettingNameOf(command)] is null)
            {
                Bind(keys.Split(' '), command);
            }
        }

        // The user's keys are bound last, so that they win over another command's default.
        foreach (var (command, _) in Defaults)
        {
            if (userKeys[SettingNameOf(command)] is { } keys)
            {
                Bind(keys.AsList().Select(ReadKeyName), command);
            }
        }
    }

    public Command this[Key key] => _commandsByKey.GetValueOrDefault(key.Name);

    /// <summary>The name of the first key that is bound to a command, for hints on the screen.</summary>
    public string For(Command command)
    {
        var binding = _commandsByKey.FirstOrDefault(entry => entry.Value == command);
        return binding.Key ?? "(no key)";
    }

    private void Bind(IEnumerable<string> keyNames, Command command)
    {
        foreach (var keyName in keyNames)
        {
            _commandsByKey[keyName] = command;
        }
    }

    private static string SettingNameOf(Command command) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(command.ToString());

    private static string ReadKeyName(DataNode key)
    {
        var name = key.AsText().ToLowerInvariant();
        if (!KeyName().IsMatch(name))
        {
            throw key.Origin.Error($"'{key.AsText()}' is not a key. Write it like ctrl+s, alt+enter or shift+tab.");
        }

        return name;
    }

    /// <summary>A named key with any modifiers, or a character with Ctrl, Alt or both.</summary>
    [GeneratedRegex(
        @"^(?:(?:ctrl\+)?(?:alt\+)?(?:shift\+)?(?:enter|tab|esc|backspace|delete|up|down|left|right|home|end)"
            + @"|(?:ctrl\+(?:alt\+)?|alt\+).)\z"
    )]
    private static partial Regex KeyName();
}
