using System.Runtime.InteropServices;
using System.Text;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

internal sealed unsafe class UnixTerminal : ITerminal
{
    private const int Now = 0;

    private readonly SafeFileHandle _file;
    private readonly int _descriptor,
        _wakeReader,
        _wakeWriter;
    private readonly Libc.Termios _original;
    private readonly Stdio _stream;
    private Watchdog? _watchdog;

    private UnixTerminal(SafeFileHandle file)
    {
        (_file, _descriptor) = (file, (int)file.DangerousGetHandle());
        Libc.Termios settings = default;
        _ = Libc.tcgetattr(_descriptor, &settings);
        (_original, (_wakeReader, _wakeWriter), _stream) = (
            settings,
            Libc.Pipe(Libc.O_NONBLOCK),
            new Stdio(_descriptor)
        );
    }

    public (int Columns, int Rows) Size => Libc.WindowSize(_descriptor);

    public static UnixTerminal? Open() =>
        Libc.TryOpen("/dev/tty", Libc.O_RDWR) is { } file ? new UnixTerminal(file) : null;

    public static void Suspend()
    {
        _ = Libc.kill(0, Libc.SIGTSTP);

        // Another thread may take the signal, and this one must not touch the terminal before it has.
        Thread.Sleep(50);
    }

    public void SetRaw(bool isRaw)
    {
        var settings = isRaw ? Raw() : _original;
        _ = Libc.tcsetattr(_descriptor, Now, &settings);
    }

    public void Guard(string reset)
    {
        const string Prepare = """exec >"$1" """;
        var device = Enumerable
            .Range(0, 3)
            .Select(fd => Marshal.PtrToStringUTF8((nint)Libc.ttyname(fd)))
            .FirstOrDefault(name => name is not null);

        // The stty of macOS spells settings differently. No shell's line editor turns the signal keys off, so that tells Keel's settings from theirs.
        _watchdog =
            device is null ? null
            : OperatingSystem.IsMacOS()
                ? new Watchdog(
                    Prepare,
                    """stty -a <"$1" | grep -q -e -isig && stty sane <"$1"; printf %s "$2" """,
                    device,
                    reset
                )
            : new Watchdog(
                Prepare,
                """[ "$(stty -g <"$1")" != "$2" ] || stty "$3" <"$1"; printf %s "$4" """,
                device,
                Spell(Raw()),
                Spell(_original),
                reset
            );
    }

    public void Write(string text) => _stream.Write(Encoding.UTF8.GetBytes(text));

    public void Wake()
    {
        byte any = 0;
        _ = Libc.write(_wakeWriter, &any, 1);
    }

    public int Read(Span<byte> buffer, int milliseconds)
    {
        var wanted = stackalloc Libc.PollFd[]
        {
            new() { Fd = _descriptor, Events = Libc.POLLIN },
            new() { Fd = _wakeReader, Events = Libc.POLLIN },
        };
        _ = Libc.Poll(wanted, 2, milliseconds);
        fixed (byte* start = buffer)
        {
            _ = wanted[1].ReturnedEvents == 0 ? 0 : Libc.read(_wakeReader, start, buffer.Length);
            return wanted[0].ReturnedEvents == 0
                ? 0
                : Libc.read(_descriptor, start, buffer.Length) switch
                {
                    > 0 and var count => (int)count,
                    var result => Libc.WasInterrupted(result)
                        ? 0
                        : throw new OperationCanceledException("The terminal has closed."),
                };
        }
    }

    public void Dispose()
    {
        _watchdog?.Dispose();
        _file.Dispose();
    }

    // As Linux's stty -g prints it: the flags, and the 32 characters that follow the line discipline's byte.
    private static string Spell(Libc.Termios settings) =>
        string.Join(
            ':',
            (
                (uint[])
                    [.. settings[..4], .. MemoryMarshal.AsBytes(settings[4..])[1..33].ToArray().Select(c => (uint)c)]
            ).Select(value => $"{value:x}")
        );

    private Libc.Termios Raw()
    {
        var (settings, outputFlags) = (_original, OperatingSystem.IsMacOS() ? 2 : 1);
        Libc.cfmakeraw(&settings);
        settings[outputFlags] = _original[outputFlags];
        return settings;
    }
}
