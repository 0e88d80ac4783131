using Keel.Platform.Files;

namespace Keel.Platform.Processes;

/// <summary>What a program printed. Of each stream, the first 2 MiB are kept.</summary>
/// <param name="ExitCode">Null if it ran out of time and was ended.</param>
public sealed record Captured(int? ExitCode, byte[] Output, byte[] Error)
{
    private const int MaxBytes = 2 * ByteSize.MiB;
    private static readonly TimeSpan DrainLimit = TimeSpan.FromMilliseconds(500);

    public static async Task<Captured> RunAsync(ProcessSpec spec, TimeSpan limit, CancellationToken cancel)
    {
        List<byte> output = [],
            error = [];
        var process = new ChildProcess(spec, bytes => Keep(output, bytes), bytes => Keep(error, bytes));
        int? code = null;
        try
        {
            code = await process.Exit.WaitAsync(limit, cancel);
            await process.Drained.WaitAsync(DrainLimit, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception stop) when (stop is TimeoutException or OperationCanceledException)
        {
            await process.EndAsync();
            cancel.ThrowIfCancellationRequested();
        }

        return new Captured(code, Copy(output), Copy(error));
    }

    private static void Keep(List<byte> kept, ReadOnlySpan<byte> bytes)
    {
        lock (kept)
        {
            kept.AddRange(bytes[..Math.Min(bytes.Length, MaxBytes - kept.Count)]);
        }
    }

    private static byte[] Copy(List<byte> kept)
    {
        lock (kept)
        {
            return [.. kept];
        }
    }
}
