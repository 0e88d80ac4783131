using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Platform.Processes;

public enum Framing
{
    /// <summary>JSON-RPC with a Content-Length header, as language servers speak.</summary>
    Headers,

    /// <summary>Each message ends in a NUL, as on Chromium's debugging pipe.</summary>
    Nul,
}

/// <summary>The other side has answered a request with an error.</summary>
public sealed class ErrorAnswerException(string message) : IOException(message);

/// <summary>Requests, answers and notices to and from a program.</summary>
public sealed class MessageChannel : IAsyncDisposable
{
    private static readonly TimeSpan WriteLimit = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<long, TaskCompletionSource<JsonElement>> _waiting = [];
    private readonly SemaphoreSlim _writing = new(1);
    private readonly ServerProcess _process;
    private readonly Framing _framing;
    private readonly string _name;
    private long _lastId;

    /// <param name="onMessage">Told, in order, of each message that is not an answer. It must not wait for one.</param>
    public MessageChannel(string name, ProcessSpec spec, Framing framing, Func<JsonElement, Task> onMessage)
    {
        (_name, _framing, _process) = (name, framing, new ServerProcess(spec));
        Ended = Task.Run(() => ListenAsync(onMessage));
    }

    public Task Ended { get; }

    /// <param name="parameters">JSON.</param>
    /// <param name="more">More members, as JSON that starts with a comma.</param>
    /// <exception cref="IOException">It has ended, refused, or not answered within the limit.</exception>
    public async Task<JsonElement> RequestAsync(
        string method,
        string parameters,
        TimeSpan limit,
        CancellationToken cancel,
        string more = ""
    )
    {
        var id = Interlocked.Increment(ref _lastId);
        var answer = _waiting[id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            await SendAsync($"\"id\":{id},\"method\":\"{method}\",\"params\":{parameters}{more}");
            var reply =
                await Task.WhenAny(answer.Task, Ended).WaitAsync(limit, cancel) == answer.Task
                    ? await answer.Task
                    : throw Gone();
            return reply.Member("error").IsPresent()
                ? throw new ErrorAnswerException($"{_name}: {reply.Member("error").Text("message")}")
                : reply.Member("result");
        }
        catch (TimeoutException)
        {
            throw new IOException($"{_name} did not answer within {limit.TotalSeconds:0} s. It may still be loading.");
        }
        finally
        {
            _waiting.TryRemove(id, out _);
        }
    }

    public Task NotifyAsync(string method, string parameters) =>
        SendAsync($"\"method\":\"{method}\",\"params\":{parameters}");

    /// <param name="members">Those of one object, as JSON.</param>
    public async Task SendAsync(string members)
    {
        var body = Encoding.UTF8.GetBytes(
            _framing == Framing.Nul ? $"{{{members}}}\0" : $"{{\"jsonrpc\":\"2.0\",{members}}}"
        );
        using var deadline = new CancellationTokenSource(WriteLimit);
        await _writing.WaitAsync();
        try
        {
            await _process.Input.WriteAsync(
                (byte[])
                    [
                        .. Encoding.ASCII.GetBytes(
                            _framing == Framing.Nul ? "" : $"Content-Length: {body.Length}\r\n\r\n"
                        ),
                        .. body,
                    ],
                deadline.Token
            );
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
        {
            throw Gone();
        }
        finally
        {
            _writing.Release();
        }
    }

    public ValueTask DisposeAsync() => _process.DisposeAsync();

    private IOException Gone() => new($"{_name} has stopped working. {_process.LastErrors}".Trim());

    private async Task ListenAsync(Func<JsonElement, Task> onMessage)
    {
        try
        {
            await foreach (var message in Frames.ReadAsync(_process.Output, _framing))
            {
                if (message.Text("method") is not null)
                {
                    await onMessage(message);
                }
                else if (message.Number("id") is { } id && _waiting.TryGetValue(id, out var answer))
                {
                    answer.TrySetResult(message);
                }
            }
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // Whoever waits is told that it has stopped.
        }
    }
}
