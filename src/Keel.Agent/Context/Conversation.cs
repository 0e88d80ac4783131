using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Context;

/// <summary>What the next request is made of, and the facts that must outlast a compaction. Only the session changes it, a record at a time.</summary>
public sealed class Conversation
{
    /// <summary>The author of a reply that no model made.</summary>
    internal const string Keel = "keel/keel";

    private const int MaxRequests = 20;
    private const double MaxScale = 3;

    private readonly List<string> _requests = [];
    private List<ChatMessage> _history = [];
    private long _counted,
        _estimateWhenCounted;

    /// <summary>Not to be read while a turn runs.</summary>
    public IReadOnlyList<ChatMessage> History => _history;

    public IReadOnlyList<Todo> Plan { get; private set; } = [];

    /// <summary>The size of the next request: the provider's last count, and an estimate of what has changed since.</summary>
    public long Size =>
        _counted == 0 && _history.Count == 0 ? 0
        : _counted * 2 < _estimateWhenCounted || _counted == 0 ? Estimate
        : _counted + (long)(Scale * (Estimate - _estimateWhenCounted));

    /// <summary>How many tokens the provider counts for each that is estimated.</summary>
    internal double Scale =>
        _estimateWhenCounted == 0 ? 1 : Math.Clamp((double)_counted / _estimateWhenCounted, 1, MaxScale);

    internal long HistoryTokens { get; private set; }

    /// <summary>Of the system prompt and the tools.</summary>
    internal long FixedTokens
    {
        get;
        set
        {
            // A count that was read from the log already includes them.
            _estimateWhenCounted += field == 0 && _counted > 0 ? value : 0;
            field = value;
        }
    }

    /// <summary>What the user has said since the last answer but one.</summary>
    internal IReadOnlyList<string> Requests => _requests;

    internal bool IsAnswered { get; private set; }

    /// <summary>Those that a tool has written.</summary>
    internal HashSet<string> ChangedFiles { get; } = [];

    /// <summary>The tools that ToolSearch has added, in order.</summary>
    internal IReadOnlyList<string> Loaded { get; private set; } = [];

    private long Estimate => FixedTokens + HistoryTokens;

    public static bool IsNote(ChatMessage message) => message.Text.StartsWith("<keel-note>");

    internal static ChatMessage Note(string text) => new(ChatRole.User, $"<keel-note>\n{text}\n</keel-note>");

    internal void Add(ChatMessage message)
    {
        _history.Add(message);
        HistoryTokens += Tokens.Of(message);
    }

    internal void AddPrompt(string text)
    {
        Add(new ChatMessage(ChatRole.User, text));
        if (IsAnswered || _requests.Count == MaxRequests)
        {
            // The first says what the task is.
            _requests.RemoveRange(IsAnswered ? 0 : 1, IsAnswered ? _requests.Count : 1);
        }

        _requests.Add(text);
        IsAnswered = false;
    }

    internal void AddReply(ChatMessage message, TokenUsage usage)
    {
        Add(message);
        (_counted, _estimateWhenCounted) = usage.Total > 0 ? (usage.Total, Estimate) : (_counted, _estimateWhenCounted);
        IsAnswered = message.AuthorName != Keel && !message.Contents.OfType<FunctionCallContent>().Any();
    }

    internal void AddResult(string callId, ToolReply reply)
    {
        Add(new ChatMessage(ChatRole.Tool, [new FunctionResultContent(callId, reply)]));
        ChangedFiles.UnionWith((reply as EditReply)?.Paths ?? []);
        Loaded = reply is LoadReply load ? [.. Loaded.Union(load.Tools)] : Loaded;
        Plan = (reply as PlanReply)?.Plan ?? Plan;
    }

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
        ChangedFiles.Clear();
        ChangedFiles.UnionWith(changed);
        (IsAnswered, Loaded, Plan) = (isAnswered, loaded, plan);
    }

    /// <summary>For a count of messages that were not all read back.</summary>
    internal void ForgetCount() => (_counted, _estimateWhenCounted) = (0, 0);

    internal void Clear()
    {
        Replace([]);
        Restore([], isAnswered: false, [], [], []);
        ForgetCount();
    }

    /// <summary>The provider's count is carried over in proportion.</summary>
    internal void Replace(List<ChatMessage> history)
    {
        var scale = Scale;
        (_history, HistoryTokens) = (history, history.Sum(Tokens.Of));
        (_counted, _estimateWhenCounted) = ((long)(scale * Estimate), Estimate);
    }
}
