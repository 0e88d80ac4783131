using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Platform.Processes;

/// <summary>How the messages in a stream are separated.</summary>
public enum Framing
{
    /// <summary>Each message is JSON-RPC after a Content-Length header, as language servers write it.</summary>
    Headers,

    /// <summary>Each message ends in a NUL, as on Chromium's debugging pipe.</summary>
    Nul,
}

/// <summary>The other side has answered a request with an error.</summary>
public sealed class ErrorAnswerException(string message) : IOException(message);

/// <summary>
/// Starts a program and exchanges JSON messages with it. Each request gets an id, and a background task that reads the
/// program's output hands each answer to the request with the same id.
/// </summary>
public sealed class MessageChannel : IAsyncDisposable
{
    // A write blocks only if the pipe is full. A program that reads nothing for this long is treated as stopped.
    private static readonly TimeSpan WriteTimeout = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<long, TaskCompletionSource<JsonElement>> _pendingRequests = [];
    private readonly SemaphoreSlim _writeLock = new(initialCount: 1);
    private readonly ServerProcess _process;
    private readonly Framing _framing;
    private readonly string _name;
    private long _lastId;

    /// <param name="name">What error messages call the program.</param>
    /// <param name="onMessage">
    /// Receives, in order, each message that is not an answer. The callback must not wait for the answer to a request,
    /// because no further message is read until it returns.
    /// </param>
    public MessageChannel(string name, ProcessSpec spec, Framing framing, Func<JsonElement, Task> onMessage)
    {
        _name = name;
        _framing = framing;
        _process = new ServerProcess(spec);
        Ended = Task.Run(() => ListenAsync(onMessage));
    }

    /// <summary>Completes when the program's output has ended, or can no longer be understood.</summary>
    public Task Ended { get; }

    /// <summary>Sends a request, and returns the <c>result</c> of its answer.</summary>
    /// <param name="parameters">The value of <c>params</c>, as JSON.</param>
    /// <param name="more">Further members of the request, as JSON that starts with a comma.</param>
    /// <exception cref="IOException">The program has ended, returned an error, or not answered in time.</exception>
    public async Task<JsonElement> RequestAsync(
        string method,
        string parameters,
        TimeSpan limit,
        CancellationToken cancel,
        string more = ""
    )
    {
        var id = Interlocked.Increment(ref _lastId);
        var answer = new TaskCompletionSource<JsonElement>(TaskCreationOptions.RunContinuationsAsynchronously);
        _pendingRequests[id] = answer;
        try
        {
            await SendAsync($"\"id\":{id},\"method\":\"{method}\",\"params\":{parameters}{more}");
            var first = await Task.WhenAny(answer.Task, Ended).WaitAsync(limit, cancel);
            if (first != answer.Task)
            {
                throw StoppedError();
            }

            return ResultOf(await answer.Task);
        }
        catch (TimeoutException)
        {
            throw new IOException($"{_name} did not answer within {limit.TotalSeconds:0} s. It may still be loading.");
        }
        finally
        {
            _pendingRequests.TryRemove(id, out _);
        }
    }

    /// <summary>Sends a message that gets no answer.</summary>
    /// <param name="parameters">The value of <c>params</c>, as JSON.</param>
    public Task NotifyAsync(string method, string parameters) =>
        SendAsync($"\"method\":\"{method}\",\"params\":{parameters}");

    /// <summary>Sends any message.</summary>
    /// <param name="members">The members of one JSON object, without its braces.</param>
    public async Task SendAsync(string members)
    {
        var frame = Frame(members);
        using var deadline = new CancellationTokenSource(WriteTimeout);
        await _writeLock.WaitAsync();
        try
        {
            await _process.Input.WriteAsync(frame, deadline.Token);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
        {
            throw StoppedError();
        }
        finally
        {
            _writeLock.Release();
        }
    }

    /// <summary>Ends the program.</summary>
    public ValueTask DisposeAsync() => _process.DisposeAsync();

    /// <summary>Wraps JSON members in an object, and adds the header or terminator that the framing needs.</summary>
    private byte[] Frame(string members)
    {
        if (_framing == Framing.Nul)
        {
            return Encoding.UTF8.GetBytes("{" + members + "}\0");
        }

        var body = Encoding.UTF8.GetBytes("{\"jsonrpc\":\"2.0\"," + members + "}");
        var header = Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n");
        return [.. header, .. body];
    }

    private JsonElement ResultOf(JsonElement answer)
    {
        var error = answer.Member("error");
        if (error.IsPresent())
        {
            throw new ErrorAnswerException($"{_name}: {error.Text("message")}");
        }

        return answer.Member("result");
    }

    private IOException StoppedError() => new($"{_name} has stopped working. {_process.LastErrors}".Trim());

    private async Task ListenAsync(Func<JsonElement, Task> onMessage)
    {
        try
        {
            await foreach (var message in FrameReader.ReadAsync(_process.Output, _framing))
            {
                var isAnswer = message.Text("method") is null;
                if (!isAnswer)
                {
                    await onMessage(message);
                }
                else if (message.Number("id") is { } id && _pendingRequests.TryGetValue(id, out var answer))
                {
                    answer.TrySetResult(message);
                }
            }
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // Returning completes Ended, and each pending request then reports that the program has stopped.
        }
    }
}
