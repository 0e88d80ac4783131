namespace Keel.Terminal.Drawing;

/// <summary>Only the terminal's own palette is used, and no background, so that every theme stays readable.</summary>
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

internal static class Styles
{
    private static readonly int[] Codes = [1, 2, 3, 4, 7, 9, 31, 32, 33, 34, 35, 36];

    public static string Paint(this Style style, string text, bool hasColour)
    {
        var bits = (int)style & (hasColour ? ~0 : (int)Style.Red - 1);
        return bits == 0
            ? text
            : $"\e[{string.Join(';', Codes.Where((_, bit) => (bits & (1 << bit)) != 0))}m{text}\e[0m";
    }
}
