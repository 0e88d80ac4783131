namespace Keel.Platform.Net;

/// <summary>
/// Limits the size of one response, because a parser of server-sent events would otherwise buffer a line of any length.
/// The stream can only be read, and only asynchronously.
/// </summary>
/// <param name="tooLarge">Makes the exception that a read past the limit throws.</param>
/// <param name="onProgress">Called after each read, so that the caller can tell a slow stream from a dead one.</param>
public sealed class CappedStream(Stream inner, long maxBytes, Func<Exception> tooLarge, Action? onProgress = null)
    : Stream
{
    private long _bytesRead;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _bytesRead;
        set => throw new NotSupportedException();
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var count = await inner.ReadAsync(buffer, cancellationToken);
        onProgress?.Invoke();
        _bytesRead += count;
        if (_bytesRead > maxBytes)
        {
            throw tooLarge();
        }

        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
