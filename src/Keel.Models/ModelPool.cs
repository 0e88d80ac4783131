using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>The one retry layer. A round tries each model, starting with the last that worked; between rounds the wait doubles.</summary>
public sealed class ModelPool(IReadOnlyList<ModelRoute> routes, ModelServices services) : IDisposable
{
    private const int UnreachableRounds = 3;
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(60);

    private ModelLink[] _links = [.. routes.Select(route => new ModelLink(route, services))];
    private int _current;

    /// <summary>With what has been learnt of it.</summary>
    public ModelRoute Current => _links[_current].Route;

    public IReadOnlyList<ModelRoute> Routes => [.. _links.Select(link => link.Route)];

    public Meter Meter => services.Meter;

    /// <summary>Between calls only.</summary>
    public void Switch(IReadOnlyList<ModelRoute> others)
    {
        Dispose();
        (_links, _current) = ([.. others.Select(route => new ModelLink(route, services))], 0);
    }

    /// <summary>Asks the server for the limits of <see cref="Current"/>, where that is needed and not done yet.</summary>
    public Task PrepareAsync(CancellationToken cancel) => _links[_current].PrepareAsync(cancel);

    public void Dispose() => Array.ForEach(_links, link => link.Dispose());

    /// <summary>Only a whole reply is returned: whatever a failed attempt had streamed is dropped.</summary>
    public async Task<ModelReply> CallAsync(
        IReadOnlyList<ChatMessage> history,
        ChatOptions options,
        CallListener listener,
        CancellationToken cancel
    )
    {
        List<int> candidates = [.. Enumerable.Range(_current, _links.Length).Select(index => index % _links.Length)];
        for (var round = 1; ; round++)
        {
            List<(int Index, ModelException Error)> failures = [];
            foreach (var index in candidates)
            {
                if (failures is [.., var previous])
                {
                    await listener.OnSetback(
                        $"{previous.Error.Message} Trying {_links[index].Route.Name}.",
                        TimeSpan.Zero
                    );
                }

                try
                {
                    var reply = await _links[index].CallAsync(history, options, listener, cancel);
                    _current = index;
                    return reply;
                }
                catch (ModelException error) when (error.Fault == ModelFault.Overflow)
                {
                    // The caller can mend this, and needs to know whose window to fit.
                    _current = index;
                    throw;
                }
                catch (ModelException error) when (error.Fault != ModelFault.OverBudget)
                {
                    failures.Add((index, error));
                }
            }

            var last = failures[^1].Error;
            failures.RemoveAll(failure => round >= RoundsFor(failure.Error));
            if (failures.Count == 0)
            {
                throw GiveUp(last, round);
            }

            var delay = failures.Min(failure => failure.Error.RetryAfter ?? Backoff(round));
            await listener.OnSetback(
                $"{last.Message} Retrying in {delay.TotalSeconds:0.#} s (attempt {round + 1}).",
                delay
            );
            await Task.Delay(delay, services.Time, cancel);
            candidates = [.. failures.Select(failure => failure.Index)];
        }
    }

    private int RoundsFor(ModelException error) =>
        error switch
        {
            _ when error.RetryAfter > MaxDelay => 0,
            { Fault: ModelFault.Passing or ModelFault.RateLimited } => services.Retry.Rounds,
            { Fault: ModelFault.Unreachable } => Math.Min(services.Retry.Rounds, UnreachableRounds),
            _ => 0,
        };

    private TimeSpan Backoff(int round) =>
        TimeSpan.FromSeconds(
            Math.Min(services.Retry.FirstDelay.TotalSeconds * Math.Pow(2, round - 1), MaxDelay.TotalSeconds)
                * (1 - (Random.Shared.NextDouble() / 4))
        );

    private ModelException GiveUp(ModelException last, int rounds) =>
        new(
            last.Fault,
            last switch
            {
                { RetryAfter: { } wait } when wait > MaxDelay =>
                    $"{last.Message} It asks to wait until {services.Time.GetUtcNow() + wait:yyyy-MM-dd HH:mm} UTC.",
                _ when rounds > 1 => $"{last.Message} Gave up after {rounds} attempts.",
                _ => last.Message,
            }
        );
}
