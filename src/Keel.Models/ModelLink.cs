using Keel.Models.Access;
using Keel.Models.Conversation;
using Keel.Models.Wire;
using Keel.Models.Wire.Responses;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>
/// One model of a pool, together with what the run has learnt about it, such as the size of its context and what it
/// refuses. If another API key or a changed request can fix a failure, this class retries at once. Any other failure is
/// left to the <see cref="ModelPool"/>.
/// </summary>
internal sealed class ModelLink(ModelRoute route, ModelServices services) : IDisposable
{
    /// <summary>Some models refuse an assistant message with missing or empty reasoning, but accept a space.</summary>
    private const string BlankReasoning = " ";

    private readonly KeyRing _keys = new(route, services);
    private readonly ToolSchemas _schemas = new(route.Protocol);
    private readonly ResponsesSocket? _socket = route.UsesWebSocket ? new ResponsesSocket(services.Http) : null;
    private HistoryRepair _repair = new(route.Name, KeepImages: route.Tuning.SeesImages);
    private bool _isPrepared;
    private bool _hasAnswered;
    private bool _hasSwitchedMaxTokensField;
    private bool _hasWarnedOfTruncation;

    /// <summary>The route as it was configured, with the changes that were learnt since.</summary>
    public ModelRoute Route { get; private set; } = route;

    public void Dispose() => _socket?.Dispose();

    /// <summary>Asks the server for the model's limits, once.</summary>
    public async Task PrepareAsync(CancellationToken cancel)
    {
        if (_isPrepared)
        {
            return;
        }

        Route = await ServerModels.WithLimitsAsync(Route, isLoaded: false, services.Http, cancel);
        _repair = _repair with { KeepImages = Route.Tuning.SeesImages };
        _isPrepared = true;
    }

    public async Task<ModelReply> CallAsync(
        IReadOnlyList<ChatMessage> history,
        ChatOptions options,
        CallListener listener,
        CancellationToken cancel
    )
    {
        await PrepareAsync(cancel);
        services.Meter.RequireBudget(Route);

        List<string> warnings = [];
        var call = new Call(history, _schemas.Translate(options, warnings.Add), listener, warnings);
        var reply = await _keys.UseAsync(
            (credential, keyNumber) => AttemptAndAdaptAsync(call, credential, keyNumber, cancel),
            listener,
            cancel
        );

        // A local server knows the real size of the context only once it has loaded the model.
        if (!_hasAnswered)
        {
            Route = await ServerModels.WithLimitsAsync(Route, isLoaded: true, services.Http, cancel);
            _hasAnswered = true;
        }

        var acceptsTextCalls = Route.Quirks.TextToolCalls ?? Route.Endpoint.IsLoopback;
        TextCalls.Recover(reply, call.Options, acceptsTextCalls, warnings.Add);
        return reply with { Warnings = warnings };
    }

    /// <summary>
    /// Sends a request with one credential. If the server refuses something that can be changed, such as an image, this
    /// changes the request and sends it again.
    /// </summary>
    private async Task<ModelReply> AttemptAndAdaptAsync(
        Call call,
        Credential? credential,
        int keyNumber,
        CancellationToken cancel
    )
    {
        while (true)
        {
            try
            {
                return await AttemptAsync(call, credential, keyNumber, cancel);
            }
            catch (ModelException error)
            {
                var change = Adapt(error.Fault, call.History);
                if (change is null)
                {
                    throw;
                }

                await call.Listener.OnSetback($"{error.Message} Retrying {change}.", TimeSpan.Zero);
            }
        }
    }

    /// <summary>Makes one request, and reports it as an <see cref="Attempt"/> however it ends.</summary>
    private async Task<ModelReply> AttemptAsync(
        Call call,
        Credential? credential,
        int keyNumber,
        CancellationToken cancel
    )
    {
        var routeWithKey = credential is null ? Route : Route with { Credentials = [credential] };
        var messages = _repair.Apply(call.History);

        // The socket remembers one conversation, so a request without a conversation id goes over HTTP.
        var socket = call.Options.ConversationId is null ? null : _socket;
        using var client = new WireClient(routeWithKey, services.Http, services.Time, socket);

        var started = services.Time.GetTimestamp();
        ModelReply? reply = null;
        ModelException? failure = null;
        try
        {
            var response = await StreamAsync(client, messages, call, cancel);
            reply = ToReply(response);
            services.Meter.Count(reply);
            WarnOfTruncation(messages, reply.Usage, call.Warnings);
            return reply;
        }
        catch (ModelException error)
        {
            failure = error;
            LearnContextSize(error);
            throw;
        }
        finally
        {
            var attempt = new Attempt(
                Route,
                call.Listener.Purpose,
                keyNumber,
                client.Transport,
                client.RequestBytes,
                services.Time.GetElapsedTime(started),
                reply,
                failure
            );
            services.OnAttempt(attempt);
        }
    }

    private static async Task<ChatResponse> StreamAsync(
        WireClient client,
        List<ChatMessage> messages,
        Call call,
        CancellationToken cancel
    )
    {
        List<ChatResponseUpdate> updates = [];
        await foreach (var update in client.GetStreamingResponseAsync(messages, call.Options, cancel))
        {
            updates.Add(update);
            foreach (var content in update.Contents)
            {
                await call.Listener.OnContent(content);
            }
        }

        return updates.ToChatResponse();
    }

    private ModelReply ToReply(ChatResponse response)
    {
        var message = response.Messages[0];
        message.AuthorName = Route.Name;
        var usage = TokenUsage.From(response.Usage);
        var finish = response.FinishReason ?? ChatFinishReason.Stop;

        // An empty reply that was cut off far below the output limit means that the context window is full.
        var isCutOffEmpty = finish == ChatFinishReason.Length && message.Contents.Count == 0;
        if (isCutOffEmpty && usage.Output < Route.OutputTokenBudget / 2)
        {
            throw new ModelException(ModelFault.Overflow, $"{Route.Name} had no room left for a reply.");
        }

        decimal? cost = Route.Tuning.Prices is { } prices ? usage.Cost(prices) : null;
        return new ModelReply(message, finish, usage, cost);
    }

    /// <summary>Takes the size of the context from an error, unless a smaller one is known.</summary>
    private void LearnContextSize(ModelException error)
    {
        if (error.ContextTokens is not { } context)
        {
            return;
        }

        if (Route.Tuning.Context is null || context < Route.Tuning.Context)
        {
            var tuning = Route.Tuning with { Context = context };
            Route = Route with { Tuning = tuning };
        }
    }

    private void WarnOfTruncation(List<ChatMessage> messages, TokenUsage usage, List<string> warnings)
    {
        if (Route.Protocol != Protocol.Ollama || _hasWarnedOfTruncation)
        {
            return;
        }

        if (PromptTruncation.FindWarning(Route.Name, messages, usage) is { } warning)
        {
            warnings.Add(warning);
            _hasWarnedOfTruncation = true;
        }
    }

    /// <summary>Changes later requests so that they avoid a refusal.</summary>
    /// <returns>
    /// A phrase for the user that describes the change, such as "without images", or null if no change can help.
    /// </returns>
    private string? Adapt(ModelFault fault, IReadOnlyList<ChatMessage> history)
    {
        var isChatCompletions = Route.Protocol == Protocol.ChatCompletions;
        switch (fault)
        {
            // One refused image or signature would otherwise fail every later turn.
            case ModelFault.ImageRefused when _repair.WithoutImages(history) is { } withoutImages:
                _repair = withoutImages;
                return "without images";

            case ModelFault.ReasoningRefused when _repair.WithoutReasoning(history) is { } withoutReasoning:
                _repair = withoutReasoning;
                return "without earlier reasoning";

            case ModelFault.ReasoningMissing when isChatCompletions && Route.Quirks.ReasoningFiller != BlankReasoning:
                SetQuirks(Route.Quirks with { ReasoningFiller = BlankReasoning });
                return "with reasoning on each message";

            case ModelFault.WrongMaxTokensField when isChatCompletions && !_hasSwitchedMaxTokensField:
                var otherName = Route.Quirks.MaxTokensField == "max_tokens" ? "max_completion_tokens" : "max_tokens";
                SetQuirks(Route.Quirks with { MaxTokensField = otherName });
                _hasSwitchedMaxTokensField = true;
                return $"with {otherName}";

            default:
                return null;
        }
    }

    private void SetQuirks(Quirks quirks) => Route = Route with { Quirks = quirks };

    /// <summary>What stays the same over all attempts of one call.</summary>
    private sealed record Call(
        IReadOnlyList<ChatMessage> History,
        ChatOptions Options,
        CallListener Listener,
        List<string> Warnings
    );
}
