using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>
/// One of this process's standard streams. Keel does not use <see cref="Console"/>, which loads the terminal database
/// and switches the keypad mode on its first write, and cannot read with a deadline.
/// </summary>
/// <param name="descriptor">The stream's file descriptor, as Unix numbers it.</param>
public sealed class Stdio(int descriptor)
{
    internal const int InputDescriptor = 0;
    internal const int OutputDescriptor = 1;
    internal const int ErrorDescriptor = 2;

    // How often a read checks for cancellation. A person does not notice a delay this short.
    private const int PollMilliseconds = 100;

    private readonly Lock _writeLock = new();
    private readonly IStandardStream _stream = Host.OpenStream(descriptor);

    public static Stdio Input { get; } = new(InputDescriptor);

    public static Stdio Output { get; } = new(OutputDescriptor);

    public static Stdio Error { get; } = new(ErrorDescriptor);

    public bool IsTerminal => _stream.IsTerminal;

    /// <summary>The width of the terminal, or 0 if this is not a terminal.</summary>
    public int Columns => _stream.Columns;

    /// <summary>
    /// Writes all of the bytes. It does not throw if the reader has closed the pipe, as <c>head</c> does.
    /// </summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_writeLock)
        {
            _stream.Write(bytes);
        }
    }

    /// <summary>
    /// Returns the number of bytes read, which is 0 at the end of the input, or null if nothing arrived in time.
    /// </summary>
    public int? Read(Span<byte> buffer, TimeSpan patience, CancellationToken cancel)
    {
        var deadline = Environment.TickCount64 + patience.TotalMilliseconds;
        do
        {
            if (_stream.Read(buffer, PollMilliseconds) is { } count)
            {
                return count;
            }

            cancel.ThrowIfCancellationRequested();
        } while (Environment.TickCount64 < deadline);

        return null;
    }
}
