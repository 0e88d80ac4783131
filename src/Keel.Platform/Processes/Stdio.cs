using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>
/// This process's own input or output. <see cref="Console"/> would load the terminal database and switch the keypad
/// mode on its first write, and cannot read with a deadline.
/// </summary>
public sealed class Stdio(int descriptor)
{
    private const int PollMilliseconds = 100;

    private readonly Lock _lock = new();
    private readonly IStandardStream _stream = Host.Stream(descriptor);

    public static Stdio Input { get; } = new(0);

    public static Stdio Output { get; } = new(1);

    public static Stdio Error { get; } = new(2);

    public bool IsTerminal => _stream.IsTerminal;

    /// <summary>0 if this is not a terminal.</summary>
    public int Columns => _stream.Columns;

    /// <summary>A reader that has gone away, as <c>head</c> does, is no error.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        using var held = _lock.EnterScope();
        _stream.Write(bytes);
    }

    /// <summary>The number of bytes read, which is 0 at the end, or null if none came in time.</summary>
    public int? Read(Span<byte> buffer, TimeSpan patience, CancellationToken cancel)
    {
        var giveUp = Environment.TickCount64 + patience.TotalMilliseconds;
        do
        {
            if (_stream.Read(buffer, PollMilliseconds) is { } count)
            {
                return count;
            }

            cancel.ThrowIfCancellationRequested();
        } while (Environment.TickCount64 < giveUp);

        return null;
    }
}
