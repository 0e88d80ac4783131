using System.Runtime.InteropServices;

namespace Keel.Platform.Systems.Unix;

/// <summary>Reads and writes a file descriptor directly, without a buffer.</summary>
internal sealed class UnixStream(int descriptor) : IStandardStream
{
    // The longest wait for a full stream to accept data before the write is tried again.
    private const int RetryMilliseconds = 100;

    public bool IsTerminal => Libc.isatty(descriptor) == 1;

    public int Columns => Libc.WindowSize(descriptor).Columns;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var written = Libc.Write(descriptor, bytes);
            if (written >= 0)
            {
                bytes = bytes[written..];
                continue;
            }

            var errno = Marshal.GetLastPInvokeError();
            if (errno == Libc.EPIPE)
            {
                return;
            }

            // EAGAIN means that the stream is full, and that another process has made it non-blocking.
            var canRetry = errno == Libc.EINTR || errno == Libc.EAGAIN;
            if (!canRetry)
            {
                throw Libc.LastError("Cannot write the output");
            }

            Libc.WaitUntilReady(descriptor, Libc.POLLOUT, RetryMilliseconds);
        }
    }

    public int? Read(Span<byte> buffer, int milliseconds)
    {
        if (!Libc.WaitUntilReady(descriptor, Libc.POLLIN, milliseconds))
        {
            return null;
        }

        // A failure counts as the end of the input.
        return Math.Max(Libc.Read(descriptor, buffer), 0);
    }
}
