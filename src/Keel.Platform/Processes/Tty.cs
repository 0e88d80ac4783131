using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Processes;

/// <summary>The controlling terminal, whatever stdin and stdout are.</summary>
public sealed unsafe class Tty : IDisposable
{
    private const int Now = 0;

    private readonly SafeFileHandle _file;
    private readonly int _descriptor, _wakeReader, _wakeWriter;
    private readonly Libc.Termios _original;
    private readonly Stdio _stream;
    private Watchdog? _watchdog;

    private Tty(SafeFileHandle file)
    {
        (_file, _descriptor) = (file, (int)file.DangerousGetHandle());
        Libc.Termios settings = default;
        var pipe = stackalloc int[2];
        _ = Libc.tcgetattr(_descriptor, &settings) | Libc.pipe2(pipe, Libc.O_CLOEXEC | Libc.O_NONBLOCK);
        (_original, _wakeReader, _wakeWriter, _stream) = (settings, pipe[0], pipe[1], new Stdio(_descriptor));
    }

    public (int Columns, int Rows) Size
    {
        get
        {
            var size = stackalloc ushort[4];
            return Libc.ioctl(_descriptor, Libc.TIOCGWINSZ, size) == 0 && size[0] > 0 && size[1] > 0 ? (size[1], size[0]) : (80, 24);
        }
    }

    /// <summary>Null if this process has none.</summary>
    public static Tty? Open()
    {
        try
        {
            return new Tty(Libc.Open("/dev/tty", Libc.O_RDWR, default));
        }
        catch (Exception error) when (Files.FileErrors.IsFileError(error))
        {
            return null;
        }
    }

    /// <summary>Stops the job, as Ctrl+Z does, and returns when it is continued.</summary>
    public static void Suspend()
    {
        _ = Libc.kill(0, Libc.SIGTSTP);

        // Another thread may take the signal, and this one must not touch the terminal before it has.
        Thread.Sleep(50);
    }

    /// <summary>The callbacks run on another thread, until what is returned is disposed.</summary>
    public static IDisposable[] Watch(Action onResize, Action onContinue) => OperatingSystem.IsWindows() ? [] :
    [
        PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => onResize()),
        PosixSignalRegistration.Create(PosixSignal.SIGCONT, signal =>
        {
            // Or the runtime would put back the settings that it found at start-up.
            signal.Cancel = true;
            onContinue();
        }),
    ];

    public void SetRaw(bool isRaw)
    {
        var settings = isRaw ? Raw() : _original;
        _ = Libc.tcsetattr(_descriptor, Now, &settings);
    }

    /// <summary>Has the terminal put right if this process dies without a word. Settings that the user's shell has changed by then are left alone.</summary>
    /// <param name="reset">Is written to the terminal.</param>
    public void Guard(string reset)
    {
        var device = Enumerable.Range(0, 3).Where(fd => Libc.isatty(fd) == 1).Select(fd => new FileInfo($"/proc/self/fd/{fd}").LinkTarget).FirstOrDefault();
        _watchdog = device is null ? null
            : new Watchdog("""exec >"$1" """, """[ "$(stty -g <"$1")" != "$2" ] || stty "$3" <"$1"; printf %s "$4" """, device, Spell(Raw()), Spell(_original), reset);
    }

    public void Write(string text) => _stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Ends a <see cref="Read"/> that waits. May be called from any thread.</summary>
    public void Wake()
    {
        byte any = 0;
        _ = Libc.write(_wakeWriter, &any, 1);
    }

    /// <summary>The number of bytes read, which is 0 after a wake or the time limit.</summary>
    /// <exception cref="OperationCanceledException">The terminal has gone.</exception>
    public int Read(Span<byte> buffer, TimeSpan limit)
    {
        var wanted = stackalloc Libc.PollFd[] { new() { Fd = _descriptor, Events = Libc.POLLIN }, new() { Fd = _wakeReader, Events = Libc.POLLIN } };
        _ = Libc.poll(wanted, 2, (int)Math.Ceiling(limit.TotalMilliseconds));
        fixed (byte* start = buffer)
        {
            _ = wanted[1].ReturnedEvents == 0 ? 0 : Libc.read(_wakeReader, start, buffer.Length);
            return wanted[0].ReturnedEvents == 0 ? 0 : Libc.read(_descriptor, start, buffer.Length) switch
            {
                > 0 and var count => (int)count,
                var result => Libc.WasInterrupted(result) ? 0 : throw new OperationCanceledException("The terminal has closed."),
            };
        }
    }

    /// <summary>Runs a shell command in the foreground with this terminal, such as the user's editor.</summary>
    public static int RunInForeground(string command, string argument)
    {
        using var process = System.Diagnostics.Process.Start("/bin/sh", ["-c", $"{command} \"$1\" </dev/tty >/dev/tty", "sh", argument]);
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Dispose()
    {
        _watchdog?.Dispose();
        _file.Dispose();
    }

    // As stty -g prints it.
    private static string Spell(Libc.Termios settings) => string.Join(':',
        ((uint[])[settings.InputFlags, settings.OutputFlags, settings.ControlFlags, settings.LocalFlags, .. new ReadOnlySpan<byte>(settings.Characters, 32).ToArray().Select(c => (uint)c)]).Select(value => $"{value:x}"));

    private Libc.Termios Raw()
    {
        var settings = _original;
        Libc.cfmakeraw(&settings);
        settings.OutputFlags = _original.OutputFlags;
        return settings;
    }
}
