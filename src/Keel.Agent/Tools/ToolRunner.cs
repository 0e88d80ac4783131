using System.Text.Json;
using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Hooks;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// Runs those of one reply's calls that are admitted. Neighbouring read-only calls run together; any other call
/// waits for those before it, and is finished before the next is even described.
/// </summary>
public sealed class ToolRunner(Toolbox box, Admission admission, HookRunner hooks, User user, Checkpoints checkpoints)
{
    /// <summary>How the result of a call that was not permitted begins.</summary>
    internal const string Refusal = "Permission denied";

    private const int MaxParallelCalls = 10;

    public Toolbox Box => box;

    /// <summary>Runs a call that is no part of the conversation.</summary>
    public async Task<ToolReply> RunAsideAsync(FunctionCallContent call, CancellationToken cancel)
    {
        var (judged, refusal) = await JudgeAsync(call, isUsers: false, user.TellAsync, cancel);
        await (
            refusal is null
                ? default
                : user.TellAsync(new AgentEvent.Notice($"{call.Name} was not run for a command or skill. {refusal}"))
        );
        return refusal is null ? await RunAsync(judged!, user.TellAsync, cancel) : ToolReply.Error(refusal);
    }

    /// <summary>Reports exactly one <see cref="AgentEvent.ToolFinished"/> for each call, in order, even when interrupted.</summary>
    /// <param name="isUsers">The user made these calls, which is approval enough unless a rule or guard objects.</param>
    internal async Task RunAsync(
        IEnumerable<FunctionCallContent> calls,
        bool isUsers,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        Queue<Task<AgentEvent>> running = [];
        foreach (var call in calls)
        {
            var (judged, refusal) = await JudgeAsync(call, isUsers, report, cancel);
            var verdict = judged?.Verdict ?? default;
            var runsAlone = refusal is null && !(judged!.Plan.RunsBeside ?? verdict.Decision == Decision.ReadOnly);
            await FinishAsync(leaving: runsAlone ? 0 : MaxParallelCalls - 1);
            if (refusal is not null)
            {
                running.Enqueue(
                    Task.FromResult<AgentEvent>(
                        new AgentEvent.ToolFinished(
                            call,
                            ToolReply.Error(string.Join('\n', (judged?.Context ?? []).Prepend(refusal))),
                            verdict,
                            judged?.Plan
                        )
                    )
                );
                continue;
            }

            await report(new AgentEvent.ToolStarted(call, judged!.Plan.Subject, judged.Plan.Progress));
            running.Enqueue(
                Task.Run(
                    async () =>
                        (AgentEvent)
                            new AgentEvent.ToolFinished(
                                call,
                                await RunAsync(judged, report, cancel),
                                verdict,
                                judged.Plan
                            ),
                    CancellationToken.None
                )
            );
            await FinishAsync(leaving: runsAlone ? 0 : MaxParallelCalls);
        }

        await FinishAsync(leaving: 0);

        async ValueTask FinishAsync(int leaving)
        {
            while (running.Count > leaving)
            {
                await report(await running.Dequeue());
            }
        }
    }

    private async Task<(JudgedCall? Judged, string? Refusal)> JudgeAsync(
        FunctionCallContent call,
        bool isUsers,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        if (cancel.IsCancellationRequested || hooks.HasStopped)
        {
            return (null, "Interrupted before this call started.");
        }

        if (box.Find(call.Name) is not { } tool)
        {
            return (
                null,
                $"There is no tool '{call.Name}'. The tools are {string.Join(", ", box.Offered.Select(offered => offered.Name))}."
            );
        }

        if (call.Exception is not null)
        {
            return (
                null,
                "The arguments are not one complete JSON object, so nothing was run. If they were cut off, send less in one call."
            );
        }

        try
        {
            var judged = await admission.JudgeAsync(tool, call, isUsers, report, cancel);
            return (
                judged,
                judged.Verdict.Decision switch
                {
                    Decision.Ask =>
                        $"{Refusal}: this needs the user's approval because {judged.Verdict.Reason}, and nobody can be asked in this session.",
                    Decision.Deny => $"{Refusal} because {judged.Verdict.Reason}.",
                    _ => null,
                }
            );
        }
        catch (Exception error)
        {
            return (null, Explain(error));
        }
    }

    private async Task<ToolReply> RunAsync(
        JudgedCall judged,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        ToolReply reply;
        try
        {
            cancel.ThrowIfCancellationRequested();
            var mayChangeFiles =
                judged.Verdict.Decision != Decision.ReadOnly
                && judged.Plan.Effect.Flatten().Any(effect => effect is Effect.Write or Effect.Run or Effect.Use);
            await (mayChangeFiles ? checkpoints.OpenAsync(cancel) : Task.CompletedTask);
            reply = await judged.Plan.Run(cancel);
        }
        catch (Exception error)
        {
            reply = ToolReply.Error(Explain(error));
        }

        var after = HookAnswer.Silence;
        try
        {
            after = await hooks.FireAsync(
                reply.IsError ? HookEvent.PostToolUseFailure : HookEvent.PostToolUse,
                judged.Call.Name,
                json => WriteOutcome(json, judged, reply),
                report,
                cancel,
                judged.Plan.Effect
            );
            foreach (var plain in reply.IsError ? [] : judged.Equivalents())
            {
                after = after.And(
                    await hooks.FireAsync(
                        HookEvent.PostToolUse,
                        plain.Call.Name,
                        json => WriteOutcome(json, plain, reply),
                        report,
                        cancel,
                        plain.Plan.Effect,
                        besides: judged.Call.Name
                    ) with
                    {
                        UpdatedOutput = null,
                    }
                );
            }
        }
        catch (Exception error) when (error is OperationCanceledException or TimeoutException)
        {
            // The call has run, so its result must still be given.
        }

        string?[] parts =
        [
            after.UpdatedOutput ?? reply.Text,
            after.Block is { } objection ? $"A hook says: {objection}" : null,
            .. judged.Context,
            .. after.Context,
        ];
        return reply with { Text = string.Join('\n', parts.Where(part => !string.IsNullOrEmpty(part))) };
    }

    private static void WriteOutcome(Utf8JsonWriter json, JudgedCall judged, ToolReply reply)
    {
        judged.WriteMembers(json);
        if (reply.IsError)
        {
            json.WriteString("error", reply.Text);
            json.WriteBoolean("is_interrupt", false);
            return;
        }

        using var response = json.Object("tool_response");
        if (judged.Plan.Effect is Effect.Run)
        {
            json.WriteString("stdout", reply.Text);
            json.WriteString("stderr", "");
            json.WriteBoolean("interrupted", false);
            return;
        }

        var input = judged.Call.Name == "Edit" ? ToolInput.Of(judged.Call) : new ToolInput(_ => default);
        json.Optional("filePath", judged.Path);
        json.Optional("oldString", input.OptionalText("old_string"));
        json.Optional("newString", input.OptionalText("new_string"));
        json.WriteString("output", reply.Text);
    }

    // A fault in one tool must not end hours of work, nor leave its call unanswered.
    private static string Explain(Exception error) =>
        error switch
        {
            OperationCanceledException => "Interrupted.",
            AggregateException { InnerException: { } inner } => Explain(inner),
            _ when error is ToolException or Platform.UsageException or HttpRequestException || error.IsFileError() =>
                error.Message,
            _ => $"The tool failed unexpectedly ({error.GetType().Name}): {error.Message}",
        };
}
