using Keel.Platform.Files;

namespace Keel.Models.Wire;

/// <summary>Bounds one reply, since the event parser would buffer a line of any length, and reports each sign of life.</summary>
internal sealed class CappedStream(Stream inner, Action onProgress) : Stream
{
    public const long MaxBytes = 64 * ByteSize.MiB;

    private long _read;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _read; set => throw new NotSupportedException(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var count = await inner.ReadAsync(buffer, cancellationToken);
        onProgress();
        _read += count;
        return _read <= MaxBytes ? count : throw TooLarge();
    }

    public static ModelException TooLarge() => new(ModelFault.Final, $"The model's reply grew past the limit of {ByteSize.Format(MaxBytes)}.");

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() => throw new NotSupportedException();
}
