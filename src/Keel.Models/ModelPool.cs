using Keel.Models.Conversation;
using Keel.Models.Wire;
using Keel.Settings;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <param name="OnContent">Told of each piece of a reply as it streams.</param>
/// <param name="OnSetback">Told of each failure that will be followed by another attempt, and of the wait before that.</param>
public sealed record CallListener(Func<AIContent, ValueTask> OnContent, Func<string, TimeSpan, ValueTask> OnSetback)
{
    public static CallListener None { get; } = new(_ => default, (_, _) => default);
}

/// <summary>The one retry layer. A round tries each model, starting with the last that worked; between rounds the wait doubles.</summary>
public sealed class ModelPool(IReadOnlyList<ModelRoute> routes, HttpClient http, RetrySettings retry, TimeProvider time)
{
    private const int UnreachableRounds = 3;
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(60);

    private HistoryRepair[] _repairs = RepairsFor(routes);
    private int _current;

    public ModelRoute Current => routes[_current];

    public IReadOnlyList<ModelRoute> Routes => routes;

    /// <summary>Between calls only.</summary>
    public void Switch(IReadOnlyList<ModelRoute> others) => (routes, _repairs, _current) = (others, RepairsFor(others), 0);

    /// <summary>Only a whole reply is returned: whatever a failed attempt had streamed is dropped.</summary>
    public async Task<ModelReply> CallAsync(IReadOnlyList<ChatMessage> history, ChatOptions options, CallListener listener, CancellationToken cancel)
    {
        List<int> candidates = [.. Enumerable.Range(_current, routes.Count).Select(index => index % routes.Count)];
        for (var round = 1; ; round++)
        {
            List<(int Index, ModelException Error)> failures = [];
            foreach (var index in candidates)
            {
                if (failures is [.., var previous])
                {
                    await listener.OnSetback($"{previous.Error.Message} Trying {routes[index].Name}.", TimeSpan.Zero);
                }

                try
                {
                    var reply = await CallOneAsync(index, history, options, listener, cancel);
                    _current = index;
                    return reply;
                }
                catch (ModelException error)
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
            await listener.OnSetback($"{last.Message} Retrying in {delay.TotalSeconds:0.#} s (attempt {round + 1}).", delay);
            await Task.Delay(delay, time, cancel);
            candidates = [.. failures.Select(failure => failure.Index)];
        }
    }

    private static HistoryRepair[] RepairsFor(IReadOnlyList<ModelRoute> routes) => [.. routes.Select(route => new HistoryRepair(route.Name, KeepImages: route.Tuning.SeesImages))];

    private async Task<ModelReply> CallOneAsync(int index, IReadOnlyList<ChatMessage> history, ChatOptions options, CallListener listener, CancellationToken cancel)
    {
        var route = routes[index];
        using var client = new WireClient(route, http, time);
        while (true)
        {
            var messages = _repairs[index].Apply(history);
            try
            {
                List<ChatResponseUpdate> updates = [];
                await foreach (var update in client.GetStreamingResponseAsync(messages, options, cancel))
                {
                    updates.Add(update);
                    foreach (var content in update.Contents)
                    {
                        await listener.OnContent(content);
                    }
                }

                var response = updates.ToChatResponse();
                var message = response.Messages[0];
                message.AuthorName = route.Name;
                var usage = TokenUsage.From(response.Usage);
                return new ModelReply(message, response.FinishReason ?? ChatFinishReason.Stop, usage, route.Tuning.Prices is { } prices ? usage.Cost(prices) : null);
            }
            catch (ModelException error) when (Without(error.Fault, _repairs[index], messages) is { } reduced)
            {
                // One refused image or signature would otherwise fail every later turn of the session.
                _repairs[index] = reduced;
                await listener.OnSetback($"{error.Message} Retrying without {(error.Fault == ModelFault.ImageRefused ? "images" : "earlier reasoning")}.", TimeSpan.Zero);
            }
        }
    }

    private static HistoryRepair? Without(ModelFault fault, HistoryRepair repair, List<ChatMessage> sent)
    {
        var contents = sent.SelectMany(message => message.Contents);
        return fault switch
        {
            ModelFault.ImageRefused when contents.Any(content => content is FunctionResultContent { Result: ToolReply { Image: not null } }) =>
                repair with { KeepImages = false },
            ModelFault.ReasoningRefused when contents.Any(content => content is TextReasoningContent) => repair with { KeepReasoning = false },
            _ => null,
        };
    }

    private int RoundsFor(ModelException error) => error switch
    {
        _ when error.RetryAfter > MaxDelay => 0,
        { Fault: ModelFault.Passing } => retry.Rounds,
        { Fault: ModelFault.Unreachable } => Math.Min(retry.Rounds, UnreachableRounds),
        _ => 0,
    };

    private TimeSpan Backoff(int round) =>
        TimeSpan.FromSeconds(Math.Min(retry.FirstDelay.TotalSeconds * Math.Pow(2, round - 1), MaxDelay.TotalSeconds) * (1 - (Random.Shared.NextDouble() / 4)));

    private ModelException GiveUp(ModelException last, int rounds) => new(last.Fault, last switch
    {
        { RetryAfter: { } wait } when wait > MaxDelay => $"{last.Message} It asks to wait until {time.GetUtcNow() + wait:yyyy-MM-dd HH:mm} UTC.",
        _ when rounds > 1 => $"{last.Message} Gave up after {rounds} attempts.",
        _ => last.Message,
    });
}
