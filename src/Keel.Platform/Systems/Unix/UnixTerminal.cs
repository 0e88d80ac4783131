using System.Runtime.InteropServices;
using System.Text;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// The terminal <c>/dev/tty</c>. A read waits for both the terminal and a pipe, so that another thread can end the wait
/// by writing to the pipe.
/// </summary>
internal sealed unsafe class UnixTerminal : ITerminal
{
    // Time for a stop signal to reach whichever thread handles it.
    private const int SignalDeliveryMilliseconds = 50;

    // The watchdog's scripts. In each, $1 is the terminal's device.
    private const string SendOutputToTerminal = """exec >"$1" """;

    // If the terminal still has the raw settings ($2), this script restores the original settings ($3). It then prints
    // the reset sequences ($4).
    private const string RestoreOnLinux = """[ "$(stty -g <"$1")" != "$2" ] || stty "$3" <"$1"; printf %s "$4" """;

    // On macOS, stty uses another format for settings, so this script looks for -isig (signal keys off) instead. No
    // shell's line editor sets -isig, so it shows that the settings are still Keel's, and they are then reset. The
    // script then prints the reset sequences ($2).
    private const string RestoreOnMac = """stty -a <"$1" | grep -q -e -isig && stty sane <"$1"; printf %s "$2" """;

    private readonly SafeFileHandle _file;
    private readonly int _descriptor;
    private readonly Libc.Termios _originalSettings;
    private readonly (int Reader, int Writer) _wakePipe;
    private readonly Stdio _stream;
    private Watchdog? _watchdog;

    private UnixTerminal(SafeFileHandle file)
    {
        _file = file;
        _descriptor = Libc.DescriptorOf(file);

        Libc.Termios settings = default;
        _ = Libc.tcgetattr(_descriptor, &settings);
        _originalSettings = settings;

        _wakePipe = Libc.Pipe(Libc.O_NONBLOCK);
        _stream = new Stdio(_descriptor);
    }

    public (int Columns, int Rows) Size => Libc.WindowSize(_descriptor);

    /// <summary>Opens the terminal, or returns null if this process has none.</summary>
    public static UnixTerminal? Open() =>
        Libc.TryOpen("/dev/tty", Libc.O_RDWR) is { } file ? new UnixTerminal(file) : null;

    /// <inheritdoc cref="Tty.Suspend"/>
    public static void Suspend()
    {
        const int OwnProcessGroup = 0;
        _ = Libc.kill(OwnProcessGroup, Libc.SIGTSTP);

        // Another thread may handle the signal, and this thread must not touch the terminal until that has happened.
        Thread.Sleep(SignalDeliveryMilliseconds);
    }

    public void SetRaw(bool isRaw)
    {
        var settings = isRaw ? RawSettings() : _originalSettings;
        _ = Libc.tcsetattr(_descriptor, Libc.TCSANOW, &settings);
    }

    public void RestoreOnCrash(string reset)
    {
        // The watchdog has no controlling terminal, so it needs the name of the device itself.
        var device = DeviceName();
        _watchdog = device is null ? null : StartWatchdog(device, reset);
    }

    public void Write(string text) => _stream.Write(Encoding.UTF8.GetBytes(text));

    public void Wake() => Libc.Write(_wakePipe.Writer, "\0"u8);

    public int Read(Span<byte> buffer, int milliseconds)
    {
        Span<Libc.PollFd> watched =
        [
            new() { Fd = _descriptor, Events = Libc.POLLIN },
            new() { Fd = _wakePipe.Reader, Events = Libc.POLLIN },
        ];
        Libc.Poll(watched, milliseconds);
        var hasInput = watched[0].ReturnedEvents != 0;
        var wasWoken = watched[1].ReturnedEvents != 0;
        if (wasWoken)
        {
            // Empty the wake pipe, or the next read would return at once.
            Libc.Read(_wakePipe.Reader, buffer);
        }

        if (!hasInput)
        {
            return 0;
        }

        var count = Libc.Read(_descriptor, buffer);
        if (count > 0)
        {
            return count;
        }

        if (Libc.WasInterrupted(count))
        {
            return 0;
        }

        throw new OperationCanceledException("The terminal has closed.");
    }

    public void Dispose()
    {
        _watchdog?.Dispose();
        _file.Dispose();
    }

    /// <summary>The device of the first standard stream that is a terminal, or null if none is.</summary>
    private static string? DeviceName()
    {
        for (var descriptor = Stdio.InputDescriptor; descriptor <= Stdio.ErrorDescriptor; descriptor++)
        {
            if (Marshal.PtrToStringUTF8((nint)Libc.ttyname(descriptor)) is { } name)
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>
    /// Formats settings as Linux's <c>stty -g</c> prints them: the flags and control characters in hex.
    /// </summary>
    private static string InSttyFormat(Libc.Termios settings)
    {
        const int FlagWords = 4;
        List<uint> values = [.. settings[..FlagWords]];

        // The one byte between the flags and the control characters is the line discipline, which is skipped.
        var afterFlags = MemoryMarshal.AsBytes(settings[FlagWords..]);
        foreach (var character in afterFlags.Slice(start: 1, Linux.NCCS))
        {
            values.Add(character);
        }

        return string.Join(':', values.Select(value => $"{value:x}"));
    }

    private Watchdog StartWatchdog(string device, string reset)
    {
        if (OperatingSystem.IsMacOS())
        {
            return new Watchdog(SendOutputToTerminal, RestoreOnMac, device, reset);
        }

        var raw = InSttyFormat(RawSettings());
        var original = InSttyFormat(_originalSettings);
        return new Watchdog(SendOutputToTerminal, RestoreOnLinux, device, raw, original, reset);
    }

    /// <summary>
    /// Settings for raw input. The output flags are unchanged, so a line feed still moves to the start of a line.
    /// </summary>
    private Libc.Termios RawSettings()
    {
        var settings = _originalSettings;
        Libc.cfmakeraw(&settings);

        var outputFlags = Libc.Termios.OutputFlagsIndex;
        settings[outputFlags] = _originalSettings[outputFlags];
        return settings;
    }
}
