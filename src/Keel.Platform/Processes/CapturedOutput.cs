using Keel.Platform.Files;

namespace Keel.Platform.Processes;

/// <summary>The exit code of a program and what it printed. The first 2 MiB of each stream are kept.</summary>
/// <param name="ExitCode">Null if the program ran out of time and was ended.</param>
public sealed record CapturedOutput(int? ExitCode, byte[] Output, byte[] Error)
{
    // The output is kept in memory, so it needs a limit in case a program never stops printing.
    private const int MaxBytes = 2 * ByteSize.MiB;

    // Time to read what is left in the pipes. A child in the background could keep them open for ever.
    private static readonly TimeSpan DrainLimit = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Runs a program. At the time limit or on cancellation, the program and its descendants are ended.
    /// </summary>
    public static async Task<CapturedOutput> RunAsync(ProcessSpec spec, TimeSpan limit, CancellationToken cancel)
    {
        var output = new BoundedBuffer();
        var error = new BoundedBuffer();
        var process = new ChildProcess(spec, output.Append, error.Append);
        int? exitCode = null;
        try
        {
            exitCode = await process.Exit.WaitAsync(limit, cancel);
            await process.Drained.WaitAsync(DrainLimit, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception stop) when (stop is TimeoutException or OperationCanceledException)
        {
            await process.EndAsync();
            cancel.ThrowIfCancellationRequested();
        }

        return new CapturedOutput(exitCode, output.ToArray(), error.ToArray());
    }

    /// <summary>
    /// Keeps the first bytes of a stream. It locks, because the thread that reads the pipe may still be appending when
    /// the result is copied out.
    /// </summary>
    private sealed class BoundedBuffer
    {
        private readonly List<byte> _kept = [];

        public void Append(ReadOnlySpan<byte> bytes)
        {
            lock (_kept)
            {
                var room = MaxBytes - _kept.Count;
                _kept.AddRange(bytes[..Math.Min(bytes.Length, room)]);
            }
        }

        public byte[] ToArray()
        {
            lock (_kept)
            {
                return [.. _kept];
            }
        }
    }
}
