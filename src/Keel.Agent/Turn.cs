using System.Text;
using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Hooks;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>A turn has ended without an answer. The message says why, to the user.</summary>
internal sealed class TurnException(string message, TurnOutcome outcome = TurnOutcome.Failed) : Exception(message)
{
    public TurnOutcome Outcome => outcome;
}

/// <summary>One turn: ask the model, run the calls that are admitted, store each step, and go round until the model has answered.</summary>
internal sealed class Turn(AgentLoop loop, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
{
    private const int MaxNudges = 2,
        MaxSentBack = 8;

    private readonly StringBuilder _streamed = new();
    private readonly TurnRecord _record = new();
    private readonly WindowKeeper _window = new(loop, emit, cancel);
    private readonly Spending _spentBefore = loop.Models.Meter.Total;
    private int _steps;

    private Session Session => loop.Session;

    private HookRunner Hooks => loop.Hooks;

    public async Task<AgentEvent> EndAsync(Task<string> work)
    {
        try
        {
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await loop.Background.StopAsync();
            await (loop.Checkpoints?.CloseAsync() ?? Task.CompletedTask);
            loop.Background.TakeReports().ForEach(report => Session.AddNote(report));
            return End(TurnOutcome.Completed, await work);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // The user has read what was streamed, and may refer to it.
            if (_streamed.Length > 0 && loop.User.IsPresent)
            {
                Session.AddReply(Own(new TextContent(_streamed.ToString())));
                Session.AddNote("The user interrupted this reply.");
            }

            return End(TurnOutcome.Interrupted, "Interrupted.");
        }
        catch (Exception error) when (error is ModelException or TurnException or UsageException || error.IsFileError())
        {
            return End(
                error is ModelException { Fault: ModelFault.OverBudget }
                    ? TurnOutcome.OverBudget
                    : (error as TurnException)?.Outcome ?? TurnOutcome.Failed,
                error.Message
            );
        }
    }

    /// <returns>The answer.</returns>
    public async Task<string> RunAsync(Prompt prompt, int maxSteps)
    {
        var (nudges, sentBack, answer) = (0, 0, "");
        (await Hooks.StartSessionAsync(emit, cancel)).Context.ToList().ForEach(text => Session.AddNote(text));
        await SubmitAsync(prompt);
        while (prompt.NeedsReply && _steps < maxSteps)
        {
            while (loop.User.Queued.TryDequeue(out var queued))
            {
                await emit(new AgentEvent.Steered(queued.Typed));
                await SubmitAsync(queued);
            }

            loop.Background.TakeReports().ForEach(report => Session.AddNote(report));
            var reply = await AskModelAsync();
            if (reply.Calls.Any() && reply.Finish != ChatFinishReason.ContentFilter)
            {
                (nudges, answer) = (0, "");
                await RunCallsAsync(reply.Calls, isUsers: false);
                continue;
            }

            answer += reply.Message.Text;
            if (Shortfall(reply) is var (problem, nudge))
            {
                Session.AddNote(nudge is not null && ++nudges <= MaxNudges ? nudge : throw new TurnException(problem));
            }
            else if (await loop.Background.WaitAsync(loop.User, cancel))
            {
                answer = "";
            }
            else if (await ObjectionAsync(answer, sentBack) is { } objection)
            {
                Session.AddNote(objection);
                (sentBack, answer) = (sentBack + 1, "");
            }
            else
            {
                return answer;
            }
        }

        await ReviewAsync();
        return prompt.NeedsReply
            ? throw new TurnException(
                $"Stopped at the limit of {maxSteps} model turns (--max-turns) before the task was finished.",
                TurnOutcome.StepLimit
            )
            : "";
    }

    public async Task<string> CompactAsync(string guidance) =>
        await _window.CompactAsync(guidance)
            ? ""
            : throw new TurnException("The conversation was not compacted: it is too short, or a hook objected.");

    private AgentEvent.TurnEnded End(TurnOutcome outcome, string text)
    {
        var (spent, aftermath) = (loop.Models.Meter.Total.Since(_spentBefore), loop.Aftermath());
        return new AgentEvent.TurnEnded(
            outcome,
            text,
            _steps,
            spent.Usage,
            spent.Cost,
            _record.Report(aftermath.Files, aftermath.Findings)
        );
    }

    /// <summary>A reply that no model made.</summary>
    private static ModelReply Own(params IEnumerable<AIContent> contents) =>
        new(
            new ChatMessage(ChatRole.Assistant, [.. contents]) { AuthorName = Conversation.Keel },
            ChatFinishReason.Stop,
            default,
            0
        );

    private async Task SubmitAsync(Prompt prompt)
    {
        var submitted = await Hooks.FireAsync(
            HookEvent.UserPromptSubmit,
            null,
            json => json.WriteString("prompt", prompt.Text),
            emit,
            cancel
        );
        Hooks.ThrowIfStopped();
        prompt = submitted.Block is { } reason
            ? throw new TurnException($"A UserPromptSubmit hook refused the prompt: {reason}")
            : await loop.Prepare(prompt, cancel);
        await (loop.Checkpoints?.CloseAsync() ?? Task.CompletedTask);
        Session.AddPrompt(prompt.Text, prompt.Typed);
        submitted.Context.ToList().ForEach(text => Session.AddNote(text));
        if (prompt.Calls.Count > 0)
        {
            Session.AddReply(
                Own(
                    prompt.Calls.Select(call =>
                        ToolCalls.Create(call.CallId, call.Name, Session.Secrets.Redact(call.ArgumentsText()))
                    )
                )
            );
            await RunCallsAsync(prompt.Calls, isUsers: true);
        }
    }

    private async Task<ModelReply> AskModelAsync()
    {
        ManagedHeap.CollectEarly();
        await loop.Models.PrepareAsync(cancel);
        Session.Situate(loop.Surroundings());
        var tools = loop.Tools.Box.Offered;
        var options = new ChatOptions
        {
            Instructions = Session.SystemPrompt.Text,
            Tools = [.. tools],
            ConversationId = Session.Id,
        };
        Session.Conversation.FixedTokens = Tokens.Of(options.Instructions) + Tokens.Of(tools);
        await _window.KeepAsync();
        var reply = await CallAsync(options, overflows: 0);
        _streamed.Clear();
        _steps++;
        Session.AddReply(reply);
        await emit(new AgentEvent.Replied(reply));
        foreach (var warning in reply.Warnings)
        {
            await emit(new AgentEvent.Notice(warning));
        }

        return reply;
    }

    /// <summary>After an overflow the request is sent again only if it has become smaller: once with a summary, and once as a last resort.</summary>
    private async Task<ModelReply> CallAsync(ChatOptions options, int overflows)
    {
        try
        {
            return await loop.Models.CallAsync(
                Session.Conversation.History,
                options,
                new CallListener("turn") { OnContent = OnContent, OnSetback = OnSetback },
                cancel
            );
        }
        catch (ModelException error) when (error.Fault == ModelFault.Overflow)
        {
            await OnSetback($"{error.Message} Making room.", TimeSpan.Zero);
            return overflows < 2 && await _window.MendOverflowAsync(isLastResort: overflows > 0)
                ? await CallAsync(options, overflows + 1)
                : throw new TurnException(
                    $"{error.Message} The conversation cannot be made small enough. Start a new session with a shorter prompt, or use a model with a larger window."
                );
        }
    }

    private ValueTask OnContent(AIContent content)
    {
        _streamed.Append((content as TextContent)?.Text);
        return ((content as TextContent)?.Text ?? (content as TextReasoningContent)?.Text) is { Length: > 0 } text
            ? emit(new AgentEvent.Streamed(text, content is TextReasoningContent))
            : default;
    }

    private ValueTask OnSetback(string text, TimeSpan delay)
    {
        _streamed.Clear();
        return emit(new AgentEvent.Retrying(text, delay));
    }

    private async Task RunCallsAsync(IEnumerable<FunctionCallContent> calls, bool isUsers)
    {
        List<ResolvedPath> touched = [];
        await loop.Tools.RunAsync(
            calls,
            isUsers,
            item => emit(item is AgentEvent.ToolFinished finished ? Store(finished) : item),
            cancel
        );
        touched
            .Select(loop.InstructionsFor)
            .Where(text => text is not "")
            .ToList()
            .ForEach(text => Session.AddNote(text));
        cancel.ThrowIfCancellationRequested();
        Hooks.ThrowIfStopped();
        if (_record.TakeLoopWarning() is { } warning)
        {
            Session.AddNote(warning);
        }

        AgentEvent Store(AgentEvent.ToolFinished finished)
        {
            touched.AddRange(
                (finished.Reply.IsError ? [] : finished.Plan!.Effect.Flatten())
                    .Select(effect => (effect as Effect.Read)?.Path ?? (effect as Effect.Write)?.Path)
                    .OfType<ResolvedPath>()
            );
            _record.Add(isUsers ? finished with { Plan = null } : finished);
            var edit = finished.Reply as EditReply;
            return finished with
            {
                Reply = Session.AddResult(
                    finished.Call.CallId,
                    edit is null ? finished.Reply : edit with { Changes = null },
                    finished.WasRefused
                ),
                Changes = edit?.Changes,
            };
        }
    }

    /// <summary>Why the turn may not end yet, in words for the model.</summary>
    private async Task<string?> ObjectionAsync(string answer, int sentBack)
    {
        if (await ReviewAsync() is { } findings && sentBack < MaxSentBack)
        {
            return findings;
        }

        var stop = await Hooks.FireAsync(
            HookEvent.Stop,
            null,
            json =>
            {
                json.WriteBoolean("stop_hook_active", sentBack > 0);
                json.WriteString("last_assistant_message", answer);
            },
            emit,
            cancel
        );
        Hooks.ThrowIfStopped();
        if (stop.Block is not null && sentBack >= MaxSentBack)
        {
            await emit(
                new AgentEvent.Notice(
                    $"A Stop hook has sent the model back {MaxSentBack} times, and is now overruled: {stop.Block}"
                )
            );
        }

        return stop.Block is not null && sentBack < MaxSentBack
            ? string.Join('\n', stop.Context.Prepend($"A Stop hook says that you are not done: {stop.Block}"))
            : null;
    }

    private async Task<string?> ReviewAsync()
    {
        List<string> notices = [];
        var findings = await loop.Review(notices.Add, cancel);
        foreach (var text in findings is null ? notices : notices.Append(findings))
        {
            await emit(new AgentEvent.Notice(text));
        }

        return findings;
    }

    /// <summary>Why a reply without calls is not an answer, and what to tell the model if it can do better.</summary>
    private static (string Problem, string? Nudge)? Shortfall(ModelReply reply) =>
        reply switch
        {
            _ when reply.Finish == ChatFinishReason.ContentFilter => (
                $"{reply.Message.AuthorName} declined to answer. Rephrase the request. {reply.Message.Text}".TrimEnd(),
                null
            ),
            _ when reply.Finish == ChatFinishReason.Length => (
                "The model keeps reaching its output limit. Raise max_output_tokens, or ask for less at once.",
                "Your reply was cut off at the output limit. Continue exactly where it stopped."
            ),
            _ when string.IsNullOrWhiteSpace(reply.Message.Text) => (
                "The model keeps giving empty replies.",
                "Your reply was empty. Go on with the task, or say what the outcome is."
            ),
            _ => null,
        };
}
