using System.Runtime.InteropServices;

namespace Keel.Platform.Processes;

/// <summary>
/// This process's own input or output. <see cref="Console"/> would load the terminal database and switch the keypad
/// mode on its first write, and cannot read with a deadline.
/// </summary>
public sealed unsafe class Stdio(int descriptor)
{
    private const int PollMilliseconds = 100;

    private readonly Lock _lock = new();

    public static Stdio Input { get; } = new(0);

    public static Stdio Output { get; } = new(1);

    public static Stdio Error { get; } = new(2);

    public bool IsTerminal => Libc.isatty(descriptor) == 1;

    /// <summary>0 if this is not a terminal.</summary>
    public int Columns
    {
        get
        {
            var size = stackalloc ushort[4];
            return Libc.ioctl(descriptor, Libc.TIOCGWINSZ, size) == 0 ? size[1] : 0;
        }
    }

    /// <summary>A reader that has gone away, as <c>head</c> does, is no error.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        using var held = _lock.EnterScope();
        while (!bytes.IsEmpty)
        {
            fixed (byte* start = bytes)
            {
                var written = Libc.write(descriptor, start, bytes.Length);
                switch (written >= 0 ? 0 : Marshal.GetLastPInvokeError())
                {
                    case 0:
                        bytes = bytes[(int)written..];
                        break;
                    case Libc.EINTR or Libc.EAGAIN:
                        WaitFor(Libc.POLLOUT);
                        break;
                    case Libc.EPIPE:
                        return;
                    default:
                        throw Libc.LastError("Cannot write the output");
                }
            }
        }
    }

    /// <summary>The number of bytes read, which is 0 at the end, or null if none came in time.</summary>
    public int? Read(Span<byte> buffer, TimeSpan patience, CancellationToken cancel)
    {
        for (var giveUp = Environment.TickCount64 + patience.TotalMilliseconds; !WaitFor(Libc.POLLIN);)
        {
            cancel.ThrowIfCancellationRequested();
            if (Environment.TickCount64 >= giveUp)
            {
                return null;
            }
        }

        fixed (byte* start = buffer)
        {
            return (int)Math.Max(Libc.read(descriptor, start, buffer.Length), 0);
        }
    }

    private bool WaitFor(short events)
    {
        var wanted = new Libc.PollFd { Fd = descriptor, Events = events };
        return Libc.poll(&wanted, 1, PollMilliseconds) > 0;
    }
}
