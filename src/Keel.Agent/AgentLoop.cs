using System.Threading.Channels;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform.Files;
using Keel.Settings.Hooks;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>The one loop: ask the model, run the calls that the gate allows, store each step, and go round until the model has answered.</summary>
/// <param name="review">Asked when the model has answered. What it returns must be dealt with before the turn ends.</param>
public sealed class AgentLoop(Session session, ModelPool models, ToolRunner tools, HookRunner hooks, Func<Action<string>, CancellationToken, Task<string?>> review)
{
    private const int MaxQueuedEvents = 64, MaxNudges = 2, MaxSentBack = 8;

    private bool _hasStarted;

    /// <summary>Cancelling ends the turn, and the stream still finishes with <see cref="AgentEvent.TurnEnded"/>.</summary>
    /// <param name="maxSteps">The most replies to ask the model for.</param>
    public IAsyncEnumerable<AgentEvent> RunTurnAsync(string prompt, int? maxSteps, CancellationToken cancel)
    {
        var events = Channel.CreateBounded<AgentEvent>(new BoundedChannelOptions(MaxQueuedEvents) { SingleReader = true });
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

    /// <returns>What the user should be told.</returns>
    public Task<IReadOnlyList<string>> EndSessionAsync() => hooks.EndSessionAsync();

    private async Task<AgentEvent> RunAsync(string prompt, int maxSteps, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        var options = new ChatOptions { Instructions = session.SystemPrompt.Text, Tools = [.. tools.Offered], ConversationId = session.Id };
        var (steps, nudges, sentBack, answer) = (0, 0, 0, "");
        var (usage, cost) = (default(TokenUsage), (decimal?)0);
        try
        {
            if (await BeginAsync(prompt, emit, cancel) is { } refusal)
            {
                return End(TurnOutcome.Failed, refusal);
            }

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
                    hooks.ThrowIfStopped();
                    continue;
                }

                answer += reply.Message.Text;
                if (Shortfall(reply) is not var (problem, nudge))
                {
                    if (await ObjectionAsync(answer, sentBack, emit, cancel) is not { } objection)
                    {
                        return End(TurnOutcome.Completed, answer);
                    }

                    session.AddNote(objection);
                    (sentBack, answer) = (sentBack + 1, "");
                    continue;
                }

                if (nudge is null || ++nudges > MaxNudges)
                {
                    return End(TurnOutcome.Failed, problem);
                }

                session.AddNote(nudge);
            }

            await ReviewAsync(emit, cancel);
            return End(TurnOutcome.StepLimit, $"Stopped at the limit of {maxSteps} model turns (--max-turns) before the task was finished.");
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return End(TurnOutcome.Interrupted, "Interrupted.");
        }
        catch (Exception error) when (error is ModelException or StoppedByHookException || error.IsFileError())
        {
            return End(TurnOutcome.Failed, error.Message);
        }

        AgentEvent End(TurnOutcome outcome, string text)
        {
            hooks.TakeReplies().ForEach(reply => (usage, cost) = (usage + reply.Usage, cost + reply.Cost));
            return new AgentEvent.TurnEnded(outcome, text, steps, usage, cost);
        }

        ValueTask StoreAndEmit(AgentEvent item) => emit(item is AgentEvent.ToolFinished finished ? finished with { Reply = session.AddResult(finished.Call.CallId, finished.Reply) } : item);
    }

    /// <summary>Stores the prompt with what hooks add to it, or says why a hook refused it.</summary>
    private async Task<string?> BeginAsync(string prompt, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            var source = session.IsResumed ? "resume" : "startup";
            (await hooks.FireAsync(HookEvent.SessionStart, source, json => json.WriteString("source", source), emit, cancel)).Context.ToList().ForEach(text => session.AddNote(text));
        }

        var submitted = await hooks.FireAsync(HookEvent.UserPromptSubmit, null, json => json.WriteString("prompt", prompt), emit, cancel);
        hooks.ThrowIfStopped();
        if (submitted.Block is null)
        {
            session.AddPrompt(prompt);
            submitted.Context.ToList().ForEach(text => session.AddNote(text));
        }

        return submitted.Block is { } reason ? $"A UserPromptSubmit hook refused the prompt: {reason}" : null;
    }

    /// <summary>Why the turn may not end yet, in words for the model.</summary>
    private async Task<string?> ObjectionAsync(string answer, int sentBack, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        if (await ReviewAsync(emit, cancel) is { } findings && sentBack < MaxSentBack)
        {
            return findings;
        }

        var stop = await hooks.FireAsync(HookEvent.Stop, null, json =>
        {
            json.WriteBoolean("stop_hook_active", sentBack > 0);
            json.WriteString("last_assistant_message", answer);
        }, emit, cancel);
        hooks.ThrowIfStopped();
        if (stop.Block is not null && sentBack >= MaxSentBack)
        {
            await emit(new AgentEvent.Notice($"A Stop hook has sent the model back {MaxSentBack} times, and is now overruled: {stop.Block}"));
        }

        return stop.Block is not null && sentBack < MaxSentBack ? string.Join('\n', stop.Context.Prepend($"A Stop hook says that you are not done: {stop.Block}")) : null;
    }

    private async Task<string?> ReviewAsync(Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        List<string> notices = [];
        var findings = await review(notices.Add, cancel);
        foreach (var text in findings is null ? notices : notices.Append(findings))
        {
            await emit(new AgentEvent.Notice(text));
        }

        return findings;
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
