using System.Text;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>The console, in the modes in which it both reads and writes VT sequences.</summary>
/// <param name="inputMode">The mode that the input had when it was opened.</param>
/// <param name="outputMode">The mode that the output had when it was opened.</param>
internal sealed unsafe class WindowsTerminal(SafeFileHandle input, SafeFileHandle output, int inputMode, int outputMode)
    : ITerminal
{
    // The records of one read are on the stack. The rest of a long paste waits for the next read.
    private const int MaxRecords = 512;

    // A record holds one UTF-16 code unit, which completes at most one character of UTF-8.
    private const int MaxBytesPerRecord = 4;

    private static Action? _onResize;

    private readonly AutoResetEvent _wake = new(initialState: false);

    // The encoder is kept, because the halves of a surrogate pair are two records, which may come in two reads.
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();

    public (int Columns, int Rows) Size => WindowSize(output);

    /// <summary>Opens the console, or returns null if this process has none.</summary>
    public static WindowsTerminal? Open()
    {
        var input = TryOpen("CONIN$", GENERIC_READ | GENERIC_WRITE);
        if (input is null || !GetConsoleMode(input, out var inputMode))
        {
            return null;
        }

        var output = TryOpen("CONOUT$", GENERIC_READ | GENERIC_WRITE);
        if (output is null || !GetConsoleMode(output, out var outputMode))
        {
            return null;
        }

        return new WindowsTerminal(input, output, inputMode, outputMode);
    }

    /// <summary>
    /// Reports each change of size until the result is disposed. A resize event arrives in the same queue as key
    /// events, so it is reported during a <see cref="Read"/>.
    /// </summary>
    public static IDisposable WatchSize(Action onResize)
    {
        _onResize += onResize;
        return new ResizeSubscription(onResize);
    }

    public void SetRaw(bool isRaw)
    {
        const int LineEditing = ENABLE_PROCESSED_INPUT | ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT;
        var rawMode = (inputMode & ~LineEditing) | ENABLE_WINDOW_INPUT | ENABLE_VIRTUAL_TERMINAL_INPUT;
        SetConsoleMode(input, isRaw ? rawMode : inputMode);
        EnableEscapeSequences(output, outputMode);
    }

    /// <remarks>
    /// There is nothing to do, because cmd.exe and PowerShell set the console's modes at each prompt.
    /// </remarks>
    public void RestoreOnCrash(string reset) { }

    public void Write(string text) => WriteConsole(output, text);

    public void Wake() => _wake.Set();

    public int Read(Span<byte> buffer, int milliseconds)
    {
        if (!WaitForInput(milliseconds))
        {
            return 0;
        }

        // Read one record fewer than would fit, in case the encoder still holds half of a surrogate pair.
        var wantedCount = Math.Min(MaxRecords, (buffer.Length / MaxBytesPerRecord) - 1);
        var records = stackalloc InputRecord[MaxRecords];
        if (!ReadConsoleInputW(input, records, wantedCount, out var count))
        {
            throw Closed();
        }

        var length = 0;
        foreach (var record in new ReadOnlySpan<InputRecord>(records, count))
        {
            if (IsTypedCharacter(record))
            {
                length += _encoder.GetBytes([(char)record.Character], buffer[length..], flush: false);
            }
            else if (record.Kind == WINDOW_BUFFER_SIZE_EVENT)
            {
                _onResize?.Invoke();
            }
        }

        return length;
    }

    public void Dispose()
    {
        // _wake is not disposed, because another thread may still call Wake afterwards.
        input.Dispose();
        output.Dispose();
    }

    private static bool IsTypedCharacter(InputRecord record)
    {
        if (record.Kind != KEY_EVENT || record.Character == 0)
        {
            return false;
        }

        // A character typed as an Alt code, such as Alt+0233, arrives with the release of the Alt key.
        return record.IsDown != 0 || record.Key == VK_MENU;
    }

    private static OperationCanceledException Closed() => new("The terminal has closed.");

    /// <summary>Returns true when there is input, and false after a <see cref="Wake"/> or at the time limit.</summary>
    private bool WaitForInput(int milliseconds)
    {
        var handles = stackalloc nint[] { input.DangerousGetHandle(), _wake.SafeWaitHandle.DangerousGetHandle() };
        var result = WaitForMultipleObjects(count: 2, handles, waitsForAll: false, milliseconds);
        if (result == WAIT_FAILED)
        {
            throw Closed();
        }

        return result == WAIT_OBJECT_0;
    }

    private sealed class ResizeSubscription(Action onResize) : IDisposable
    {
        public void Dispose() => _onResize -= onResize;
    }
}
