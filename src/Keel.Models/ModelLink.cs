using Keel.Models.Access;
using Keel.Models.Conversation;
using Keel.Models.Wire;
using Keel.Models.Wire.Responses;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>One model of a pool, and what a run has learnt of it. A refusal that another key or a changed request can mend is mended here, at once.</summary>
internal sealed class ModelLink(ModelRoute route, ModelServices services) : IDisposable
{
    // Ollama drops the start of a prompt that is too long, and then counts only what is left.
    private const int LeastSuspectBytes = 8000,
        MostBytesForAToken = 10;

    private readonly KeyRing _keys = new(route, services);
    private readonly ToolSchemas _schemas = new(route.Protocol);
    private readonly ResponsesSocket? _socket = route.UsesWebSocket ? new ResponsesSocket(services.Http) : null;
    private HistoryRepair _repair = new(route.Name, KeepImages: route.Tuning.SeesImages);
    private bool _isPrepared,
        _hasAnswered,
        _hasRenamedLimit,
        _hasWarnedOfCut;

    public ModelRoute Route { get; private set; } = route;

    public void Dispose() => _socket?.Dispose();

    public async Task PrepareAsync(CancellationToken cancel)
    {
        if (!_isPrepared)
        {
            Route = await ServerModels.WithLimitsAsync(Route, isLoaded: false, services.Http, cancel);
            (_isPrepared, _repair) = (true, _repair with { KeepImages = Route.Tuning.SeesImages });
        }
    }

    public async Task<ModelReply> CallAsync(
        IReadOnlyList<ChatMessage> history,
        ChatOptions options,
        CallListener listener,
        CancellationToken cancel
    )
    {
        await PrepareAsync(cancel);
        services.Meter.Permit(Route);
        List<string> warnings = [];
        options = _schemas.Fit(options, warnings.Add);
        var reply = await _keys.UseAsync(
            listener,
            async (credential, number) =>
            {
                while (true)
                {
                    try
                    {
                        return await AttemptAsync(
                            credential is null ? Route : Route with { Credentials = [credential] },
                            number,
                            _repair.Apply(history),
                            options,
                            listener,
                            warnings,
                            cancel
                        );
                    }
                    catch (ModelException error) when (Adapt(error, history) is { } change)
                    {
                        await listener.OnSetback($"{error.Message} Retrying {change}.", TimeSpan.Zero);
                    }
                }
            },
            cancel
        );

        // A local server knows the real size only once it has loaded the model.
        Route = _hasAnswered ? Route : await ServerModels.WithLimitsAsync(Route, isLoaded: true, services.Http, cancel);
        _hasAnswered = true;
        return TextCalls.Recover(
            reply,
            options,
            Route.Quirks.TextToolCalls ?? Route.Endpoint.IsLoopback,
            warnings.Add
        ) with
        {
            Warnings = warnings,
        };
    }

    private async Task<ModelReply> AttemptAsync(
        ModelRoute used,
        int keyNumber,
        List<ChatMessage> messages,
        ChatOptions options,
        CallListener listener,
        List<string> warnings,
        CancellationToken cancel
    )
    {
        using var client = new WireClient(
            used,
            services.Http,
            services.Time,
            options.ConversationId is null ? null : _socket
        );
        var (started, reply, failure) = (services.Time.GetTimestamp(), (ModelReply?)null, (ModelException?)null);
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

            reply = Assemble(updates.ToChatResponse());
            services.Meter.Count(reply);
            warnings.AddRange(CutWarning(messages, reply.Usage));
            return reply;
        }
        catch (ModelException error)
        {
            failure = error;
            Route =
                error.Context is { } context && !(context >= Route.Tuning.Context)
                    ? Route with
                    {
                        Tuning = Route.Tuning with { Context = context },
                    }
                    : Route;
            throw;
        }
        finally
        {
            services.OnAttempt(
                new Attempt(
                    Route,
                    listener.Purpose,
                    keyNumber,
                    client.Transport,
                    client.RequestBytes,
                    services.Time.GetElapsedTime(started),
                    reply,
                    failure
                )
            );
        }
    }

    private ModelReply Assemble(ChatResponse response)
    {
        var (message, usage) = (response.Messages[0], TokenUsage.From(response.Usage));
        message.AuthorName = Route.Name;
        return
            response.FinishReason == ChatFinishReason.Length
            && message.Contents.Count == 0
            && usage.Output < Route.OutputRoom / 2
            ? throw new ModelException(ModelFault.Overflow, $"{Route.Name} had no room left for a reply.")
            : new ModelReply(
                message,
                response.FinishReason ?? ChatFinishReason.Stop,
                usage,
                Route.Tuning.Prices is { } prices ? usage.Cost(prices) : null
            );
    }

    private string[] CutWarning(List<ChatMessage> messages, TokenUsage usage)
    {
        var length =
            Route.Protocol != Protocol.Ollama || _hasWarnedOfCut
                ? 0
                : messages
                    .SelectMany(message => message.Contents)
                    .Sum(content =>
                        (content as TextContent)?.Text.Length
                        ?? ((content as FunctionResultContent)?.Result as ToolReply)?.Text.Length
                        ?? 0
                    );
        return
            length >= LeastSuspectBytes
            && usage.Input > 0
            && usage.Input * MostBytesForAToken < length
            && (_hasWarnedOfCut = true)
            ?
            [
                $"{Route.Name} counted only {usage.Input:N0} tokens of about {length / 4:N0}, so the server may have cut the prompt. Check the model's limit.context.",
            ]
            : [];
    }

    /// <returns>How the next request differs, or null if nothing can be changed.</returns>
    private string? Adapt(ModelException error, IReadOnlyList<ChatMessage> history)
    {
        switch (error.Fault)
        {
            // One refused image or signature would otherwise fail every later turn. Those that come later are sent again.
            case ModelFault.ImageRefused
            or ModelFault.ReasoningRefused
                when _repair.Without(history, images: error.Fault == ModelFault.ImageRefused) is { } reduced:
                _repair = reduced;
                return error.Fault == ModelFault.ImageRefused ? "without images" : "without earlier reasoning";
            case ModelFault.ReasoningMissing
                when Route.Protocol == Protocol.ChatCompletions && Route.Quirks.ReasoningFiller != " ":
                Route = Route with { Quirks = Route.Quirks with { ReasoningFiller = " " } };
                return "with reasoning on each message";
            case ModelFault.LimitMisnamed when Route.Protocol == Protocol.ChatCompletions && !_hasRenamedLimit:
                _hasRenamedLimit = true;
                Route = Route with
                {
                    Quirks = Route.Quirks with
                    {
                        MaxTokensField =
                            Route.Quirks.MaxTokensField == "max_tokens" ? "max_completion_tokens" : "max_tokens",
                    },
                };
                return $"with {Route.Quirks.MaxTokensField}";
            default:
                return null;
        }
    }
}
