using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>
/// Wraps model pools, with their retries and fallback, in a chat client that many threads may call at once. A
/// <see cref="ModelPool"/> takes one call at a time, so each call borrows an idle pool or makes a new one.
/// </summary>
public sealed class PoolClient(IReadOnlyList<ModelRoute> routes, ModelServices services, string purpose) : IChatClient
{
    private readonly ConcurrentStack<ModelPool> _idle = [];

    /// <summary>Returns the smallest known context window of the models, since any of the models may answer.</summary>
    public async Task<int?> WindowAsync(CancellationToken cancel)
    {
        var pool = new ModelPool(routes, services);
        _idle.Push(pool);
        await pool.PrepareAsync(cancel);
        return pool.Routes.Min(route => route.Window);
    }

    /// <exception cref="IOException">Every model and retry has failed.</exception>
    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var pool = _idle.TryPop(out var idle) ? idle : new ModelPool(routes, services);
        try
        {
            var reply = await pool.CallAsync(
                [.. messages],
                options ?? new ChatOptions(),
                new CallListener(purpose),
                cancellationToken
            );
            return new ChatResponse(reply.Message) { FinishReason = reply.Finish };
        }
        catch (ModelException error)
        {
            throw new IOException(error.Message, error);
        }
        finally
        {
            _idle.Push(pool);
        }
    }

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var response = await GetResponseAsync(messages, options, cancellationToken);
        foreach (var update in response.ToChatResponseUpdates())
        {
            yield return update;
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) => null;

    public void Dispose()
    {
        foreach (var pool in _idle)
        {
            pool.Dispose();
        }
    }
}
