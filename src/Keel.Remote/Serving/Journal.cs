using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Remote.Serving;

/// <param name="End">Where the next one starts.</param>
internal readonly record struct JournalEntry(string Type, ReadOnlyMemory<byte> Json, long End);

/// <summary>
/// A session's latest events, a line each, in a ring on disk. Each reader keeps only its own position, so a slow one costs no memory and
/// holds up nobody, and one that comes back goes on where it stopped.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const int BatchBytes = 16 * ByteSize.KiB;

    private readonly Lock _lock = new();
    private readonly SafeFileHandle _file;
    private readonly long _capacity;
    private readonly string _epoch = RandomNumberGenerator.GetHexString(8, lowercase: true);
    private TaskCompletionSource? _grown;
    private long _start;

    public Journal(string folder, long capacity = 64 * ByteSize.MiB)
    {
        var path = Path.Join(folder, $"{Guid.NewGuid():N}.events");
        PrivateFolder.Create(folder);
        (_file, _capacity) = (
            File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete),
            capacity
        );

        // It lasts as long as it is open, so not even a kill leaves it behind.
        File.Delete(path);
    }

    public long End { get; private set; }

    public bool IsClosed => _file.IsClosed;

    private static RefusalException Gone =>
        new(
            410,
            "The events after that one are no longer kept. Get the session again, and go on from its lastEventId."
        );

    public string IdOf(long position) => $"{_epoch}-{position}";

    public long PositionOf(string id)
    {
        using var held = _lock.EnterScope();
        return
            id.Split('-') is [var epoch, var number]
            && epoch == _epoch
            && long.TryParse(number, NumberStyles.None, null, out var position)
            && position <= End
            && (position == _start || (position > _start && Read(position - 1, 1)[0] == '\n'))
            ? position
            : throw Gone;
    }

    public void Append(string type, ReadOnlySpan<byte> json)
    {
        ReadOnlySpan<byte> line = [.. System.Text.Encoding.ASCII.GetBytes(type), (byte)' ', .. json, (byte)'\n'];
        using var held = _lock.EnterScope();
        try
        {
            for (var done = 0; done < line.Length && !IsClosed; )
            {
                var (offset, count) = Stretch(End + done, line.Length - done);
                RandomAccess.Write(_file, line.Slice(done, count), offset);
                done += count;
            }
        }
        catch (IOException)
        {
            // With the disk full the turn goes on, and readers learn that they have missed something.
            _start = End + line.Length;
        }

        End += line.Length;
        _start = Math.Max(_start, End - _capacity);
        Interlocked.Exchange(ref _grown, null)?.SetResult();
    }

    /// <summary>The next few events. None if none came in time, or it has been closed.</summary>
    public async Task<List<JournalEntry>> ReadAsync(long position, TimeSpan patience, CancellationToken cancel)
    {
        await Growth(position).WaitAsync(patience, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        using var held = _lock.EnterScope();
        var bytes = new ArrayBufferWriter<byte>();
        while (!IsClosed && position + bytes.WrittenCount < End && !bytes.WrittenSpan.Contains((byte)'\n'))
        {
            bytes.Write(
                position >= _start
                    ? Read(
                        position + bytes.WrittenCount,
                        (int)Math.Min(Math.Max(BatchBytes, bytes.WrittenCount), End - position - bytes.WrittenCount)
                    )
                    : throw Gone
            );
        }

        List<JournalEntry> entries = [];
        for (
            var rest = bytes.WrittenMemory;
            rest.Span.IndexOf((byte)'\n') is >= 0 and var length;
            rest = rest[(length + 1)..]
        )
        {
            var space = rest.Span.IndexOf((byte)' ');
            entries.Add(
                new JournalEntry(
                    System.Text.Encoding.ASCII.GetString(rest.Span[..space]),
                    rest[(space + 1)..length],
                    position += length + 1
                )
            );
        }

        return entries;
    }

    public void Dispose()
    {
        using var held = _lock.EnterScope();
        _file.Dispose();
        Interlocked.Exchange(ref _grown, null)?.SetResult();
    }

    private Task Growth(long position)
    {
        using var held = _lock.EnterScope();
        return position < End || IsClosed
            ? Task.CompletedTask
            : (_grown ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    private (long Offset, int Count) Stretch(long position, int wanted) =>
        (position % _capacity, (int)Math.Min(wanted, _capacity - (position % _capacity)));

    private byte[] Read(long position, int length)
    {
        var bytes = new byte[length];
        for (var done = 0; done < length; )
        {
            var (offset, count) = Stretch(position + done, length - done);
            done += RandomAccess.Read(_file, bytes.AsSpan(done, count), offset) is > 0 and var read ? read : throw Gone;
        }

        return bytes;
    }
}
