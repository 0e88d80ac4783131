using System.Runtime.InteropServices;

namespace Keel.Platform.Systems.Unix;

internal sealed unsafe class UnixStream(int descriptor) : IStandardStream
{
    private const int PollMilliseconds = 100;

    public bool IsTerminal => Libc.isatty(descriptor) == 1;

    public int Columns => Libc.WindowSize(descriptor).Columns;

    public void Write(ReadOnlySpan<byte> bytes)
    {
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
                    case var error when error == Libc.EINTR || error == Libc.EAGAIN:
                        WaitFor(Libc.POLLOUT, PollMilliseconds);
                        break;
                    case Libc.EPIPE:
                        return;
                    default:
                        throw Libc.LastError("Cannot write the output");
                }
            }
        }
    }

    public int? Read(Span<byte> buffer, int milliseconds)
    {
        fixed (byte* start = buffer)
        {
            return WaitFor(Libc.POLLIN, milliseconds)
                ? (int)Math.Max(Libc.read(descriptor, start, buffer.Length), 0)
                : null;
        }
    }

    private bool WaitFor(short events, int milliseconds)
    {
        var wanted = new Libc.PollFd { Fd = descriptor, Events = events };
        return Libc.Poll(&wanted, 1, milliseconds) > 0;
    }
}
