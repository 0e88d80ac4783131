namespace Keel.Terminal.Drawing;

/// <summary>
/// How text looks. Styles use only the terminal's own palette and never set a background, so that they suit every
/// theme.
/// </summary>
[Flags]
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Italic = 4,
    Underline = 8,
    Reverse = 16,
    Struck = 32,
    Red = 64,
    Green = 128,
    Yellow = 256,
    Blue = 512,
    Magenta = 1024,
    Cyan = 2048,
    Accent = Cyan,
}

/// <summary>Turns a style into escape sequences.</summary>
internal static class Styles
{
    private const Style Colours = Style.Red | Style.Green | Style.Yellow | Style.Blue | Style.Magenta | Style.Cyan;

    /// <summary>Each style's number in the "select graphic rendition" sequence.</summary>
    private static readonly (Style Style, int Code)[] Codes =
    [
        (Style.Bold, 1),
        (Style.Dim, 2),
        (Style.Italic, 3),
        (Style.Underline, 4),
        (Style.Reverse, 7),
        (Style.Struck, 9),
        (Style.Red, 31),
        (Style.Green, 32),
        (Style.Yellow, 33),
        (Style.Blue, 34),
        (Style.Magenta, 35),
        (Style.Cyan, 36),
    ];

    /// <param name="hasColour">Without colour, the other styles such as bold still apply.</param>
    public static string Paint(this Style style, string text, bool hasColour)
    {
        var shownStyle = hasColour ? style : style & ~Colours;
        if (shownStyle == Style.Plain)
        {
            return text;
        }

        var codes = Codes.Where(entry => shownStyle.HasFlag(entry.Style)).Select(entry => entry.Code);
        return $"\e[{string.Join(';', codes)}m{text}{Escapes.ResetStyle}";
    }
}
