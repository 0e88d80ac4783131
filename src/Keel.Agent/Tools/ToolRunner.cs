using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform;
using Keel.Platform.Files;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// Runs the tool calls of one model reply that <see cref="Admission"/> permits. Consecutive read-only calls run in
/// parallel. Any other call waits for the calls before it, and finishes before the next call is planned.
/// </summary>
public sealed class ToolRunner(
    Toolbox toolbox,
    Admission admission,
    HookRunner hooks,
    User user,
    Checkpoints checkpoints
)
{
    /// <summary>How the result of a call that was not permitted begins.</summary>
    internal const string RefusalPrefix = "Permission denied";

    /// <summary>Bounds the threads, files and processes that one reply can have in use at once.</summary>
    private const int MaxParallelCalls = 10;

    private readonly PostToolHooks _postToolHooks = new(hooks);

    public Toolbox Toolbox => toolbox;

    /// <summary>Runs a call that is not part of the conversation, such as a call that a skill makes.</summary>
    public async Task<ToolReply> RunOutsideConversationAsync(FunctionCallContent call, CancellationToken cancel)
    {
        var (judged, refusal) = await AdmitAsync(call, isFromUser: false, user.EmitAsync, cancel);
        if (refusal is not null)
        {
            await user.EmitAsync(new AgentEvent.Notice($"{call.Name} was not run for a command or skill. {refusal}"));
            return ToolReply.Error(refusal);
        }

        return await CarryOutAsync(judged!, user.EmitAsync, cancel);
    }

    /// <summary>
    /// Reports exactly one <see cref="AgentEvent.ToolFinished"/> for each call, in order, even when interrupted.
    /// </summary>
    /// <param name="isFromUser">
    /// Whether the user made these calls. Such calls need no approval unless a permission rule or a guard objects.
    /// </param>
    internal async Task RunAsync(
        IEnumerable<FunctionCallContent> calls,
        bool isFromUser,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        var pending = new PendingCalls(report);
        foreach (var call in calls)
        {
            var (judged, refusal) = await AdmitAsync(call, isFromUser, report, cancel);
            if (refusal is not null)
            {
                await pending.MakeRoomAsync();
                pending.Add(Task.FromResult(Refused(call, judged, refusal)));
            }
            else if (MayRunInParallel(judged!))
            {
                await pending.MakeRoomAsync();
                await StartAsync(call, judged!);
            }
            else
            {
                await pending.FinishAllAsync();
                await StartAsync(call, judged!);
                await pending.FinishAllAsync();
            }
        }

        await pending.FinishAllAsync();

        async ValueTask StartAsync(FunctionCallContent call, JudgedCall judged)
        {
            await report(new AgentEvent.ToolStarted(call, judged.Plan.Subject, judged.Plan.Progress));

            // The task starts even after an interrupt, because every call must get a result.
            pending.Add(Task.Run(() => RunToEndAsync(call, judged, report, cancel), CancellationToken.None));
        }
    }

    private static bool MayRunInParallel(JudgedCall judged) =>
        judged.Plan.RunsInParallel ?? (judged.Verdict.Decision == Decision.ReadOnly);

    private static bool MayChangeFiles(JudgedCall judged) =>
        judged.Verdict.Decision != Decision.ReadOnly
        && judged.Plan.Effect.Flatten().Any(effect => effect is Effect.Write or Effect.Run or Effect.Use);

    private static AgentEvent.ToolFinished Refused(FunctionCallContent call, JudgedCall? judged, string refusal)
    {
        var context = judged?.Context ?? [];
        var reply = ToolReply.Error(string.Join('\n', context.Prepend(refusal)));
        return new AgentEvent.ToolFinished(call, reply, judged?.Verdict ?? default, judged?.Plan);
    }

    private static string? RefusalFor(Verdict verdict) =>
        verdict.Decision switch
        {
            Decision.Ask => $"{RefusalPrefix}: this needs the user's approval because {verdict.Reason}, "
                + "and nobody can be asked in this session.",
            Decision.Deny => $"{RefusalPrefix} because {verdict.Reason}.",
            _ => null,
        };

    /// <summary>
    /// Turns an exception into text for the model. The callers catch every exception, because a fault in one tool must
    /// not end hours of work, or leave its call without a result.
    /// </summary>
    private static string Explain(Exception error)
    {
        if (error is OperationCanceledException)
        {
            return "Interrupted.";
        }

        if (error is AggregateException { InnerException: { } inner })
        {
            return Explain(inner);
        }

        var isExpected = error is ToolException or UsageException or HttpRequestException || error.IsFileError();
        return isExpected ? error.Message : $"The tool failed unexpectedly ({error.GetType().Name}): {error.Message}";
    }

    private async Task<AdmissionResult> AdmitAsync(
        FunctionCallContent call,
        bool isFromUser,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        if (cancel.IsCancellationRequested || hooks.HasStopped)
        {
            return AdmissionResult.Unjudged("Interrupted before this call started.");
        }

        if (toolbox.Find(call.Name) is not { } tool)
        {
            var names = string.Join(", ", toolbox.Offered.Select(offered => offered.Name));
            return AdmissionResult.Unjudged($"There is no tool '{call.Name}'. The tools are {names}.");
        }

        if (call.Exception is not null)
        {
            return AdmissionResult.Unjudged(
                "The arguments are not one complete JSON object, so nothing was run. "
                    + "If they were cut off, send less in one call."
            );
        }

        try
        {
            var judged = await admission.JudgeAsync(tool, call, isFromUser, report, cancel);
            return new AdmissionResult(judged, RefusalFor(judged.Verdict));
        }
        catch (Exception error)
        {
            return AdmissionResult.Unjudged(Explain(error));
        }
    }

    /// <param name="call">The call as the model made it, before any hook rewrote it.</param>
    private async Task<AgentEvent.ToolFinished> RunToEndAsync(
        FunctionCallContent call,
        JudgedCall judged,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        var reply = await CarryOutAsync(judged, report, cancel);
        return new AgentEvent.ToolFinished(call, reply, judged.Verdict, judged.Plan);
    }

    private async Task<ToolReply> CarryOutAsync(
        JudgedCall judged,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        ToolReply reply;
        try
        {
            cancel.ThrowIfCancellationRequested();
            if (MayChangeFiles(judged))
            {
                await checkpoints.OpenAsync(cancel);
            }

            reply = await judged.Plan.Run(cancel);
        }
        catch (Exception error)
        {
            reply = ToolReply.Error(Explain(error));
        }

        return await _postToolHooks.ApplyAsync(judged, reply, report, cancel);
    }

    /// <summary>Whether a call may run.</summary>
    /// <param name="Judged">Null if the call failed before it could be judged.</param>
    /// <param name="RefusalText">What the model is told instead of a result. Null if the call may run.</param>
    private readonly record struct AdmissionResult(JudgedCall? Judged, string? RefusalText)
    {
        public static AdmissionResult Unjudged(string reason) => new(Judged: null, reason);
    }

    /// <summary>
    /// The calls whose results have not been reported yet. They are reported in the order of the calls.
    /// </summary>
    private sealed class PendingCalls(Func<AgentEvent, ValueTask> report)
    {
        private readonly Queue<Task<AgentEvent.ToolFinished>> _results = [];

        public void Add(Task<AgentEvent.ToolFinished> result) => _results.Enqueue(result);

        /// <summary>Waits until one more call may be added.</summary>
        public ValueTask MakeRoomAsync() => FinishOldestAsync(leaving: MaxParallelCalls - 1);

        public ValueTask FinishAllAsync() => FinishOldestAsync(leaving: 0);

        private async ValueTask FinishOldestAsync(int leaving)
        {
            while (_results.Count > leaving)
            {
                var finished = await _results.Dequeue();
                await report(finished);
            }
        }
    }
}
