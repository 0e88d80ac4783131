using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>
/// Calls the first model of a list that answers. This is the only place where Keel waits and retries.
/// <para>
/// A call proceeds in rounds. A round tries each model once, starting with the one that last worked. A model takes part
/// in the next round only if its failure may go away with time, as with an overload or a rate limit. The wait between
/// rounds doubles, unless a server has said how long to wait. A pool takes one call at a time.
/// </para>
/// </summary>
public sealed class ModelPool(IReadOnlyList<ModelRoute> routes, ModelServices services) : IDisposable
{
    /// <summary>
    /// A server that cannot be reached is more often misconfigured than busy, so it gets fewer rounds.
    /// </summary>
    private const int MaxUnreachableRounds = 3;

    /// <summary>
    /// A wait is shortened at random by up to this fraction, so that parallel calls do not retry together.
    /// </summary>
    private const double Jitter = 0.25;

    /// <summary>
    /// The longest wait between rounds. A model whose server asks for more is not retried. If the call then fails with
    /// that server's error, the message says how long to wait.
    /// </summary>
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(60);

    private ModelLink[] _links = CreateLinks(routes, services);
    private int _current;

    /// <summary>The model that the next call starts with, including what has been learnt about it.</summary>
    public ModelRoute Current => _links[_current].Route;

    public IReadOnlyList<ModelRoute> Routes => [.. _links.Select(link => link.Route)];

    public Meter Meter => services.Meter;

    /// <summary>Replaces the models. It must not be called while a call is running.</summary>
    public void Switch(IReadOnlyList<ModelRoute> others)
    {
        Dispose();
        _links = CreateLinks(others, services);
        _current = 0;
    }

    /// <summary>Asks the server for the limits of <see cref="Current"/>, if that is needed and not yet done.</summary>
    public Task PrepareAsync(CancellationToken cancel) => _links[_current].PrepareAsync(cancel);

    public void Dispose()
    {
        foreach (var link in _links)
        {
            link.Dispose();
        }
    }

    /// <summary>Returns the complete reply, without any content that failed attempts streamed.</summary>
    /// <exception cref="ModelException">No model has answered, and none is worth another try.</exception>
    public async Task<ModelReply> CallAsync(
        IReadOnlyList<ChatMessage> history,
        ChatOptions options,
        CallListener listener,
        CancellationToken cancel
    )
    {
        // The indexes of all models, starting at the current model and wrapping around the end of the list.
        var candidates = Enumerable.Range(_current, _links.Length).Select(index => index % _links.Length).ToList();
        for (var round = 1; ; round++)
        {
            List<Failure> failures = [];
            foreach (var index in candidates)
            {
                var link = _links[index];
                if (failures.Count > 0)
                {
                    await listener.OnSetback($"{failures[^1].Error.Message} Trying {link.Route.Name}.", TimeSpan.Zero);
                }

                try
                {
                    var reply = await link.CallAsync(history, options, listener, cancel);
                    _current = index;
                    return reply;
                }
                catch (ModelException error) when (error.Fault == ModelFault.Overflow)
                {
                    // The caller can shorten the conversation. This model becomes the current one, so that the caller
                    // knows which context window to fit.
                    _current = index;
                    throw;
                }
                catch (ModelException error) when (error.Fault == ModelFault.OverBudget)
                {
                    // The budget applies to the whole run, so no other model is tried.
                    throw;
                }
                catch (ModelException error)
                {
                    failures.Add(new Failure(index, error));
                }
            }

            candidates = await WaitForNextRoundAsync(failures, round, listener, cancel);
        }
    }

    private static ModelLink[] CreateLinks(IReadOnlyList<ModelRoute> routes, ModelServices services) =>
        [.. routes.Select(route => new ModelLink(route, services))];

    /// <summary>Waits after a round in which every model failed. Throws if none deserves another round.</summary>
    /// <returns>The indexes of the models to try again.</returns>
    private async Task<List<int>> WaitForNextRoundAsync(
        List<Failure> failures,
        int round,
        CallListener listener,
        CancellationToken cancel
    )
    {
        var lastError = failures[^1].Error;
        var retryable = failures.FindAll(failure => round < MaxRoundsFor(failure.Error));
        if (retryable.Count == 0)
        {
            throw new ModelException(lastError.Fault, DescribeGivingUp(lastError, round));
        }

        var delay = retryable.Min(failure => failure.Error.RetryAfter ?? Backoff(round));
        var notice = $"{lastError.Message} Retrying in {delay.TotalSeconds:0.#} s (attempt {round + 1}).";
        await listener.OnSetback(notice, delay);
        await Task.Delay(delay, services.Time, cancel);
        return retryable.ConvertAll(failure => failure.Index);
    }

    private int MaxRoundsFor(ModelException error)
    {
        if (error.RetryAfter > MaxDelay)
        {
            return 0;
        }

        return error.Fault switch
        {
            ModelFault.Transient or ModelFault.RateLimited => services.Retry.Rounds,
            ModelFault.Unreachable => Math.Min(services.Retry.Rounds, MaxUnreachableRounds),
            _ => 0,
        };
    }

    private TimeSpan Backoff(int round)
    {
        var doubled = services.Retry.FirstDelay.TotalSeconds * Math.Pow(2, round - 1);
        var seconds = Math.Min(doubled, MaxDelay.TotalSeconds);
        var shortening = Random.Shared.NextDouble() * Jitter;
        return TimeSpan.FromSeconds(seconds * (1 - shortening));
    }

    private string DescribeGivingUp(ModelException lastError, int rounds)
    {
        if (lastError.RetryAfter is { } wait && wait > MaxDelay)
        {
            var until = services.Time.GetUtcNow() + wait;
            return $"{lastError.Message} It asks to wait until {until:yyyy-MM-dd HH:mm} UTC.";
        }

        return rounds > 1 ? $"{lastError.Message} Gave up after {rounds} attempts." : lastError.Message;
    }

    /// <param name="Index">The place of the model in the pool.</param>
    private sealed record Failure(int Index, ModelException Error);
}
