using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>A program that Keel talks to over its input and output. It and all that it starts end when Keel does, even if Keel is killed.</summary>
public sealed class ServerProcess : IAsyncDisposable
{
    public const int MaxMessageBytes = 64 * ByteSize.MiB;

    private const int MaxErrorLength = 1000;
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private readonly Pipe _output = new();
    private readonly ChildProcess _process;
    private readonly IDisposable? _watchdog;
    private long _unbroken;

    public ServerProcess(ProcessSpec spec)
    {
        (var reader, Input) = Host.Processes.CreatePipe();
        _process = new ChildProcess(spec with { InputFile = reader }, Pass, bytes =>
            LastErrors = Tail(LastErrors + Encoding.UTF8.GetString(bytes))
        );
        _watchdog = Host.Processes.EndWithThisProcess(_process.Id);
        _process.Drained.ContinueWith(_ => _output.Writer.Complete(), TaskScheduler.Default);
        Output = _output.Reader.AsStream();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <summary>The end of what it has written to stderr.</summary>
    public string LastErrors { get; private set; } = "";

    public async ValueTask DisposeAsync()
    {
        await Input.DisposeAsync();
        await Task.WhenAny(_process.Exit, Task.Delay(Grace));
        _unbroken = MaxMessageBytes;
        _output.Writer.CancelPendingFlush();
        await _process.EndAsync();
        _watchdog?.Dispose();
    }

    private static string Tail(string text) => text[Math.Max(0, text.Length - MaxErrorLength)..];

    /// <summary>Each protocol parts its messages by a line end or a NUL. After one that is too long, nothing more is passed on.</summary>
    private void Pass(ReadOnlySpan<byte> bytes)
    {
        if (_unbroken < MaxMessageBytes)
        {
            _unbroken = bytes.LastIndexOfAny((byte)'\n', (byte)0) is >= 0 and var at
                ? bytes.Length - at
                : _unbroken + bytes.Length;
            _output.Writer.Write(bytes);
            _output.Writer.FlushAsync().AsTask().Wait();
        }
    }
}
