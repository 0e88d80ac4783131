using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>
/// A program that Keel talks to over its input and output, such as an MCP or language server. The program and its
/// descendants end when Keel does, even if Keel is killed.
/// </summary>
public sealed class ServerProcess : IAsyncDisposable
{
    /// <summary>A reader holds a whole message in memory, so a message that never ends has to be cut off.</summary>
    public const int MaxMessageBytes = 64 * ByteSize.MiB;

    // Enough for the last few lines, which usually say why a server failed.
    private const int MaxErrorLength = 1000;

    // Most servers exit by themselves when their input closes. Waiting longer for the other servers would delay Keel's
    // exit.
    private static readonly TimeSpan GracePeriod = TimeSpan.FromMilliseconds(300);

    private readonly Pipe _output = new();
    private readonly ChildProcess _process;
    private readonly IDisposable? _watchdog;

    // The size of the unfinished message so far. Once it reaches MaxMessageBytes, no more output is passed on.
    private long _bytesSinceDelimiter;

    /// <summary>Starts the program.</summary>
    public ServerProcess(ProcessSpec spec)
    {
        var inputPipe = Host.Processes.CreatePipe();
        Input = inputPipe.Writer;
        _process = new ChildProcess(spec with { InputFile = inputPipe.Reader }, PassOnOutput, KeepLastErrors);
        _watchdog = Host.Processes.EndWithThisProcess(_process.Id);
        _process.Drained.ContinueWith(_ => _output.Writer.Complete(), TaskScheduler.Default);
        Output = _output.Reader.AsStream();
    }

    /// <summary>The stream to write the program's input to.</summary>
    public Stream Input { get; }

    /// <summary>The stream to read the program's output from.</summary>
    public Stream Output { get; }

    /// <summary>The end of what the program has written to stderr.</summary>
    public string LastErrors { get; private set; } = "";

    /// <summary>Closes the program's input, gives it a moment to exit, and then ends it.</summary>
    public async ValueTask DisposeAsync()
    {
        await Input.DisposeAsync();
        await Task.WhenAny(_process.Exit, Task.Delay(GracePeriod));
        StopPassingOnOutput();
        await _process.EndAsync();
        _watchdog?.Dispose();
    }

    private void KeepLastErrors(ReadOnlySpan<byte> bytes)
    {
        var errors = LastErrors + Encoding.UTF8.GetString(bytes);
        LastErrors = errors.Length > MaxErrorLength ? errors[^MaxErrorLength..] : errors;
    }

    private void PassOnOutput(ReadOnlySpan<byte> bytes)
    {
        if (_bytesSinceDelimiter >= MaxMessageBytes)
        {
            return;
        }

        // Each protocol has a line feed or a NUL between its messages.
        var lastDelimiter = bytes.LastIndexOfAny((byte)'\n', (byte)'\0');
        if (lastDelimiter >= 0)
        {
            _bytesSinceDelimiter = bytes.Length - lastDelimiter;
        }
        else
        {
            _bytesSinceDelimiter += bytes.Length;
        }

        // Blocking this thread makes the program wait for a slow reader.
        _output.Writer.Write(bytes);
        _output.Writer.FlushAsync().AsTask().Wait();
    }

    /// <summary>
    /// Discards further output, and unblocks the thread in <see cref="PassOnOutput"/>, which may be waiting for a
    /// reader that has stopped reading.
    /// </summary>
    private void StopPassingOnOutput()
    {
        _bytesSinceDelimiter = MaxMessageBytes;
        _output.Writer.CancelPendingFlush();
    }
}
