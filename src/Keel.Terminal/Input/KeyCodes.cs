using System.Text;

namespace Keel.Terminal.Input;

/// <summary>The modifier keys, with the bits that terminals give them in escape sequences.</summary>
[Flags]
internal enum Modifiers
{
    None = 0,
    Shift = 1,
    Alt = 2,
    Ctrl = 4,
}

/// <summary>Says which key a control character or an escape sequence stands for.</summary>
internal static class KeyCodes
{
    public const char Delete = '\x7f';

    // Kitty reports keys that type nothing as code points in Unicode's private use area.
    private const int FirstPrivateCode = 0xE000;
    private const int LastPrivateCode = 0xF8FF;
    private const int KittyKeypadEnter = 57414;

    // Xterm reports a modified key as "ESC [ 27 ; modifiers ; code ~".
    private const int XtermModifiedKey = 27;

    /// <param name="parameters">The text between <c>ESC [</c> and the final character, such as <c>1;5</c>.</param>
    /// <returns>Null for a sequence that is no key, such as a terminal's reply to a query.</returns>
    public static Key? FromSequence(string parameters, char final)
    {
        var numbers = parameters.Split(';').Select(ParseParameter).ToArray();

        // The second number is the modifiers' bits plus one. The higher bits are keys such as Caps Lock.
        var modifierBits = Math.Max(numbers.ElementAtOrDefault(1) - 1, 0);
        var modifiers = (Modifiers)modifierBits & (Modifiers.Shift | Modifiers.Alt | Modifiers.Ctrl);

        // Kitty reports a key as "ESC [ code ; modifiers u".
        if (final == 'u')
        {
            return FromCodePoint(numbers[0], modifiers);
        }

        if (final == '~' && numbers is [XtermModifiedKey, _, var code])
        {
            return FromCodePoint(code, modifiers);
        }

        if (final == 'Z')
        {
            return new Key("shift+tab");
        }

        var name = final == '~' ? NameNumberedKey(numbers[0]) : NameCursorKey(final);
        return name is null ? null : WithModifiers(name, modifiers);
    }

    /// <returns>Null for a key that Keel has no use for, such as a function key.</returns>
    public static Key? FromCodePoint(int code, Modifiers modifiers)
    {
        if (NameSpecialKey(code) is { } name)
        {
            return WithModifiers(name, modifiers);
        }

        // Ctrl plus a key sends that key's ASCII code minus 64. For example, Ctrl+A sends 1, and 'A' is 65.
        if (code is >= 0 and < ' ')
        {
            var letter = char.ToLowerInvariant((char)(code + '@'));
            return FromCodePoint(letter, modifiers | Modifiers.Ctrl);
        }

        if (!Rune.IsValid(code) || code is >= FirstPrivateCode and <= LastPrivateCode)
        {
            return null;
        }

        var character = char.ConvertFromUtf32(code);
        if (modifiers is Modifiers.None or Modifiers.Shift)
        {
            return new Key(Key.Typed, character);
        }

        return WithModifiers(character.ToLowerInvariant(), modifiers & ~Modifiers.Shift);
    }

    /// <summary>Parses a parameter's number, ignoring any sub-parameters after a colon.</summary>
    private static int ParseParameter(string parameter) =>
        int.TryParse(parameter.Split(':')[0], out var number) ? number : 0;

    private static string? NameSpecialKey(int code) =>
        code switch
        {
            '\r' or KittyKeypadEnter => "enter",
            '\t' => "tab",
            '\e' => "esc",
            Delete or '\b' => "backspace",
            _ => null,
        };

    private static string? NameCursorKey(char final) =>
        final switch
        {
            'A' => "up",
            'B' => "down",
            'C' => "right",
            'D' => "left",
            'H' => "home",
            'F' => "end",
            _ => null,
        };

    private static string? NameNumberedKey(int number) =>
        number switch
        {
            1 or 7 => "home",
            4 or 8 => "end",
            3 => "delete",
            _ => null,
        };

    private static Key WithModifiers(string name, Modifiers modifiers)
    {
        var ctrl = modifiers.HasFlag(Modifiers.Ctrl) ? "ctrl+" : "";
        var alt = modifiers.HasFlag(Modifiers.Alt) ? "alt+" : "";
        var shift = modifiers.HasFlag(Modifiers.Shift) ? "shift+" : "";
        return new Key($"{ctrl}{alt}{shift}{name}");
    }
}
