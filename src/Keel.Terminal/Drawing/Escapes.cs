using System.Text;

namespace Keel.Terminal.Drawing;

/// <summary>The escape sequences that Keel sends to the terminal.</summary>
internal static class Escapes
{
    public const string ShowCursor = "\e[?25h";
    public const string HideCursor = "\e[?25l";
    public const string CursorToTopLeft = "\e[H";
    public const string CursorRightOne = "\e[C";

    public const string EraseLine = "\e[2K";
    public const string EraseToEndOfScreen = "\e[J";
    public const string ResetStyle = "\e[0m";

    public const string WrapLongLines = "\e[?7h";
    public const string CutLongLines = "\e[?7l";

    // The terminal shows everything between these two at once, so a repaint does not flicker.
    public const string BeginSynchronisedUpdate = "\e[?2026h";
    public const string EndSynchronisedUpdate = "\e[?2026l";

    // With this on, the terminal puts markers around pasted text.
    public const string BracketedPasteOn = "\e[?2004h";
    public const string BracketedPasteOff = "\e[?2004l";

    // Xterm and kitty each have their own way of reporting modifiers, which tells Shift+Enter from Enter.
    public const string XtermModifiedKeysOn = "\e[>4;2m";
    public const string XtermModifiedKeysOff = "\e[>4m";
    public const string KittyKeyboardOn = "\e[>1u";
    public const string KittyKeyboardOff = "\e[<u";

    // A terminal treats a count of zero as one, so these return an empty string when there is nothing to move.
    public static string CursorUp(int rows) => rows > 0 ? $"\e[{rows}A" : "";

    public static string CursorRight(int columns) => columns > 0 ? $"\e[{columns}C" : "";

    /// <summary>OSC 52, which reaches the user's own clipboard even over SSH.</summary>
    public static string SetClipboard(string text)
    {
        var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
        return $"\e]52;c;{encoded}\a";
    }
}
