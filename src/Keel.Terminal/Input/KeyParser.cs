using System.Text;

namespace Keel.Terminal.Input;

/// <param name="Name">Such as <c>ctrl+a</c>, <c>shift+enter</c> or <c>up</c>; or <see cref="Typed"/> or <see cref="Pasted"/> for text.</param>
internal sealed record Key(string Name, string Text = "")
{
    public const string Typed = "typed",
        Pasted = "pasted";
}

/// <summary>Turns bytes from the terminal into keys, however they are split between reads.</summary>
internal sealed class KeyParser
{
    // How long the rest of an escape sequence, or more text after a line end, may take. Nobody types that fast.
    private const int SequenceMilliseconds = 25,
        BurstMilliseconds = 150,
        PasteMilliseconds = 3000;
    private const int MaxPasteLength = 2_000_000,
        MaxSequenceLength = 64;
    private const string PasteStart = "\e[200~",
        PasteEnd = "\e[201~";

    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private string _pending = "";
    private StringBuilder? _paste;
    private long _lastInput,
        _now;
    private bool _isBurst,
        _followsReturn;

    public Queue<Key> Ready { get; } = [];

    /// <summary>How soon <see cref="Feed"/> must be called again, even with nothing.</summary>
    public TimeSpan? Patience =>
        _pending is "" && _paste is null ? null : TimeSpan.FromMilliseconds(Math.Max(_lastInput + Limit - _now, 1));

    private int Limit =>
        _paste is not null ? PasteMilliseconds
        : _pending is ['\e', '[', _, ..] ? BurstMilliseconds
        : SequenceMilliseconds;

    public void Drop()
    {
        Ready.Clear();
        _pending = "";
    }

    /// <param name="now">In milliseconds.</param>
    public void Feed(ReadOnlySpan<byte> bytes, long now)
    {
        _now = now;
        if (!bytes.IsEmpty)
        {
            var chars = new char[bytes.Length + 2];
            _isBurst &= now - _lastInput < BurstMilliseconds;
            _followsReturn &= _isBurst || _paste is not null;
            (_pending, _lastInput) = (
                _pending + new string(chars, 0, _decoder.GetChars(bytes, chars, flush: false)),
                now
            );
        }

        var text = _pending.AsSpan();
        var isFinal = now - _lastInput >= Limit;
        while (
            (!text.IsEmpty || _paste is not null)
            && (_paste is null ? Read(text, isFinal) : ReadPaste(text, isFinal)) is > 0 and var used
        )
        {
            text = text[used..];
        }

        _pending = text.ToString();
    }

    private int ReadPaste(ReadOnlySpan<char> text, bool isFinal)
    {
        var end = text.IndexOf(PasteEnd);
        var length =
            end >= 0 ? end
            : isFinal ? text.Length
            : text.LastIndexOf('\e') is >= 0 and var at && PasteEnd.AsSpan().StartsWith(text[at..]) ? at
            : text.Length;
        _paste!.Append(text[..Math.Min(length, MaxPasteLength - _paste.Length)]);
        if (end >= 0 || isFinal)
        {
            var cut =
                _paste.Length == MaxPasteLength ? $"\n[The paste was cut at {MaxPasteLength:N0} characters.]" : "";
            Ready.Enqueue(new Key(Key.Pasted, _paste.Replace("\r\n", "\n").Replace('\r', '\n') + cut));
            _paste = null;
        }

        return end >= 0 ? end + PasteEnd.Length : length;
    }

    /// <returns>The characters used; 0 to wait for more.</returns>
    private int Read(ReadOnlySpan<char> text, bool isFinal)
    {
        var followsReturn = _followsReturn;
        _followsReturn = false;
        switch (text)
        {
            case ['\r' or '\e'] when !isFinal:
                return 0;
            case ['\n', ..] when followsReturn:
                return 1;

            // Without markers, a paste shows only in that text follows a line end at once.
            case ['\r', ..] when _isBurst || text is [_, >= ' ' or '\n' or '\r' or '\t', ..]:
                (_isBurst, _followsReturn) = (true, true);
                return Emit(new Key(Key.Pasted, "\n"), 1);
            case ['\t', ..] when _isBurst:
                return Emit(new Key(Key.Pasted, "\t"), 1);
            case ['\e', '[' or 'O', ..]:
                return ReadSequence(text, isFinal);
            case ['\e', not '\e', ..]:
                return Emit(Named(text[1], modifiers: 2), 2);
            case [< ' ' or '\x7f', ..]:
                return Emit(Named(text[0], modifiers: 0), 1);
            default:
                var length = text.IndexOfAnyInRange('\0', '\x1f') is > 0 and var end ? end : text.Length;
                length = text[..length].IndexOf('\x7f') is > 0 and var erase ? erase : length;
                return Emit(new Key(_isBurst ? Key.Pasted : Key.Typed, text[..length].ToString()), length);
        }
    }

    private int ReadSequence(ReadOnlySpan<char> text, bool isFinal)
    {
        if (text[2..].IndexOfAnyInRange('@', '~') + 2 is var end && end < 2)
        {
            return isFinal || text.Length > MaxSequenceLength ? text.Length : 0;
        }

        if (text.StartsWith(PasteStart))
        {
            _paste = new StringBuilder();
            return PasteStart.Length;
        }

        int[] numbers =
        [
            .. text[2..end]
                .ToString()
                .Split(';')
                .Select(part => int.TryParse(part.Split(':')[0], out var number) ? number : 0),
        ];
        var modifiers = Math.Max(numbers.ElementAtOrDefault(1) - 1, 0) & 7;
        var name = (text[end], numbers[0]) switch
        {
            ('A', _) => "up",
            ('B', _) => "down",
            ('C', _) => "right",
            ('D', _) => "left",
            ('H', _) or ('~', 1 or 7) => "home",
            ('F', _) or ('~', 4 or 8) => "end",
            ('~', 3) => "delete",
            ('Z', _) => "shift+tab",
            _ => null,
        };
        var key = (text[end], numbers) switch
        {
            ('u', [var code, ..]) => Named(code, modifiers),
            ('~', [27, _, var code]) => Named(code, modifiers),
            _ => name is null ? null : new Key(text[end] == 'Z' ? name : Prefix(modifiers) + name),
        };
        return Emit(key, end + 1);
    }

    /// <param name="modifiers">1 for Shift, 2 for Alt, 4 for Ctrl.</param>
    private static Key? Named(int code, int modifiers) =>
        code switch
        {
            '\r' or 57414 => new Key($"{Prefix(modifiers)}enter"),
            '\t' => new Key($"{Prefix(modifiers)}tab"),
            '\e' => new Key($"{Prefix(modifiers)}esc"),
            0x7f or '\b' => new Key($"{Prefix(modifiers)}backspace"),
            >= 0 and < ' ' => Named(char.ToLowerInvariant((char)(code + '@')), modifiers | 4),
            _ when !Rune.IsValid(code) || code is >= 57344 and <= 63743 => null,
            _ when modifiers <= 1 => new Key(Key.Typed, char.ConvertFromUtf32(code)),
            _ => new Key(Prefix(modifiers & 6) + char.ConvertFromUtf32(code).ToLowerInvariant()),
        };

    private static string Prefix(int modifiers) =>
        $"{((modifiers & 4) != 0 ? "ctrl+" : "")}{((modifiers & 2) != 0 ? "alt+" : "")}{((modifiers & 1) != 0 ? "shift+" : "")}";

    private int Emit(Key? key, int used)
    {
        if (key is not null)
        {
            Ready.Enqueue(key);
        }

        return used;
    }
}
