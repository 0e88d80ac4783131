using Keel.Models;
using Keel.Settings.Hooks;

namespace Keel.Agent.Context;

/// <summary>Decides when a turn's conversation is compacted, and gives hooks their say.</summary>
internal sealed class WindowKeeper(AgentLoop loop, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
{
    private Conversation Conversation => loop.Session.Conversation;

    private long Limit =>
        (long)(
            Math.Max(loop.Models.Current.AssumedWindow - loop.Context.Reserved, 1000)
            * (loop.Context.Threshold is > 0 and var share ? share : 0.8)
        );

    public async Task KeepAsync()
    {
        if (loop.Context.Threshold > 0 && Conversation.Size > Limit)
        {
            await ShrinkAsync(Limit, leastSaving: 0.25, loop.Summariser ?? loop.Models);
        }
    }

    /// <summary>The real window is smaller than what was just sent, whatever was believed.</summary>
    /// <returns>False if the request cannot be made smaller.</returns>
    public async Task<bool> MendOverflowAsync(bool isLastResort)
    {
        var before = Conversation.HistoryTokens;
        var limit = Math.Min(
            Limit,
            (long)(Conversation.Scale * (Conversation.FixedTokens + (before * (isLastResort ? 0.4 : 0.8))))
        );
        return await ShrinkAsync(limit, leastSaving: 0.25, isLastResort ? null : loop.Summariser ?? loop.Models)
            && Conversation.HistoryTokens < before;
    }

    public Task<bool> CompactAsync(string guidance) =>
        SummariseAsync(new Compaction(loop.Session, loop.Summariser ?? loop.Models, Limit), "manual", 0, guidance);

    private async Task<bool> ShrinkAsync(long limit, double leastSaving, ModelPool? summariser)
    {
        var compaction = new Compaction(loop.Session, summariser, limit);
        if (compaction.TryTrim() is not { } report)
        {
            return await SummariseAsync(compaction, "auto", leastSaving, "");
        }

        await emit(new AgentEvent.Compacted(report));
        return true;
    }

    private async Task<bool> SummariseAsync(Compaction compaction, string trigger, double leastSaving, string guidance)
    {
        var answer = await loop.Hooks.FireAsync(
            HookEvent.PreCompact,
            trigger,
            json =>
            {
                json.WriteString("trigger", trigger);
                json.WriteString("custom_instructions", guidance);
            },
            emit,
            cancel
        );
        loop.Hooks.ThrowIfStopped();
        var listener = new CallListener("compaction")
        {
            OnSetback = (text, delay) => emit(new AgentEvent.Retrying(text, delay)),
        };
        var report = answer.Block is { } reason
            ? $"A PreCompact hook refused the compaction: {reason}"
            : await compaction.SummariseAsync(
                isInTurn: trigger == "auto",
                leastSaving,
                string.Join('\n', answer.Context.Prepend(guidance)),
                listener,
                cancel
            );
        await (
            report is null
                ? default
                : emit(answer.Block is null ? new AgentEvent.Compacted(report) : new AgentEvent.Notice(report))
        );
        if (report is null || answer.Block is not null)
        {
            return false;
        }

        loop.Session.Instruct(loop.Instructions());
        (
            await loop.Hooks.FireAsync(
                HookEvent.SessionStart,
                "compact",
                json => json.WriteString("source", "compact"),
                emit,
                cancel
            )
        )
            .Context.ToList()
            .ForEach(text => loop.Session.AddNote(text));
        return true;
    }
}
