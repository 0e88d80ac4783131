using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>
/// The messages of the next request, and the facts that must survive a compaction. Only the session changes this
/// object, by applying one log record at a time.
/// </summary>
/// <remarks>
/// It also tracks its own size. Each reply brings the provider's exact count, which is kept along with Keel's estimate
/// at that moment. The ratio of the two, <see cref="Scale"/>, then corrects the estimate of what is added later.
/// </remarks>
public sealed class Conversation
{
    /// <summary>The author of a reply that no model made.</summary>
    internal const string SyntheticAuthor = "keel/keel";

    // Unanswered user messages are repeated word for word after each summary, so their number is limited.
    private const int MaxRequests = 20;

    // Caps Scale, so that one unusual token count from the provider does not inflate all later estimates.
    private const double MaxScale = 3;

    private readonly List<string> _requests = [];
    private List<ChatMessage> _history = [];

    // Both are 0 until a provider has counted the conversation.
    private long _providerCount;
    private long _estimateAtCount;

    /// <summary>The messages. A surface must not read them while a turn runs.</summary>
    public IReadOnlyList<ChatMessage> History => _history;

    public IReadOnlyList<Todo> Plan { get; private set; } = [];

    /// <summary>The size of the next request: the provider's last count, plus an estimate of what came since.</summary>
    public long Size
    {
        get
        {
            if (_providerCount == 0)
            {
                return _history.Count == 0 ? 0 : Estimate;
            }

            // If the provider counted under half of Keel's estimate, its count cannot have covered the whole request.
            if (_providerCount * 2 < _estimateAtCount)
            {
                return Estimate;
            }

            return _providerCount + (long)(Scale * (Estimate - _estimateAtCount));
        }
    }

    /// <summary>How many tokens the provider counts for each one that Keel estimates. It is at least 1.</summary>
    internal double Scale
    {
        get
        {
            if (_estimateAtCount == 0)
            {
                return 1;
            }

            return Math.Clamp((double)_providerCount / _estimateAtCount, 1, MaxScale);
        }
    }

    /// <summary>The estimated size of the messages.</summary>
    internal long HistoryTokens { get; private set; }

    /// <summary>The estimated size of the system prompt and the tools, which is set before each request.</summary>
    internal long FixedTokens
    {
        get;
        set
        {
            // After a resume, the provider's count comes from the log and includes the system prompt and tools. The
            // matching estimate was made before their size was known, so it is corrected here.
            var isFirstAfterResume = field == 0 && _providerCount > 0;
            if (isFirstAfterResume)
            {
                _estimateAtCount += value;
            }

            field = value;
        }
    }

    /// <summary>The user's messages that make up the latest task, whether it is answered or not.</summary>
    internal IReadOnlyList<string> Requests => _requests;

    /// <summary>Whether the model has answered <see cref="Requests"/>, so that the next prompt starts a task.</summary>
    internal bool IsAnswered { get; private set; }

    /// <summary>The files that a tool has written.</summary>
    internal HashSet<string> ChangedFiles { get; } = [];

    /// <summary>The tools that ToolSearch has added, in order.</summary>
    internal IReadOnlyList<string> LoadedTools { get; private set; } = [];

    private long Estimate => FixedTokens + HistoryTokens;

    /// <summary>Whether a message in the user's role is really Keel's own.</summary>
    public static bool IsNote(ChatMessage message) => message.Text.StartsWith("<keel-note>");

    internal static ChatMessage CreateNote(string text) => new(ChatRole.User, $"<keel-note>\n{text}\n</keel-note>");

    internal void Add(ChatMessage message)
    {
        _history.Add(message);
        HistoryTokens += Tokens.Estimate(message);
    }

    internal void AddPrompt(string text)
    {
        Add(new ChatMessage(ChatRole.User, text));
        if (IsAnswered)
        {
            _requests.Clear();
        }
        else if (_requests.Count == MaxRequests)
        {
            // The first request says what the task is, so it is kept and the second one is dropped.
            _requests.RemoveAt(1);
        }

        _requests.Add(text);
        IsAnswered = false;
    }

    internal void AddReply(ChatMessage message, TokenUsage usage)
    {
        Add(message);
        if (usage.Total > 0)
        {
            _providerCount = usage.Total;
            _estimateAtCount = Estimate;
        }

        var isFromModel = message.AuthorName != SyntheticAuthor;
        IsAnswered = isFromModel && !message.Contents.OfType<FunctionCallContent>().Any();
    }

    internal void AddResult(string callId, ToolReply reply)
    {
        Add(new ChatMessage(ChatRole.Tool, [new FunctionResultContent(callId, reply)]));
        if (reply is EditReply edit)
        {
            ChangedFiles.UnionWith(edit.Paths);
        }

        if (reply is LoadReply load)
        {
            LoadedTools = [.. LoadedTools.Union(load.Tools)];
        }

        if (reply is PlanReply planned)
        {
            Plan = planned.Plan;
        }
    }

    /// <summary>Sets the facts that outlast a compaction, as its record has stored them.</summary>
    internal void Restore(
        List<string> requests,
        bool isAnswered,
        List<string> changed,
        List<string> loaded,
        List<Todo> plan
    )
    {
        _requests.Clear();
        _requests.AddRange(requests);
        IsAnswered = isAnswered;
        ChangedFiles.Clear();
        ChangedFiles.UnionWith(changed);
        LoadedTools = loaded;
        Plan = plan;
    }

    /// <summary>Discards the provider's count, when it covers messages that were not read back from the log.</summary>
    internal void ForgetCount()
    {
        _providerCount = 0;
        _estimateAtCount = 0;
    }

    internal void Clear()
    {
        Replace([]);
        Restore(requests: [], isAnswered: false, changed: [], loaded: [], plan: []);
        ForgetCount();
    }

    /// <summary>Replaces the messages. The provider's count is carried over in proportion.</summary>
    internal void Replace(List<ChatMessage> history)
    {
        var scale = Scale;
        _history = history;
        HistoryTokens = history.Sum(Tokens.Estimate);
        _providerCount = (long)(scale * Estimate);
        _estimateAtCount = Estimate;
    }
}
