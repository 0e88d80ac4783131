using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Terminal.Input;

/// <summary>
/// Maps keys to actions. The <c>terminal.keys</c> setting replaces the default keys of each action that it names.
/// </summary>
internal sealed partial class KeyMap
{
    private static readonly (KeyAction Command, string Keys)[] Defaults =
    [
        (KeyAction.Submit, "enter"),
        (KeyAction.Newline, "shift+enter ctrl+j alt+enter ctrl+enter"),
        (KeyAction.Interrupt, "esc"),
        (KeyAction.Cancel, "ctrl+c"),
        (KeyAction.CycleMode, "shift+tab"),
        (KeyAction.Complete, "tab"),
        (KeyAction.Expand, "ctrl+o"),
        (KeyAction.Search, "ctrl+r"),
        (KeyAction.Editor, "ctrl+g"),
        (KeyAction.Suspend, "ctrl+z"),
        (KeyAction.Clear, "ctrl+l"),
        (KeyAction.Up, "up ctrl+p"),
        (KeyAction.Down, "down ctrl+n"),
        (KeyAction.Left, "left ctrl+b"),
        (KeyAction.Right, "right ctrl+f"),
        (KeyAction.WordLeft, "alt+b ctrl+left alt+left"),
        (KeyAction.WordRight, "alt+f ctrl+right alt+right"),
        (KeyAction.LineStart, "ctrl+a home"),
        (KeyAction.LineEnd, "ctrl+e end"),
        (KeyAction.Backspace, "backspace shift+backspace ctrl+h"),
        (KeyAction.Delete, "ctrl+d delete"),
        (KeyAction.KillWordBack, "ctrl+w alt+backspace ctrl+backspace"),
        (KeyAction.KillWord, "alt+d"),
        (KeyAction.KillToStart, "ctrl+u"),
        (KeyAction.KillToEnd, "ctrl+k"),
        (KeyAction.Yank, "ctrl+y"),
        (KeyAction.Transpose, "ctrl+t"),
        (KeyAction.Undo, "ctrl+_ ctrl+-"),
    ];

    private readonly OrderedDictionary<string, KeyAction> _commandsByKey = [];

    /// <param name="userKeys">The setting <c>terminal.keys</c>: for some commands, the user's own keys.</param>
    public KeyMap(DataMap userKeys)
    {
        userKeys.RequireOnlyKeys([.. Defaults.Select(binding => SettingNameOf(binding.Command))]);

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

    public KeyAction this[Key key] => _commandsByKey.GetValueOrDefault(key.Name);

    /// <summary>The name of the first key that is bound to a command, for hints on the screen.</summary>
    public string KeyFor(KeyAction command)
    {
        var binding = _commandsByKey.FirstOrDefault(entry => entry.Value == command);
        return binding.Key ?? "(no key)";
    }

    private void Bind(IEnumerable<string> keyNames, KeyAction command)
    {
        foreach (var keyName in keyNames)
        {
            _commandsByKey[keyName] = command;
        }
    }

    private static string SettingNameOf(KeyAction command) =>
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
