using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

/// <summary>The calls for the console. Those that carry text take UTF-16, so no code page matters and none is changed.</summary>
internal static unsafe partial class Kernel32
{
    public const int ENABLE_PROCESSED_INPUT = 1,
        ENABLE_LINE_INPUT = 2,
        ENABLE_ECHO_INPUT = 4,
        ENABLE_WINDOW_INPUT = 8,
        ENABLE_VIRTUAL_TERMINAL_INPUT = 0x200;
    public const int ENABLE_PROCESSED_OUTPUT = 1,
        ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4,
        STD_INPUT_HANDLE = -10,
        KEY_EVENT = 1,
        WINDOW_BUFFER_SIZE_EVENT = 4,
        VK_MENU = 0x12,
        WAIT_FAILED = -1;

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

    /// <summary>By its number on Unix. It lasts as long as the process.</summary>
    public static SafeFileHandle StandardHandle(int descriptor) =>
        new(GetStdHandle(STD_INPUT_HANDLE - descriptor), ownsHandle: false);

    /// <summary>Zeros for what is not a console.</summary>
    public static (int Columns, int Rows) WindowSize(SafeFileHandle console) =>
        GetConsoleScreenBufferInfo(console, out var info) == 0
            ? default
            : (info.Right - info.Left + 1, info.Bottom - info.Top + 1);

    /// <summary>What is written to a console that has closed is lost.</summary>
    public static void WriteConsole(SafeFileHandle console, ReadOnlySpan<char> text)
    {
        fixed (char* start = text)
        {
            var at = 0;
            while (
                at < text.Length
                && WriteConsoleW(console, start + at, text.Length - at, out var written, 0) != 0
                && written > 0
            )
            {
                at += written;
            }
        }
    }

    [LibraryImport(Library)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport(Library)]
    public static partial int GetConsoleMode(SafeFileHandle console, out int mode);

    [LibraryImport(Library)]
    public static partial int SetConsoleMode(SafeFileHandle console, int mode);

    [LibraryImport(Library)]
    public static partial int ReadConsoleW(SafeFileHandle console, char* text, int length, out int read, nint control);

    [LibraryImport(Library)]
    public static partial int ReadConsoleInputW(SafeFileHandle console, InputRecord* records, int count, out int read);

    [LibraryImport(Library)]
    public static partial int WaitForMultipleObjects(int count, nint* handles, int waitsForAll, int milliseconds);

    [LibraryImport(Library)]
    private static partial int WriteConsoleW(
        SafeFileHandle console,
        char* text,
        int length,
        out int written,
        nint reserved
    );

    [LibraryImport(Library)]
    private static partial int GetConsoleScreenBufferInfo(SafeFileHandle console, out ScreenInfo info);
}
