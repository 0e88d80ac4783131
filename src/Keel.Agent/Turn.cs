using System.Text.Json;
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

/// <summary>
/// One turn. It asks the model, runs the calls in the reply, stores each step, and goes round again until the model has
/// answered.
/// </summary>
/// <remarks>
/// A reply without calls does not always end the turn. The model is asked again if the reply is cut off or empty, if
/// background jobs have yet to report, or if the review of its changes or a Stop hook objects.
/// </remarks>
internal sealed class Turn
{
    // A nudge is a note that asks the model to retry a cut-off or empty reply. If two do not help, more are unlikely
    // to.
    private const int MaxNudges = 2;

    // Without a limit, a hook that always objects or a finding that cannot be fixed would keep a turn going for ever.
    private const int MaxObjections = 8;

    private readonly AgentLoop _loop;
    private readonly Func<AgentEvent, ValueTask> _emit;
    private readonly CancellationToken _cancel;
    private readonly WindowKeeper _window;
    private readonly ModelCaller _model;
    private readonly Spending _spentBefore;
    private readonly CallOutcomes _callOutcomes = new();

    // An answer that was cut off at the output limit is put together from several replies.
    private string _answer = "";
    private int _nudgesSinceLastCall;
    private int _objections;

    public Turn(AgentLoop loop, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        _loop = loop;
        _emit = emit;
        _cancel = cancel;
        _window = new WindowKeeper(loop, emit, cancel);
        _model = new ModelCaller(loop, _window, emit, cancel);
        _spentBefore = loop.Models.Meter.Total;
    }

    private Session Session => _loop.Session;

    private HookRunner Hooks => _loop.Hooks;

    /// <summary>Works on a prompt, and returns the model's answer.</summary>
    /// <exception cref="TurnException">The turn has ended without an answer.</exception>
    public async Task<string> AnswerAsync(Prompt prompt, int maxSteps)
    {
        var sessionStart = await Hooks.StartSessionAsync(_emit, _cancel);
        AddNotes(sessionStart.Context);
        await SubmitAsync(prompt);
        if (!prompt.NeedsReply)
        {
            await ReviewAsync();
            return "";
        }

        while (_model.Steps < maxSteps)
        {
            await SubmitQueuedMessagesAsync();
            AddNotes(_loop.Background.TakeReports());

            var reply = await _model.GetReplyAsync();
            if (reply.Calls.Any() && reply.Finish != ChatFinishReason.ContentFilter)
            {
                _nudgesSinceLastCall = 0;
                _answer = "";
                await RunCallsAsync(reply.Calls, isFromUser: false);
            }
            else if (await TryAcceptAnswerAsync(reply))
            {
                return _answer;
            }
        }

        await ReviewAsync();
        throw new TurnException(
            $"Stopped at the limit of {maxSteps} model turns (--max-turns) before the task was finished.",
            TurnOutcome.StepLimit
        );
    }

    /// <summary>Compacts the conversation because the user asks for it. Such a turn has an empty answer.</summary>
    public async Task<string> CompactAsync(string guidance)
    {
        if (!await _window.CompactOnRequestAsync(guidance))
        {
            throw new TurnException("The conversation was not compacted: it is too short, or a hook objected.");
        }

        return "";
    }

    /// <summary>
    /// Waits for the turn's work, cleans up whether or not it succeeded, and returns the turn's last event.
    /// </summary>
    public async Task<AgentEvent.TurnEnded> EndAfterAsync(Task<string> work)
    {
        try
        {
            // This await suppresses any exception, so that the cleanup runs. The second await of the work throws it.
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await _loop.Background.StopAsync();
            await CloseCheckpointAsync();
            AddNotes(_loop.Background.TakeReports());

            var answer = await work;
            return End(TurnOutcome.Completed, answer);
        }
        catch (OperationCanceledException) when (_cancel.IsCancellationRequested)
        {
            KeepInterruptedReply();
            return End(TurnOutcome.Interrupted, "Interrupted.");
        }
        catch (TurnException error)
        {
            return End(error.Outcome, error.Message);
        }
        catch (ModelException error) when (error.Fault == ModelFault.OverBudget)
        {
            return End(TurnOutcome.OverBudget, error.Message);
        }
        catch (Exception error) when (error is ModelException or UsageException || error.IsFileError())
        {
            return End(TurnOutcome.Failed, error.Message);
        }
    }

    /// <summary>Creates an assistant message that Keel wrote, and not a model.</summary>
    private static ModelReply SyntheticReply(params IEnumerable<AIContent> contents)
    {
        var message = new ChatMessage(ChatRole.Assistant, [.. contents]) { AuthorName = Conversation.SyntheticAuthor };
        return new ModelReply(message, ChatFinishReason.Stop, Usage: default, Cost: 0);
    }

    private static void CollectTouchedFiles(AgentEvent.ToolFinished finished, List<ResolvedPath> touched)
    {
        if (finished.Reply.IsError)
        {
            return;
        }

        foreach (var effect in finished.Plan!.Effect.Flatten())
        {
            switch (effect)
            {
                case Effect.Read read:
                    touched.Add(read.Path);
                    break;
                case Effect.Write write:
                    touched.Add(write.Path);
                    break;
            }
        }
    }

    private AgentEvent.TurnEnded End(TurnOutcome outcome, string text)
    {
        var spent = _loop.Models.Meter.Total.Since(_spentBefore);
        if (!_loop.IsSubagent)
        {
            _loop.Gate.EndTurn();
        }

        var summary = _loop.Reviewer.TakeSummary();
        var report = _callOutcomes.Report(summary.Files, summary.Findings);
        return new AgentEvent.TurnEnded(outcome, text, _model.Steps, spent.Usage, spent.Cost, report);
    }

    /// <summary>
    /// Stores the partial text of an interrupted reply, because the user has read it and may refer to it.
    /// </summary>
    private void KeepInterruptedReply()
    {
        var text = _model.UnfinishedText;
        if (text is not "" && _loop.User.IsPresent)
        {
            Session.AddReply(SyntheticReply(new TextContent(text)));
            Session.AddNote("The user interrupted this reply.");
        }
    }

    private Task CloseCheckpointAsync() => _loop.IsSubagent ? Task.CompletedTask : _loop.Checkpoints.CloseAsync();

    private void AddNotes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            Session.AddNote(note);
        }
    }

    private async Task SubmitQueuedMessagesAsync()
    {
        while (_loop.User.Queued.TryDequeue(out var queued))
        {
            await _emit(new AgentEvent.Steered(queued.Typed));
            await SubmitAsync(queued);
        }
    }

    /// <summary>Adds a message of the user's to the conversation, and makes the calls that come with it.</summary>
    private async Task SubmitAsync(Prompt sent)
    {
        var hookAnswer = await Hooks.FireAsync(
            HookEvent.UserPromptSubmit,
            subject: null,
            json => json.WriteString("prompt", sent.Text),
            _emit,
            _cancel
        );
        Hooks.ThrowIfStopped();
        if (hookAnswer.BlockReason is { } reason)
        {
            throw new TurnException($"A UserPromptSubmit hook refused the prompt: {reason}");
        }

        var prompt = await _loop.PromptPreparer.PrepareAsync(sent, _cancel);

        // The user can rewind to any prompt, so one in the middle of a turn gets a checkpoint of its own.
        await CloseCheckpointAsync();
        Session.AddPrompt(prompt.Text, prompt.Typed);
        AddNotes(hookAnswer.Context);
        if (prompt.Calls.Count > 0)
        {
            // Providers accept a tool result only after a reply that contains its call.
            Session.AddReply(SyntheticReply(prompt.Calls.Select(Redact)));
            await RunCallsAsync(prompt.Calls, isFromUser: true);
        }
    }

    private FunctionCallContent Redact(FunctionCallContent call) =>
        ToolCalls.Create(call.CallId, call.Name, Session.Secrets.Redact(call.ArgumentsText()));

    private async Task RunCallsAsync(IEnumerable<FunctionCallContent> calls, bool isFromUser)
    {
        List<ResolvedPath> touched = [];
        await _loop.Tools.RunAsync(calls, isFromUser, ReportAsync, _cancel);
        AddInstructionsFor(touched);

        _cancel.ThrowIfCancellationRequested();
        Hooks.ThrowIfStopped();
        if (_callOutcomes.TakeLoopWarning() is { } warning)
        {
            Session.AddNote(warning);
        }

        ValueTask ReportAsync(AgentEvent item)
        {
            if (item is not AgentEvent.ToolFinished finished)
            {
                return _emit(item);
            }

            CollectTouchedFiles(finished, touched);

            // The plan is removed from the user's own calls, so that a failed command is not reported as the agent's
            // failure.
            _callOutcomes.Add(isFromUser ? finished with { Plan = null } : finished);
            return _emit(StoreResult(finished));
        }
    }

    /// <summary>
    /// Adds a result to the conversation, and returns its event with the text that the model will see.
    /// </summary>
    private AgentEvent.ToolFinished StoreResult(AgentEvent.ToolFinished finished)
    {
        // An edit's Changes keeps whole files in memory, so it moves to the event and is not kept in the conversation.
        var edit = finished.Reply as EditReply;
        var reply = edit is null ? finished.Reply : edit with { Changes = null };
        var stored = Session.AddResult(finished.Call.CallId, reply, finished.WasRefused);
        return finished with { Reply = stored, Changes = edit?.Changes };
    }

    private void AddInstructionsFor(List<ResolvedPath> files)
    {
        foreach (var file in files)
        {
            var instructions = _loop.SystemPromptSource.ReadNewInstructionsFor(file);
            if (instructions is not "")
            {
                Session.AddNote(instructions);
            }
        }
    }

    /// <summary>Handles a reply without calls.</summary>
    /// <returns>True if the turn may end with it. Otherwise there is something new for the model to reply to.</returns>
    private async Task<bool> TryAcceptAnswerAsync(ModelReply reply)
    {
        _answer += reply.Message.Text;
        if (IncompleteReply.Detect(reply) is { } incomplete)
        {
            Nudge(incomplete);
            return false;
        }

        if (await _loop.Background.WaitForNewsAsync(_loop.User, _cancel))
        {
            _answer = "";
            return false;
        }

        if (await FindObjectionAsync() is { } objection)
        {
            Session.AddNote(objection);
            _objections++;
            _answer = "";
            return false;
        }

        return true;
    }

    private void Nudge(IncompleteReply incomplete)
    {
        if (incomplete.Nudge is null || _nudgesSinceLastCall >= MaxNudges)
        {
            throw new TurnException(incomplete.Problem);
        }

        _nudgesSinceLastCall++;
        Session.AddNote(incomplete.Nudge);
    }

    /// <summary>Returns why the turn may not end yet, in words for the model, or null if it may.</summary>
    private async Task<string?> FindObjectionAsync()
    {
        var mayObject = _objections < MaxObjections;
        var findings = await ReviewAsync();
        if (findings is not null && mayObject)
        {
            return findings;
        }

        var hookAnswer = await Hooks.FireAsync(HookEvent.Stop, subject: null, WriteStopHookInput, _emit, _cancel);
        Hooks.ThrowIfStopped();
        if (hookAnswer.BlockReason is not { } reason)
        {
            return null;
        }

        if (!mayObject)
        {
            var notice = $"A Stop hook has sent the model back {MaxObjections} times, and is now overruled: {reason}";
            await _emit(new AgentEvent.Notice(notice));
            return null;
        }

        var objection = $"A Stop hook says that you are not done: {reason}";
        return string.Join('\n', hookAnswer.Context.Prepend(objection));
    }

    private void WriteStopHookInput(Utf8JsonWriter json)
    {
        json.WriteBoolean("stop_hook_active", _objections > 0);
        json.WriteString("last_assistant_message", _answer);
    }

    /// <summary>Runs the reviewer on the work so far, tells the user the outcome, and returns any findings.</summary>
    private async Task<string?> ReviewAsync()
    {
        List<string> notices = [];
        var findings = await _loop.Reviewer.ReviewAsync(notices.Add, _cancel);
        if (findings is not null)
        {
            notices.Add(findings);
        }

        foreach (var notice in notices)
        {
            await _emit(new AgentEvent.Notice(notice));
        }

        return findings;
    }
}
