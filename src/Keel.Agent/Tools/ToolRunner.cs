using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// Takes one reply's calls through the gate and runs them. Neighbouring read-only calls run together; any other call
/// waits for those before it, and is finished before the next is even described.
/// </summary>
public sealed class ToolRunner(IReadOnlyList<Tool> tools, Gate gate)
{
    private const int MaxParallelCalls = 10;

    public IReadOnlyList<Tool> Offered { get; } = [.. tools.Where(tool => gate.Offers(tool.Name))];

    /// <summary>Reports exactly one <see cref="AgentEvent.ToolFinished"/> for each call, in order, even when interrupted.</summary>
    internal async Task RunAsync(IEnumerable<FunctionCallContent> calls, Func<AgentEvent, ValueTask> report, CancellationToken cancel)
    {
        Queue<Task<AgentEvent>> running = [];
        foreach (var call in calls)
        {
            var (plan, verdict, refusal) = Judge(call, cancel);
            var runsAlone = refusal is null && verdict.Decision != Decision.ReadOnly;
            await FinishAsync(leaving: runsAlone ? 0 : MaxParallelCalls - 1);
            if (refusal is not null)
            {
                running.Enqueue(Task.FromResult<AgentEvent>(new AgentEvent.ToolFinished(call, ToolReply.Error(refusal), verdict)));
                continue;
            }

            await report(new AgentEvent.ToolStarted(call, plan!.Subject));
            running.Enqueue(Task.Run(async () => (AgentEvent)new AgentEvent.ToolFinished(call, await RunAsync(plan, cancel), verdict), CancellationToken.None));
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

    private (ToolPlan? Plan, Verdict Verdict, string? Refusal) Judge(FunctionCallContent call, CancellationToken cancel)
    {
        if (cancel.IsCancellationRequested)
        {
            return (null, default, "Interrupted before this call started.");
        }

        if (tools.FirstOrDefault(tool => tool.Name == call.Name) is not { } tool)
        {
            return (null, default, $"There is no tool '{call.Name}'. The tools are {string.Join(", ", Offered.Select(offered => offered.Name))}.");
        }

        if (call.Exception is not null)
        {
            return (null, default, "The arguments are not one complete JSON object, so nothing was run. If they were cut off, send less in one call.");
        }

        try
        {
            var plan = tool.Describe(ToolInput.Of(call));
            var verdict = gate.Judge(tool.Name, plan.Effect);
            return (plan, verdict, verdict.Decision switch
            {
                Decision.Ask => $"Permission denied: this needs the user's approval because {verdict.Reason}, and nobody can be asked in this session.",
                Decision.Deny => $"Permission denied because {verdict.Reason}.",
                _ => null,
            });
        }
        catch (Exception error)
        {
            return (null, default, Explain(error));
        }
    }

    private static async Task<ToolReply> RunAsync(ToolPlan plan, CancellationToken cancel)
    {
        try
        {
            cancel.ThrowIfCancellationRequested();
            return await plan.Run(cancel);
        }
        catch (Exception error)
        {
            return ToolReply.Error(Explain(error));
        }
    }

    // A fault in one tool must not end hours of work, nor leave its call unanswered.
    private static string Explain(Exception error) => error switch
    {
        OperationCanceledException => "Interrupted.",
        AggregateException { InnerException: { } inner } => Explain(inner),
        _ when error is ToolException || error.IsFileError() => error.Message,
        _ => $"The tool failed unexpectedly ({error.GetType().Name}): {error.Message}",
    };
}
