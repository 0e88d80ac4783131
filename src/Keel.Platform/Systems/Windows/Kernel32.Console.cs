using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

// The calls for the console. Those that carry text take UTF-16, so Keel neither depends on nor changes the console's
// code page.
internal static unsafe partial class Kernel32
{
    // The modes of a console's input.
    public const int ENABLE_PROCESSED_INPUT = 1;
    public const int ENABLE_LINE_INPUT = 2;
    public const int ENABLE_ECHO_INPUT = 4;
    public const int ENABLE_WINDOW_INPUT = 8;
    public const int ENABLE_VIRTUAL_TERMINAL_INPUT = 0x200;

    // The modes of a console's output.
    public const int ENABLE_PROCESSED_OUTPUT = 1;
    public const int ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;

    // The kinds of input record, and the code of the Alt key.
    public const int KEY_EVENT = 1;
    public const int WINDOW_BUFFER_SIZE_EVENT = 4;
    public const int VK_MENU = 0x12;

    // STD_OUTPUT_HANDLE is -11, and STD_ERROR_HANDLE is -12.
    private const int STD_INPUT_HANDLE = -10;

    /// <summary>
    /// The fields of <c>INPUT_RECORD</c> that Keel reads. All fields but <c>Kind</c> apply only to key events.
    /// </summary>
    [StructLayout(LayoutKind.Explicit, Size = 20)]
    public struct InputRecord
    {
        [FieldOffset(0)]
        public ushort Kind;

        [FieldOffset(4)]
        public int IsDown;

        [FieldOffset(10)]
        public ushort Key;

        [FieldOffset(14)]
        public ushort Character;
    }

    /// <summary>The window's rectangle in a <c>CONSOLE_SCREEN_BUFFER_INFO</c>. Its edges are inclusive.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 22)]
    private struct ScreenInfo
    {
        [FieldOffset(10)]
        public short Left;

        [FieldOffset(12)]
        public short Top;

        [FieldOffset(14)]
        public short Right;

        [FieldOffset(16)]
        public short Bottom;
    }

    /// <summary>
    /// The handle of a standard stream, given its Unix file descriptor. The handle lasts as long as the process.
    /// </summary>
    public static SafeFileHandle StandardHandle(int descriptor) =>
        new(GetStdHandle(STD_INPUT_HANDLE - descriptor), ownsHandle: false);

    /// <summary>The size of a console's window, or zeros for anything else.</summary>
    public static (int Columns, int Rows) WindowSize(SafeFileHandle console)
    {
        if (!GetConsoleScreenBufferInfo(console, out var window))
        {
            return default;
        }

        return (window.Right - window.Left + 1, window.Bottom - window.Top + 1);
    }

    /// <summary>Sets a console's output mode to the given mode, with VT escape sequences also enabled.</summary>
    public static void EnableEscapeSequences(SafeFileHandle console, int mode) =>
        SetConsoleMode(console, mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);

    /// <summary>Writes all of a text. If the console has closed, the text is lost without an error.</summary>
    public static void WriteConsole(SafeFileHandle console, ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            fixed (char* start = text)
            {
                if (!WriteConsoleW(console, start, text.Length, out var written, reserved: 0) || written <= 0)
                {
                    return;
                }

                text = text[written..];
            }
        }
    }

    [LibraryImport(Library)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetConsoleMode(SafeFileHandle console, out int mode);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool SetConsoleMode(SafeFileHandle console, int mode);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool ReadConsoleW(SafeFileHandle console, char* text, int length, out int read, nint control);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool ReadConsoleInputW(SafeFileHandle console, InputRecord* records, int count, out int read);

    [LibraryImport(Library)]
    public static partial int WaitForMultipleObjects(
        int count,
        nint* handles,
        [MarshalAs(UnmanagedType.Bool)] bool waitsForAll,
        int milliseconds
    );

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteConsoleW(
        SafeFileHandle console,
        char* text,
        int length,
        out int written,
        nint reserved
    );

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetConsoleScreenBufferInfo(SafeFileHandle console, out ScreenInfo info);
}
