using System.Text;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>The console, in the modes in which it speaks VT sequences both ways.</summary>
internal sealed unsafe class WindowsTerminal(SafeFileHandle input, SafeFileHandle output, int inputMode, int outputMode)
    : ITerminal
{
    private const int MaxRecords = 512,
        MaxBytesPerRecord = 4;

    private static Action? _onResize;

    private readonly AutoResetEvent _wake = new(false);

    // The halves of a surrogate pair are two records, and may come in two reads.
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();

    public (int Columns, int Rows) Size => WindowSize(output);

    public static WindowsTerminal? Open() =>
        TryOpen("CONIN$", GENERIC_READ | GENERIC_WRITE) is { } input
        && GetConsoleMode(input, out var inputMode) != 0
        && TryOpen("CONOUT$", GENERIC_READ | GENERIC_WRITE) is { } output
        && GetConsoleMode(output, out var outputMode) != 0
            ? new WindowsTerminal(input, output, inputMode, outputMode)
            : null;

    /// <summary>A new size arrives among the keys, so it is told during a <see cref="Read"/>.</summary>
    public static IDisposable Watch(Action onResize)
    {
        _onResize += onResize;
        return new Watching(onResize);
    }

    public void SetRaw(bool isRaw) =>
        _ =
            SetConsoleMode(
                input,
                isRaw
                    ? (inputMode & ~(ENABLE_PROCESSED_INPUT | ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT))
                        | ENABLE_WINDOW_INPUT
                        | ENABLE_VIRTUAL_TERMINAL_INPUT
                    : inputMode
            ) | SetConsoleMode(output, outputMode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);

    /// <summary>Nothing to do: cmd.exe and PowerShell set the console's modes at each prompt.</summary>
    public void Guard(string reset) { }

    public void Write(string text) => WriteConsole(output, text);

    public void Wake() => _wake.Set();

    public int Read(Span<byte> buffer, int milliseconds)
    {
        var handles = stackalloc nint[] { input.DangerousGetHandle(), _wake.SafeWaitHandle.DangerousGetHandle() };
        var records = stackalloc InputRecord[MaxRecords];
        var (ready, count) = (WaitForMultipleObjects(2, handles, 0, milliseconds), 0);
        if (
            ready == WAIT_FAILED
            || (
                ready == 0
                && ReadConsoleInputW(
                    input,
                    records,
                    Math.Min(MaxRecords, (buffer.Length / MaxBytesPerRecord) - 1),
                    out count
                ) == 0
            )
        )
        {
            throw new OperationCanceledException("The terminal has closed.");
        }

        var length = 0;
        foreach (var record in new ReadOnlySpan<InputRecord>(records, count))
        {
            // A character that is typed as Alt and its number comes with the release of Alt.
            if (record is { Kind: KEY_EVENT, Character: not 0 } and ({ IsDown: not 0 } or { Key: VK_MENU }))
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

    // The event stays, since another thread may still wake a reader that has gone.
    public void Dispose()
    {
        input.Dispose();
        output.Dispose();
    }

    private sealed class Watching(Action onResize) : IDisposable
    {
        public void Dispose() => _onResize -= onResize;
    }
}
