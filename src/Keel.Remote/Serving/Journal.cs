using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Keel.Platform.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.Win32.SafeHandles;

namespace Keel.Remote.Serving;

/// <summary>One event that has been read from a journal.</summary>
/// <param name="End">The position at which the next event starts.</param>
internal readonly record struct JournalEntry(string Type, ReadOnlyMemory<byte> Json, long End);

/// <summary>
/// A session's latest events, in a ring buffer on disk. Each event is one line: its type, a space and its JSON.
/// <para>
/// A position counts all the bytes ever appended, so it only grows. Its offset in the file is the position modulo the
/// capacity. Reading from a position that has been overwritten fails with HTTP status 410 (Gone). Each reader keeps
/// only its own position, so a slow reader costs no memory and delays nobody, and a reader that reconnects continues
/// where it stopped.
/// </para>
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>How far a reader may fall behind. It bounds the disk space that one session takes.</summary>
    private const long DefaultCapacity = 64 * ByteSize.MiB;

    /// <summary>Bounds what one reader holds in memory, unless a single event is larger.</summary>
    private const int BatchBytes = 16 * ByteSize.KiB;

    private readonly Lock _lock = new();
    private readonly SafeFileHandle _file;
    private readonly long _capacity;

    /// <summary>
    /// A random prefix for event ids. A reopened session gets a new journal with a new prefix, so an id from the old
    /// journal is rejected and not read as a position in this one.
    /// </summary>
    private readonly string _epoch = RandomNumberGenerator.GetHexString(stringLength: 8, lowercase: true);

    /// <summary>What readers wait on when they have read everything. Null while none waits.</summary>
    private TaskCompletionSource? _nextAppend;

    private long _oldestKeptPosition;

    public Journal(string folder, long capacity = DefaultCapacity)
    {
        var path = Path.Join(folder, $"{Guid.NewGuid():N}.events");
        PrivateFolder.Create(folder);
        _file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        _capacity = capacity;

        // A deleted file stays usable while it is open. Deleting it now leaves nothing behind if Keel is killed.
        File.Delete(path);
    }

    /// <summary>The position at which the next event will start.</summary>
    public long End { get; private set; }

    public bool IsClosed => _file.IsClosed;

    /// <summary>Returns the id with which a client can later resume at a position.</summary>
    public string EventIdAt(long position) => $"{_epoch}-{position}";

    /// <summary>Returns the position that an event id stands for.</summary>
    /// <exception cref="RefusalException">
    /// The id is not this journal's, or its events have been overwritten.
    /// </exception>
    public long PositionOf(string eventId)
    {
        using var held = _lock.EnterScope();
        var parts = eventId.Split('-');
        if (parts.Length != 2 || parts[0] != _epoch)
        {
            throw EventsGone();
        }

        if (!long.TryParse(parts[1], NumberStyles.None, provider: null, out var position) || !IsLineStart(position))
        {
            throw EventsGone();
        }

        return position;
    }

    public void Append(string type, ReadOnlySpan<byte> json)
    {
        ReadOnlySpan<byte> line = [.. Encoding.ASCII.GetBytes(type), (byte)' ', .. json, (byte)'\n'];
        using var held = _lock.EnterScope();
        try
        {
            WriteAtEnd(line);
        }
        catch (IOException)
        {
            // The disk is probably full. Let the turn continue, and mark everything up to the end of this event as
            // lost, so that readers get an error and do not miss it silently.
            _oldestKeptPosition = End + line.Length;
        }

        End += line.Length;
        _oldestKeptPosition = Math.Max(_oldestKeptPosition, End - _capacity);
        WakeReaders();
    }

    /// <summary>
    /// Waits for events after a position, and returns the next batch. The list is empty if none arrived before the
    /// timeout, or if the journal is closed.
    /// </summary>
    public async Task<List<JournalEntry>> ReadAsync(long position, TimeSpan timeout, CancellationToken cancel)
    {
        var eventsArrived = WaitForEventsAfter(position).WaitAsync(timeout, cancel);
        await eventsArrived.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();

        using var held = _lock.EnterScope();
        return ParseWholeLines(ReadAtLeastOneLine(position), position);
    }

    public void Dispose()
    {
        using var held = _lock.EnterScope();
        _file.Dispose();
        WakeReaders();
    }

    private static RefusalException EventsGone() =>
        new(
            StatusCodes.Status410Gone,
            "The events after that one are no longer kept. Get the session again, and go on from its lastEventId."
        );

    /// <summary>Parses one event from each line. An incomplete last line is left for the next read.</summary>
    private static List<JournalEntry> ParseWholeLines(ReadOnlyMemory<byte> bytes, long position)
    {
        List<JournalEntry> entries = [];
        while (true)
        {
            var lineLength = bytes.Span.IndexOf((byte)'\n');
            if (lineLength < 0)
            {
                return entries;
            }

            var typeLength = bytes.Span.IndexOf((byte)' ');
            var type = Encoding.ASCII.GetString(bytes.Span[..typeLength]);
            var json = bytes[(typeLength + 1)..lineLength];
            position += lineLength + 1;
            entries.Add(new JournalEntry(type, json, position));
            bytes = bytes[(lineLength + 1)..];
        }
    }

    private bool IsLineStart(long position)
    {
        if (position < _oldestKeptPosition || position > End)
        {
            return false;
        }

        // The byte before the oldest position is gone, so it cannot be checked.
        return position == _oldestKeptPosition || ReadBytes(position - 1, length: 1)[0] == '\n';
    }

    private Task WaitForEventsAfter(long position)
    {
        using var held = _lock.EnterScope();
        if (position < End || IsClosed)
        {
            return Task.CompletedTask;
        }

        _nextAppend ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return _nextAppend.Task;
    }

    private void WakeReaders()
    {
        _nextAppend?.SetResult();
        _nextAppend = null;
    }

    /// <summary>Reads one batch of bytes, then keeps doubling the amount until it contains a line break.</summary>
    private ReadOnlyMemory<byte> ReadAtLeastOneLine(long position)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var next = position;
        while (!IsClosed && next < End && !bytes.WrittenSpan.Contains((byte)'\n'))
        {
            if (position < _oldestKeptPosition)
            {
                throw EventsGone();
            }

            var wanted = Math.Max(BatchBytes, bytes.WrittenCount);
            var length = (int)Math.Min(wanted, End - next);
            bytes.Write(ReadBytes(next, length));
            next += length;
        }

        return bytes.WrittenMemory;
    }

    private byte[] ReadBytes(long position, int length)
    {
        var bytes = new byte[length];
        var done = 0;
        while (done < length)
        {
            var (offset, count) = ContiguousRange(position + done, length - done);
            var read = RandomAccess.Read(_file, bytes.AsSpan(done, count), offset);
            if (read == 0)
            {
                throw EventsGone();
            }

            done += read;
        }

        return bytes;
    }

    private void WriteAtEnd(ReadOnlySpan<byte> line)
    {
        var done = 0;
        while (done < line.Length && !IsClosed)
        {
            var (offset, count) = ContiguousRange(End + done, line.Length - done);
            RandomAccess.Write(_file, line.Slice(done, count), offset);
            done += count;
        }
    }

    /// <summary>Finds a position in the file, and how many of the wanted bytes fit before the ring wraps.</summary>
    private (long Offset, int Count) ContiguousRange(long position, int wanted)
    {
        var offset = position % _capacity;
        var count = (int)Math.Min(wanted, _capacity - offset);
        return (offset, count);
    }
}
