using Keel.Agent.Sessions;
using Keel.Models;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>
/// Makes room in the window by the mildest step that frees enough: old images go, then old tool results, then all but the latest
/// exchanges give way to a summary. Each step frees much at once, since it costs the provider's cache. The log keeps everything.
/// </summary>
/// <param name="limit">The size that a request should stay under, as the provider counts.</param>
/// <param name="summariser">Null to do without a model.</param>
internal sealed class Compaction(Session session, ModelPool? summariser, long limit)
{
    private const int OldResultLength = 200,
        MaxFiles = 200;

    private Conversation Conversation => session.Conversation;

    /// <summary>What the history may have, in estimated tokens.</summary>
    private long Room =>
        Math.Max(
            (long)(limit / Conversation.Scale) - Conversation.FixedTokens,
            Math.Min(Conversation.HistoryTokens, 400)
        );

    /// <returns>What to tell the user, or null if that would not free enough.</returns>
    public string? TryTrim()
    {
        var history = Conversation.History;
        var kept = Math.Max(Fitting(history, Room / 4), LatestExchange(history));
        foreach (
            var (trim, what) in new[]
            {
                (new Trim(kept, null), "images"),
                (new Trim(kept, OldResultLength), "tool results"),
            }
        )
        {
            if (trim.Apply(history).Sum(Tokens.Of) < Math.Min(Room, Conversation.HistoryTokens) * 0.6)
            {
                var before = Conversation.Size;
                session.Trim(trim);
                return $"Old {what} were dropped from the conversation, from about {before:N0} to {Conversation.Size:N0} tokens.";
            }
        }

        return null;
    }

    /// <param name="isInTurn">The latest request is being worked on, even if the model seems to have answered it.</param>
    /// <param name="minSaving">The share of the history that must go for this to be worth doing.</param>
    /// <returns>What to tell the user, or null if nothing was done.</returns>
    public async Task<string?> SummariseAsync(
        bool isInTurn,
        double minSaving,
        string guidance,
        CallListener listener,
        CancellationToken cancel
    )
    {
        var (history, before, room) = (
            Conversation.History,
            Conversation.Size,
            Math.Min(Room, Conversation.HistoryTokens)
        );

        // The model has not yet seen the latest results, so they stay, if need be in part.
        var clip = new Trim(0, (int)(Room * Tokens.BytesEach / 3 / Math.Max(LatestExchange(history) - 1, 1)));
        var isClipped = history.TakeLast(LatestExchange(history)).Sum(Tokens.Of) > Room / 2;
        var shown = isClipped ? clip.Apply(history) : history;
        var kept = Math.Max(Fitting(shown, room / 4), Math.Min(LatestExchange(shown), Fitting(shown, Room / 2)));
        var (older, latest) = (history.SkipLast(kept).ToList(), shown.TakeLast(kept).ToList());
        var carried = Carried(latest, isInTurn || !Conversation.IsAnswered);
        if (
            latest.Sum(Tokens.Of) + Tokens.Of(carried) >= Conversation.HistoryTokens * (1 - minSaving)
            || older.Count == 0
        )
        {
            return null;
        }

        var (summary, failure) = await new Summariser(
            summariser,
            session.Secrets,
            tokens: Math.Max(room / 5, 50)
        ).WriteAsync(older, guidance, listener, cancel);
        if (isClipped)
        {
            session.Trim(clip);
        }

        session.Compact($"The earlier conversation is replaced by these notes.\n\n{summary}\n\n{carried}", kept);
        return $"The conversation was compacted from about {before:N0} to {Conversation.Size:N0} tokens.{(failure is null ? "" : $" The model gave no summary, so an extract stands in for one: {failure}")}";
    }

    /// <summary>What must not drift is carried over by code, word for word.</summary>
    private string Carried(List<ChatMessage> latest, bool isOpen)
    {
        var requests = Conversation
            .Requests.Where(text =>
                isOpen && !latest.Exists(message => message.Role == ChatRole.User && message.Text == text)
            )
            .ToList();
        string?[] parts =
        [
            Conversation.ChangedFiles.Count > 0
                ? $"Files that you have changed: {string.Join(", ", Conversation.ChangedFiles.TakeLast(MaxFiles))}"
                : null,
            Conversation.Plan.Count > 0 ? $"Your plan:\n{string.Join('\n', Conversation.Plan)}" : null,
            requests.Count > 0
                ? $"Earlier requests are finished. Go on with this one:\n{string.Join("\n\n", requests)}"
                : "Earlier requests are finished.",
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }

    /// <summary>How many of the latest messages fit, without parting a call from its result.</summary>
    private static int Fitting(IReadOnlyList<ChatMessage> history, long tokens) =>
        history
            .Reverse()
            .TakeWhile(message => (tokens -= Tokens.Of(message)) >= 0)
            .ToList()
            .FindLastIndex(message => message.Role != ChatRole.Tool) + 1;

    /// <summary>How many messages there are from the last reply on.</summary>
    private static int LatestExchange(IReadOnlyList<ChatMessage> history) =>
        Math.Min(history.Reverse().TakeWhile(message => message.Role != ChatRole.Assistant).Count() + 1, history.Count);
}
