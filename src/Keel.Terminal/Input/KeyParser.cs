using System.Text;

namespace Keel.Terminal.Input;

/// <summary>
/// Turns bytes from the terminal into keys, however they are split between reads.
/// <para>
/// Some input can be understood only by waiting. An escape character may be the Esc key, or the start of a sequence. A
/// carriage return may be the Enter key, or a line break in a paste. The parser keeps such input pending until more
/// arrives or a short time has passed.
/// </para>
/// <para>
/// Most terminals put markers around a paste (bracketed paste). Without markers, the only sign of a paste is that text
/// follows a line break faster than anyone can type. The parser then treats all input as pasted until the input pauses,
/// so that a pasted line break does not submit the prompt.
/// </para>
/// </summary>
internal sealed class KeyParser
{
    // How long to wait after a lone escape or carriage return. Nobody presses two keys this quickly.
    private const int NextCharacterMilliseconds = 25;

    // How long to wait for the rest of a sequence that has surely begun, or for more of an unmarked paste.
    private const int BurstMilliseconds = 150;

    // How long to wait for a paste's end marker. A large paste over a slow connection comes with pauses.
    private const int PasteMilliseconds = 3000;

    private const int MaxPasteLength = 2_000_000;

    // No key's sequence is this long, so anything longer is discarded.
    private const int MaxSequenceLength = 64;

    // A sequence starts with two characters: the escape, and "[" or "O".
    private const int IntroducerLength = 2;

    private const string PasteStart = "\e[200~";
    private const string PasteEnd = "\e[201~";

    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private string _pending = "";

    /// <summary>The text so far, between a paste's start marker and its end marker. Null outside of one.</summary>
    private StringBuilder? _markedPaste;

    private bool _isInUnmarkedPaste;

    /// <summary>The last character was a pasted carriage return, so a line feed now is the same line break.</summary>
    private bool _followsPastedReturn;

    private long _lastInputTime;
    private long _lastFeedTime;

    /// <summary>The keys that have been recognised, for the caller to take.</summary>
    public Queue<Key> Ready { get; } = [];

    /// <summary>
    /// If input is pending, how soon <see cref="Feed"/> must be called again, even with no bytes. Otherwise null.
    /// </summary>
    public TimeSpan? TimeUntilFlush
    {
        get
        {
            if (_pending.Length == 0 && _markedPaste is null)
            {
                return null;
            }

            var remaining = _lastInputTime + WaitMilliseconds - _lastFeedTime;
            return TimeSpan.FromMilliseconds(Math.Max(remaining, 1));
        }
    }

    /// <summary>How long the pending input waits for more.</summary>
    private int WaitMilliseconds
    {
        get
        {
            if (_markedPaste is not null)
            {
                return PasteMilliseconds;
            }

            var isInsideSequence =
                _pending.Length > IntroducerLength && _pending.StartsWith("\e[", StringComparison.Ordinal);
            return isInsideSequence ? BurstMilliseconds : NextCharacterMilliseconds;
        }
    }

    /// <summary>Discards the keys and the pending input.</summary>
    public void Drop()
    {
        Ready.Clear();
        _pending = "";
    }

    /// <param name="bytes">What was read, which may be nothing.</param>
    /// <param name="now">The time in milliseconds.</param>
    public void Feed(ReadOnlySpan<byte> bytes, long now)
    {
        _lastFeedTime = now;
        if (!bytes.IsEmpty)
        {
            AddInput(bytes, now);
        }

        var hasTimedOut = now - _lastInputTime >= WaitMilliseconds;
        var text = _pending.AsSpan();
        while (!text.IsEmpty || _markedPaste is not null)
        {
            var used = _markedPaste is null ? ReadKey(text, hasTimedOut) : ReadPaste(_markedPaste, text, hasTimedOut);
            if (used == 0)
            {
                break;
            }

            text = text[used..];
        }

        _pending = text.ToString();
    }

    private void AddInput(ReadOnlySpan<byte> bytes, long now)
    {
        if (now - _lastInputTime >= BurstMilliseconds)
        {
            _isInUnmarkedPaste = false;
        }

        if (!_isInUnmarkedPaste && _markedPaste is null)
        {
            _followsPastedReturn = false;
        }

        // The decoder may have kept part of a UTF-8 sequence from the last read, which can add up to two chars.
        var characters = new char[bytes.Length + 2];
        var count = _decoder.GetChars(bytes, characters, flush: false);
        _pending += new string(characters, 0, count);
        _lastInputTime = now;
    }

    /// <returns>The number of characters used. Zero means that more are needed.</returns>
    private int ReadPaste(StringBuilder paste, ReadOnlySpan<char> text, bool hasTimedOut)
    {
        var end = text.IndexOf(PasteEnd);
        if (end >= 0)
        {
            AppendWithinLimit(paste, text[..end]);
            FinishPaste(paste);
            return end + PasteEnd.Length;
        }

        if (hasTimedOut)
        {
            AppendWithinLimit(paste, text);
            FinishPaste(paste);
            return text.Length;
        }

        // The text may stop in the middle of the end marker. That part stays pending.
        var lastEscape = text.LastIndexOf('\e');
        var stopsInsideMarker = lastEscape >= 0 && PasteEnd.AsSpan().StartsWith(text[lastEscape..]);
        var length = stopsInsideMarker ? lastEscape : text.Length;
        AppendWithinLimit(paste, text[..length]);
        return length;
    }

    private static void AppendWithinLimit(StringBuilder paste, ReadOnlySpan<char> text)
    {
        var room = MaxPasteLength - paste.Length;
        paste.Append(text[..Math.Min(text.Length, room)]);
    }

    private void FinishPaste(StringBuilder paste)
    {
        var wasCut = paste.Length == MaxPasteLength;
        paste.Replace("\r\n", "\n").Replace('\r', '\n');
        if (wasCut)
        {
            paste.Append($"\n[The paste was cut at {MaxPasteLength:N0} characters.]");
        }

        Ready.Enqueue(new Key(Key.Pasted, paste.ToString()));
        _markedPaste = null;
    }

    /// <returns>The number of characters used. Zero means that more are needed.</returns>
    private int ReadKey(ReadOnlySpan<char> text, bool hasTimedOut)
    {
        var followsPastedReturn = _followsPastedReturn;
        _followsPastedReturn = false;

        var first = text[0];
        var isAmbiguous = text.Length == 1 && first is '\r' or '\e';
        if (isAmbiguous && !hasTimedOut)
        {
            return 0;
        }

        if (first == '\n' && followsPastedReturn)
        {
            return 1;
        }

        if (first == '\r' && (_isInUnmarkedPaste || StartsWithText(text[1..])))
        {
            _isInUnmarkedPaste = true;
            _followsPastedReturn = true;
            Emit(new Key(Key.Pasted, "\n"));
            return 1;
        }

        if (first == '\t' && _isInUnmarkedPaste)
        {
            Emit(new Key(Key.Pasted, "\t"));
            return 1;
        }

        if (first == '\e' && text.Length > 1 && text[1] != '\e')
        {
            return ReadAfterEscape(text, hasTimedOut);
        }

        if (IsControlKey(first))
        {
            Emit(KeyCodes.FromCodePoint(first, Modifiers.None));
            return 1;
        }

        return ReadText(text);
    }

    private int ReadText(ReadOnlySpan<char> text)
    {
        var length = 1;
        while (length < text.Length && !IsControlKey(text[length]))
        {
            length++;
        }

        Emit(new Key(_isInUnmarkedPaste ? Key.Pasted : Key.Typed, text[..length].ToString()));
        return length;
    }

    private int ReadAfterEscape(ReadOnlySpan<char> text, bool hasTimedOut)
    {
        if (text[1] is '[' or 'O')
        {
            return ReadSequence(text, hasTimedOut);
        }

        // A terminal sends Alt with a key as an escape followed by that key.
        Emit(KeyCodes.FromCodePoint(text[1], Modifiers.Alt));
        return 2;
    }

    /// <summary>
    /// Reads an escape sequence, which consists of <c>ESC [</c> or <c>ESC O</c>, optional parameters, and one final
    /// character in the range "@" to "~".
    /// </summary>
    private int ReadSequence(ReadOnlySpan<char> text, bool hasTimedOut)
    {
        var body = text[IntroducerLength..];
        var finalIndex = body.IndexOfAnyInRange('@', '~');
        if (finalIndex < 0)
        {
            var willNeverEnd = hasTimedOut || text.Length > MaxSequenceLength;
            return willNeverEnd ? text.Length : 0;
        }

        if (text.StartsWith(PasteStart))
        {
            _markedPaste = new StringBuilder();
            return PasteStart.Length;
        }

        Emit(KeyCodes.FromSequence(body[..finalIndex].ToString(), body[finalIndex]));
        return IntroducerLength + finalIndex + 1;
    }

    private static bool IsControlKey(char character) => character is < ' ' or KeyCodes.Delete;

    private static bool StartsWithText(ReadOnlySpan<char> text) =>
        !text.IsEmpty && text[0] is >= ' ' or '\n' or '\r' or '\t';

    private void Emit(Key? key)
    {
        if (key is not null)
        {
            Ready.Enqueue(key);
        }
    }
}
