using System.Threading.Channels;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>The one loop: ask the model, run the calls that the gate allows, store each step, and go round until the model has answered.</summary>
public sealed class AgentLoop(Session session, ModelPool models, ToolRunner tools)
{
    private const int MaxQueuedEvents = 64, MaxNudges = 2;

    /// <summary>Cancelling ends the turn, and the stream still finishes with <see cref="AgentEvent.TurnEnded"/>.</summary>
    /// <param name="maxSteps">The most replies to ask the model for.</param>
    public IAsyncEnumerable<AgentEvent> RunTurnAsync(string prompt, int? maxSteps, CancellationToken cancel)
    {
        var events = Channel.CreateBounded<AgentEvent>(new BoundedChannelOptions(MaxQueuedEvents) { SingleReader = true, SingleWriter = true });
        _ = RunAndCloseAsync();
        return events.Reader.ReadAllAsync(CancellationToken.None);

        async Task RunAndCloseAsync()
        {
            try
            {
                await Emit(await RunAsync(prompt, maxSteps ?? int.MaxValue, Emit, cancel));
                events.Writer.Complete();
            }
            catch (Exception error)
            {
                events.Writer.Complete(error);
            }
        }

        ValueTask Emit(AgentEvent item) => events.Writer.WriteAsync(item, CancellationToken.None);
    }

    private async Task<AgentEvent> RunAsync(string prompt, int maxSteps, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        var options = new ChatOptions { Instructions = session.SystemPrompt.Text, Tools = [.. tools.Offered], ConversationId = session.Id };
        var (steps, nudges, answer) = (0, 0, "");
        var (usage, cost) = (default(TokenUsage), (decimal?)0);
        try
        {
            session.AddPrompt(prompt);
            while (steps < maxSteps)
            {
                var reply = await models.CallAsync(session.History, options, text => emit(new AgentEvent.Notice(text)), cancel);
                (steps, usage, cost) = (steps + 1, usage + reply.Usage, cost + reply.Cost);
                session.AddReply(reply);
                await emit(new AgentEvent.Replied(reply));
                if (reply.Calls.Any() && reply.Finish != ChatFinishReason.ContentFilter)
                {
                    (nudges, answer) = (0, "");
                    await tools.RunAsync(reply.Calls, StoreAndEmit, cancel);
                    cancel.ThrowIfCancellationRequested();
                    continue;
                }

                answer += reply.Message.Text;
                if (Shortfall(reply) is not var (problem, nudge))
                {
                    return End(TurnOutcome.Completed, answer);
                }

                if (nudge is null || ++nudges > MaxNudges)
                {
                    return End(TurnOutcome.Failed, problem);
                }

                session.AddNote(nudge);
            }

            return End(TurnOutcome.StepLimit, $"Stopped at the limit of {maxSteps} model turns (--max-turns) before the task was finished.");
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return End(TurnOutcome.Interrupted, "Interrupted.");
        }
        catch (Exception error) when (error is ModelException || error.IsFileError())
        {
            return End(TurnOutcome.Failed, error.Message);
        }

        AgentEvent End(TurnOutcome outcome, string text) => new AgentEvent.TurnEnded(outcome, text, steps, usage, cost);

        ValueTask StoreAndEmit(AgentEvent item)
        {
            if (item is AgentEvent.ToolFinished finished)
            {
                session.AddResult(finished.Call.CallId, finished.Reply);
            }

            return emit(item);
        }
    }

    /// <summary>Why a reply without calls is not an answer, and what to tell the model if it can do better.</summary>
    private static (string Problem, string? Nudge)? Shortfall(ModelReply reply) => reply switch
    {
        _ when reply.Finish == ChatFinishReason.ContentFilter => ($"{reply.Message.AuthorName} declined to answer. Rephrase the request. {reply.Message.Text}".TrimEnd(), null),
        _ when reply.Finish == ChatFinishReason.Length =>
            ("The model keeps reaching its output limit. Raise max_output_tokens, or ask for less at once.", "Your reply was cut off at the output limit. Continue exactly where it stopped."),
        _ when string.IsNullOrWhiteSpace(reply.Message.Text) => ("The model keeps giving empty replies.", "Your reply was empty. Go on with the task, or say what the outcome is."),
        _ => null,
    };
}
