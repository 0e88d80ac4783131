using Keel.Agent.Sessions;
using Keel.Models;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>Makes room in the model's window, by the mildest step that frees enough.</summary>
/// <remarks>
/// First, old images are dropped. If that is not enough, old tool results are shortened too. If that is still not
/// enough, a summary replaces all but the latest messages. Any change to old messages invalidates the provider's prompt
/// cache, so each step frees a lot of room at once. The session's log still keeps every message.
/// </remarks>
/// <param name="summaryModels">
/// The models that write the summary. If null, an extract of the conversation is used instead.
/// </param>
/// <param name="limit">The size that a request should stay under, in tokens as the provider counts them.</param>
internal sealed class Compaction(Session session, ModelPool? summaryModels, long limit)
{
    // The latest messages get a quarter of the room and the summary a fifth, so the history can then grow for a while.
    private const int LatestMessagesDivisor = 4;
    private const int SummaryDivisor = 5;

    // The latest exchange is the model's last reply and the tool results after it. It may take up to half of the room.
    // If it needs more, its results are clipped to a third of the room.
    private const int LatestExchangeDivisor = 2;
    private const int ClippedResultsDivisor = 3;

    // A trim is rejected if it leaves more than this share of RoomInUse, because another trim would soon be needed.
    private const double MaxShareAfterTrim = 0.6;

    // How many characters of an old tool result are kept. This is enough to recognise the result.
    private const int OldResultLength = 200;

    // These minimums keep some history even when the system prompt and the tool definitions alone fill the window.
    private const int MinRoomTokens = 400;
    private const int MinSummaryTokens = 50;

    // The list of changed files must not itself fill the room that a summary has made.
    private const int MaxListedFiles = 200;

    private Conversation Conversation => session.Conversation;

    /// <summary>How large the history may be, in estimated tokens.</summary>
    private long Room
    {
        get
        {
            // Scale is the number of tokens that the provider counts for each one that Keel estimates.
            var limitInEstimatedTokens = (long)(limit / Conversation.Scale);
            var systemPromptAndTools = Conversation.FixedTokens;
            var available = limitInEstimatedTokens - systemPromptAndTools;
            var minimum = Math.Min(Conversation.HistoryTokens, MinRoomTokens);
            return Math.Max(available, minimum);
        }
    }

    /// <summary>
    /// The smaller of <see cref="Room"/> and the history's size. The history is the smaller one when, for example, the
    /// user asks for compaction before the window is full.
    /// </summary>
    private long RoomInUse => Math.Min(Room, Conversation.HistoryTokens);

    /// <summary>Drops old images, and if need be cuts old tool results short.</summary>
    /// <returns>What to tell the user. Null if that would not free enough, in which case nothing was done.</returns>
    public string? TryTrim()
    {
        var history = Conversation.History;
        var kept = Math.Max(CountFitting(history, Room / LatestMessagesDivisor), CountLatestExchange(history));
        return TryApply(new HistoryTrim(kept, MaxLength: null), dropped: "images")
            ?? TryApply(new HistoryTrim(kept, OldResultLength), dropped: "tool results");
    }

    /// <summary>Replaces the older messages with a summary.</summary>
    /// <param name="isInTurn">The latest request is still being worked on, even if it seems to be answered.</param>
    /// <param name="minSaving">The share of the history that must be freed for a summary to be worthwhile.</param>
    /// <param name="guidance">What the summary should keep.</param>
    /// <returns>What to tell the user, or null if nothing was done.</returns>
    public async Task<string?> SummariseAsync(
        bool isInTurn,
        double minSaving,
        string guidance,
        CallListener listener,
        CancellationToken cancel
    )
    {
        var history = Conversation.History;
        var sizeBefore = Conversation.Size;

        var clip = FindClipForLatestResults(history);
        var clipped = clip?.Apply(history) ?? history;
        var kept = CountToKeep(clipped);

        // The clip shortens old results too, so the messages to summarise are taken from the unclipped history.
        var older = history.SkipLast(kept).ToList();
        var latest = clipped.TakeLast(kept).ToList();
        var facts = DescribeLastingFacts(latest, isRequestOpen: isInTurn || !Conversation.IsAnswered);

        var remainingTokens = latest.Sum(Tokens.Estimate) + Tokens.Estimate(facts);
        var savesEnough = remainingTokens < Conversation.HistoryTokens * (1 - minSaving);
        if (!savesEnough || older.Count == 0)
        {
            return null;
        }

        var summaryTokens = Math.Max(RoomInUse / SummaryDivisor, MinSummaryTokens);
        var summariser = new Summariser(summaryModels, session.Secrets, summaryTokens);
        var summary = await summariser.WriteAsync(older, guidance, listener, cancel);
        if (clip is not null)
        {
            session.Trim(clip.Value);
        }

        session.Compact($"The earlier conversation is replaced by these notes.\n\n{summary.Text}\n\n{facts}", kept);

        var report = $"The conversation was compacted {DescribeChangeFrom(sizeBefore)}.";
        if (summary.Failure is null)
        {
            return report;
        }

        return $"{report} The model gave no summary, so an extract stands in for one: {summary.Failure}";
    }

    /// <summary>Counts how many of the latest messages fit, without separating a tool result from its call.</summary>
    private static int CountFitting(IReadOnlyList<ChatMessage> history, long maxTokens)
    {
        var fitting = 0;
        var tokens = 0L;
        for (var count = 1; count <= history.Count; count++)
        {
            var message = history[^count];
            tokens += Tokens.Estimate(message);
            if (tokens > maxTokens)
            {
                break;
            }

            if (message.Role != ChatRole.Tool)
            {
                fitting = count;
            }
        }

        return fitting;
    }

    /// <summary>Counts the model's last reply and the messages after it, which are usually its tool results.</summary>
    private static int CountLatestExchange(IReadOnlyList<ChatMessage> history)
    {
        for (var count = 1; count <= history.Count; count++)
        {
            if (history[^count].Role == ChatRole.Assistant)
            {
                return count;
            }
        }

        return history.Count;
    }

    private static bool ContainsRequest(List<ChatMessage> messages, string request) =>
        messages.Exists(message => message.Role == ChatRole.User && message.Text == request);

    private string? TryApply(HistoryTrim trim, string dropped)
    {
        var tokensAfter = trim.Apply(Conversation.History).Sum(Tokens.Estimate);
        if (tokensAfter >= RoomInUse * MaxShareAfterTrim)
        {
            return null;
        }

        var sizeBefore = Conversation.Size;
        session.Trim(trim);
        return $"Old {dropped} were dropped from the conversation, {DescribeChangeFrom(sizeBefore)}.";
    }

    private string DescribeChangeFrom(long sizeBefore) =>
        $"from about {sizeBefore:N0} to {Conversation.Size:N0} tokens";

    /// <summary>
    /// The model has not yet seen the latest tool results, so they must be kept, shortened if necessary. This returns
    /// the trim that makes them fit, or null if they fit unchanged.
    /// </summary>
    private HistoryTrim? FindClipForLatestResults(IReadOnlyList<ChatMessage> history)
    {
        var exchangeCount = CountLatestExchange(history);
        if (history.TakeLast(exchangeCount).Sum(Tokens.Estimate) <= Room / LatestExchangeDivisor)
        {
            return null;
        }

        // The exchange is one reply of the model, followed by its results.
        var resultCount = Math.Max(exchangeCount - 1, 1);
        var totalResultLength = Room * Tokens.BytesPerToken / ClippedResultsDivisor;
        var lengthPerResult = (int)(totalResultLength / resultCount);

        // A trim removes no messages. That none is kept means that none is exempt from being shortened.
        return new HistoryTrim(Kept: 0, MaxLength: lengthPerResult);
    }

    /// <summary>
    /// Counts the latest messages that stay as they are after the summary. They are as many as fit in their share of
    /// the room in use. If the latest exchange is longer, as much of it stays as fits in its share of all the room.
    /// </summary>
    private int CountToKeep(IReadOnlyList<ChatMessage> history)
    {
        var latestMessageCount = CountFitting(history, RoomInUse / LatestMessagesDivisor);
        var latestExchangeCount = Math.Min(
            CountLatestExchange(history),
            CountFitting(history, Room / LatestExchangeDivisor)
        );
        return Math.Max(latestMessageCount, latestExchangeCount);
    }

    /// <summary>
    /// Writes out what must not drift from one summary to the next: the changed files, the plan, and the request that
    /// is being worked on. These are copied word for word, and do not depend on the model that summarises.
    /// </summary>
    private string DescribeLastingFacts(List<ChatMessage> keptMessages, bool isRequestOpen)
    {
        List<string> parts = [];
        if (Conversation.ChangedFiles.Count > 0)
        {
            var files = string.Join(", ", Conversation.ChangedFiles.TakeLast(MaxListedFiles));
            parts.Add($"Files that you have changed: {files}");
        }

        if (Conversation.Plan.Count > 0)
        {
            parts.Add($"Your plan:\n{string.Join('\n', Conversation.Plan)}");
        }

        // The conversation's requests are only the user's messages for the latest task.
        var lostRequests = Conversation.Requests.Where(request => !ContainsRequest(keptMessages, request)).ToList();
        if (isRequestOpen && lostRequests.Count > 0)
        {
            parts.Add($"Earlier requests are finished. Go on with this one:\n{string.Join("\n\n", lostRequests)}");
        }
        else
        {
            parts.Add("Earlier requests are finished.");
        }

        return string.Join("\n\n", parts);
    }
}
