using System.Text;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Platform;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>
/// Gets the model's replies for one turn. For each reply it builds the request, makes the request fit the context
/// window, streams the reply as events, and stores the reply.
/// </summary>
internal sealed class ModelCaller(
    AgentLoop loop,
    WindowKeeper window,
    Func<AgentEvent, ValueTask> emit,
    CancellationToken cancel
)
{
    // A request that exceeds the context window is shrunk at most twice: once normally, and once more as a last resort.
    private const int MaxOverflows = 2;

    private readonly StringBuilder _streamedText = new();

    /// <summary>How many replies the model has given in this turn.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// The text streamed so far of a reply that is not complete yet. Empty if there is no such reply.
    /// </summary>
    public string UnfinishedText => _streamedText.ToString();

    private Session Session => loop.Session;

    public async Task<ModelReply> GetReplyAsync()
    {
        ManagedHeap.CollectEarly();
        await loop.Models.PrepareAsync(cancel);
        Session.UpdateEnvironment(loop.SystemPromptSource.DescribeEnvironment());

        var tools = loop.Tools.Toolbox.Offered;
        var options = new ChatOptions
        {
            Instructions = Session.SystemPrompt.Text,
            Tools = [.. tools],
            ConversationId = Session.Id,
        };
        Session.Conversation.FixedTokens = Tokens.Estimate(options.Instructions) + Tokens.Estimate(tools);
        await window.CompactIfNeededAsync();

        var reply = await SendAsync(options);
        _streamedText.Clear();
        Steps++;
        Session.AddReply(reply);
        await emit(new AgentEvent.Replied(reply));
        foreach (var warning in reply.Warnings)
        {
            await emit(new AgentEvent.Notice(warning));
        }

        return reply;
    }

    /// <summary>Sends the request. After an overflow it is sent again only if it could be made smaller.</summary>
    private async Task<ModelReply> SendAsync(ChatOptions options)
    {
        var listener = new CallListener("turn") { OnContent = OnContent, OnSetback = OnSetback };
        for (var overflows = 0; ; overflows++)
        {
            try
            {
                return await loop.Models.CallAsync(Session.Conversation.History, options, listener, cancel);
            }
            catch (ModelException error) when (error.Fault == ModelFault.Overflow)
            {
                await OnSetback($"{error.Message} Making room.", TimeSpan.Zero);
                var hasShrunk =
                    overflows < MaxOverflows && await window.ShrinkAfterOverflowAsync(isLastResort: overflows > 0);
                if (!hasShrunk)
                {
                    throw new TurnException(
                        $"{error.Message} The conversation cannot be made small enough. "
                            + "Start a new session with a shorter prompt, or use a model with a larger window."
                    );
                }
            }
        }
    }

    private ValueTask OnContent(AIContent content)
    {
        switch (content)
        {
            case TextContent { Text.Length: > 0 } text:
                _streamedText.Append(text.Text);
                return emit(new AgentEvent.Streamed(text.Text, IsReasoning: false));
            case TextReasoningContent { Text.Length: > 0 } reasoning:
                return emit(new AgentEvent.Streamed(reasoning.Text, IsReasoning: true));
            default:
                return ValueTask.CompletedTask;
        }
    }

    private ValueTask OnSetback(string text, TimeSpan delay)
    {
        _streamedText.Clear();
        return emit(new AgentEvent.Retrying(text, delay));
    }
}
