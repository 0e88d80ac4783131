using Keel.Agent.Hooks;
using Keel.Models;
using Keel.Settings.Hooks;

namespace Keel.Agent.Context;

/// <summary>
/// Keeps a turn's requests inside the model's window. It decides when the conversation is compacted and to what size,
/// and runs the hooks around a summary. <see cref="Compaction"/> does the work.
/// </summary>
internal sealed class WindowKeeper(AgentLoop loop, Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
{
    // The share of the window to stay below when automatic compaction is off, since the settings then give no
    // threshold.
    private const double DefaultThreshold = 0.8;

    // Keeps the limit positive where the settings reserve as much as the whole window.
    private const int MinUsableTokens = 1000;

    // An automatic summary costs a request and invalidates the provider's cache, so it must free at least this share of
    // the history.
    private const double MinAutomaticSaving = 0.25;

    // An overflow error does not say how far the request was over the limit. The first retry shrinks the history a
    // little, and the last retry shrinks it a lot.
    private const double ShareAfterOverflow = 0.8;
    private const double ShareAsLastResort = 0.4;

    private Conversation Conversation => loop.Session.Conversation;

    private ModelPool SummaryModels => loop.Summariser ?? loop.Models;

    private bool CompactsAutomatically => loop.ContextSettings.Threshold > 0;

    /// <summary>The size, in the provider's tokens, that a request should stay under.</summary>
    private long Limit
    {
        get
        {
            var settings = loop.ContextSettings;
            var usableTokens = Math.Max(loop.Models.Current.AssumedWindow - settings.Reserved, MinUsableTokens);
            var threshold = CompactsAutomatically ? settings.Threshold : DefaultThreshold;
            return (long)(usableTokens * threshold);
        }
    }

    /// <summary>Makes room before a request, if the conversation has passed the limit.</summary>
    public async Task CompactIfNeededAsync()
    {
        if (CompactsAutomatically && Conversation.Size > Limit)
        {
            await ShrinkAsync(Limit, SummaryModels);
        }
    }

    /// <summary>
    /// Makes room after the provider has refused a request as too large, even if Keel expected it to fit.
    /// </summary>
    /// <param name="isLastResort">The request has overflowed before, so no model is asked for the summary.</param>
    /// <returns>False if the request cannot be made smaller.</returns>
    public async Task<bool> ShrinkAfterOverflowAsync(bool isLastResort)
    {
        var tokensBefore = Conversation.HistoryTokens;
        var share = isLastResort ? ShareAsLastResort : ShareAfterOverflow;
        var estimatedTarget = Conversation.FixedTokens + (tokensBefore * share);
        var limit = Math.Min(Limit, (long)(Conversation.Scale * estimatedTarget));

        var wasCompacted = await ShrinkAsync(limit, isLastResort ? null : SummaryModels);
        return wasCompacted && Conversation.HistoryTokens < tokensBefore;
    }

    /// <summary>Summarises because the user asks for it, however little that saves.</summary>
    /// <returns>False if the conversation is too short, or a hook objects.</returns>
    public Task<bool> CompactOnRequestAsync(string guidance)
    {
        var compaction = new Compaction(loop.Session, SummaryModels, Limit);
        return SummariseAsync(compaction, isAutomatic: false, guidance);
    }

    private async Task<bool> ShrinkAsync(long limit, ModelPool? summaryModels)
    {
        var compaction = new Compaction(loop.Session, summaryModels, limit);
        if (compaction.TryTrim() is { } report)
        {
            await emit(new AgentEvent.Compacted(report));
            return true;
        }

        return await SummariseAsync(compaction, isAutomatic: true, guidance: "");
    }

    private async Task<bool> SummariseAsync(Compaction compaction, bool isAutomatic, string guidance)
    {
        var hookAnswer = await FirePreCompactHooksAsync(trigger: isAutomatic ? "auto" : "manual", guidance);
        loop.Hooks.ThrowIfStopped();
        if (hookAnswer.BlockReason is { } reason)
        {
            await emit(new AgentEvent.Notice($"A PreCompact hook refused the compaction: {reason}"));
            return false;
        }

        var listener = new CallListener("compaction")
        {
            OnSetback = (text, delay) => emit(new AgentEvent.Retrying(text, delay)),
        };
        var report = await compaction.SummariseAsync(
            isInTurn: isAutomatic,
            minSaving: isAutomatic ? MinAutomaticSaving : 0,
            guidance: string.Join('\n', hookAnswer.Context.Prepend(guidance)),
            listener,
            cancel
        );
        if (report is null)
        {
            return false;
        }

        await emit(new AgentEvent.Compacted(report));
        await RestoreContextAsync();
        return true;
    }

    private Task<HookAnswer> FirePreCompactHooksAsync(string trigger, string guidance) =>
        loop.Hooks.FireAsync(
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

    /// <summary>Gives the model again what instruction files and SessionStart hooks said before the summary.</summary>
    private async Task RestoreContextAsync()
    {
        loop.Session.UpdateInstructions(loop.SystemPromptSource.ReadInstructions());
        var hookAnswer = await loop.Hooks.FireAsync(
            HookEvent.SessionStart,
            subject: "compact",
            json => json.WriteString("source", "compact"),
            emit,
            cancel
        );
        foreach (var note in hookAnswer.Context)
        {
            loop.Session.AddNote(note);
        }
    }
}
