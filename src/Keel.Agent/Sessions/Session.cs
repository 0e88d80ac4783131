using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Sessions;

/// <summary>One conversation. Each step is in the log before it is in the history, so the log is the truth.</summary>
public sealed class Session : IDisposable
{
    private const int Format = 1;

    private readonly SessionLog _log;
    private readonly StoredContent _content;
    private readonly List<ChatMessage> _history = [];
    private SystemPrompt? _stored;
    private string? _salt;
    private long _tokensWhenCounted;

    // The parts as the model last heard them, in the system prompt or in a later note.
    private SystemPrompt? _told;

    /// <param name="current">The system prompt for a new session. A resumed one keeps its own, and is told what has changed.</param>
    /// <param name="findSecrets">Null to leave secrets as they are.</param>
    public Session(string folder, SystemPrompt current, Func<string, IEnumerable<Range>>? findSecrets, TimeProvider time, Action<string> warn)
    {
        Id = Path.GetFileName(folder);
        (_log, _content) = (new SessionLog(folder, time), new StoredContent(folder));
        try
        {
            Load(warn);
            IsResumed = _told is not null;
            Secrets = new Secrets(findSecrets, _salt ??= IsResumed ? folder : $"{Guid.NewGuid():N}");
            Begin(current with { Instructions = Secrets.Redact(current.Instructions), Environment = Secrets.Redact(current.Environment) });
        }
        catch
        {
            _log.Dispose();
            throw;
        }
    }

    public string Id { get; }

    public string LogFile => _log.Path;

    public bool IsResumed { get; }

    /// <summary>Whatever enters the conversation passes through this first, so neither a model nor the log gets a secret.</summary>
    public Secrets Secrets { get; }

    public SeenFiles SeenFiles { get; } = new();

    public SystemPrompt SystemPrompt => _stored!;

    /// <summary>Not to be read while a turn runs.</summary>
    public IReadOnlyList<ChatMessage> History => _history;

    public bool HasPrompt { get; private set; }

    /// <summary>Of the latest request that the model answered, with its answer.</summary>
    public long ContextTokens { get; private set; }

    /// <summary>An estimate.</summary>
    internal long HistoryTokens { get; private set; }

    /// <summary>The provider's last count and an estimate of what came since; or if it counts less than it should, the estimate of all.</summary>
    internal long NextRequestTokens => Math.Max(ContextTokens + HistoryTokens - _tokensWhenCounted, HistoryTokens + Tokens.Of(SystemPrompt.Text));

    public IReadOnlyList<Todo> Plan { get; private set; } = [];

    /// <summary>Those that a tool has written.</summary>
    internal HashSet<string> ChangedFiles { get; } = [];

    public static bool IsNote(ChatMessage message) => message.Text.StartsWith("<keel-note>");

    public void Dispose() => _log.Dispose();

    internal void AddPrompt(string text)
    {
        text = Secrets.Redact(text);
        _log.Append("prompt", json => json.WriteString("text", text));
        Remember(new ChatMessage(ChatRole.User, text));
        HasPrompt = true;
    }

    /// <summary>Tells the model where it is, if that is not what it last heard.</summary>
    internal void Situate(string environment)
    {
        if (_told!.Environment != environment && _told.Environment != Secrets.Redact(environment))
        {
            AddNote(environment, "environment");
        }
    }

    /// <summary>Words from Keel to the model, as opposed to the user's.</summary>
    internal void AddNote(string text, string? part = null)
    {
        text = Secrets.Redact(text);
        _log.Append("note", json =>
        {
            json.Optional("part", part);
            json.WriteString("text", text);
        });
        ApplyNote(text, part);
    }

    internal void AddReply(ModelReply reply)
    {
        _log.Append("reply", json =>
        {
            json.WriteString("model", reply.Message.AuthorName);
            json.Objects("content", reply.Message.Contents, content => StoredContent.WriteBlock(json, content));
            reply.Usage.WriteTo(json);
        });
        ApplyReply(reply.Message, reply.Usage);
    }

    /// <summary>Puts a note in place of all messages but the last few.</summary>
    internal void Compact(string note, int kept)
    {
        note = Secrets.Redact(note);
        _log.Append("compaction", json =>
        {
            json.WriteString("text", note);
            json.WriteNumber("kept", kept);
        });
        ApplyCompaction(note, kept);
    }

    /// <returns>The reply as the model will see it.</returns>
    internal ToolReply AddResult(string callId, ToolReply reply)
    {
        reply = reply with { Text = Secrets.Redact(reply.Text) };
        reply = reply is PlanReply planned ? planned with { Plan = [.. planned.Plan.Select(step => step with { Content = Secrets.Redact(step.Content) })] } : reply;
        _log.Append("result", json =>
        {
            json.WriteString("call_id", callId);
            _content.WriteReply(json, reply);
            json.Strings("seen", [.. SeenFiles.TakeUnsaved().Select(file => (file.Path, (string?)file.Hash))]);
        });
        ApplyResult(callId, reply);
        return reply;
    }

    private void Begin(SystemPrompt current)
    {
        if (_told is null)
        {
            _log.Append("session", json =>
            {
                json.WriteNumber("format", Format);
                json.WriteString("id", Id);
                json.WriteString("keel", Product.Version);
                json.WriteString("salt", _salt);
                json.Strings("system", ("conduct", current.Conduct), ("instructions", current.Instructions), ("environment", current.Environment));
            });
            _stored = _told = current;
        }

        if (_told.Instructions != current.Instructions)
        {
            AddNote(current.Instructions, "instructions");
        }

        Situate(current.Environment);
    }

    private void Load(Action<string> warn)
    {
        List<int> damaged = [];
        foreach (var (line, record) in _log.Read())
        {
            try
            {
                damaged.AddRange(TryApply(record) ? [] : [line]);
            }
            catch (Exception error) when (error is InvalidOperationException or ArgumentException)
            {
                damaged.Add(line);
            }
        }

        SeenFiles.TakeUnsaved();
        if (damaged.Count > 0)
        {
            warn($"{_log.Path}: skipped {damaged.Count} damaged record(s), on line {string.Join(", ", damaged.Take(10))}. The rest of the session is intact.");
        }
    }

    private bool TryApply(JsonElement record)
    {
        switch (record.Text("type"))
        {
            case "session" when record.Number("format") is > Format and var format:
                throw new UsageException($"{_log.Path} is in session format {format}, and this Keel reads up to {Format}. Update Keel; the session is untouched.");
            case "session" when record.Member("system") is { ValueKind: JsonValueKind.Object } system:
                _salt = record.Text("salt");
                _stored = _told = new SystemPrompt(system.Text("conduct") ?? "", system.Text("instructions") ?? "", system.Text("environment") ?? "");
                return true;
            case "prompt" when record.Text("text") is { } text:
                Remember(new ChatMessage(ChatRole.User, text));
                return HasPrompt = true;
            case "note" when record.Text("text") is { } text:
                ApplyNote(text, record.Text("part"));
                return true;
            case "reply":
                var contents = record.Items("content").Select(StoredContent.ReadBlock).OfType<AIContent>();
                ApplyReply(new ChatMessage(ChatRole.Assistant, [.. contents]) { AuthorName = record.Text("model") }, TokenUsage.Read(record.Member("usage")));
                return true;
            case "compaction" when record.Text("text") is { } text:
                ApplyCompaction(text, (int)(record.Number("kept") ?? 0));
                return true;
            case "result" when record.Text("call_id") is { } callId:
                ApplyResult(callId, _content.ReadReply(record));
                foreach (var file in record.Member("seen").IsPresent() ? record.Member("seen").EnumerateObject().ToList() : [])
                {
                    SeenFiles.Remember(file.Name, file.Value.ToString());
                }

                return true;
            default:
                return false;
        }
    }

    private void Remember(ChatMessage message)
    {
        _history.Add(message);
        HistoryTokens += Tokens.Of(message);
    }

    private void ApplyReply(ChatMessage message, TokenUsage usage)
    {
        Remember(message);
        (ContextTokens, _tokensWhenCounted) = usage.Total > 0 ? (usage.Total, HistoryTokens) : (ContextTokens, _tokensWhenCounted);
    }

    private void ApplyResult(string callId, ToolReply reply)
    {
        Remember(new ChatMessage(ChatRole.Tool, [new FunctionResultContent(callId, reply)]));
        ChangedFiles.UnionWith((reply as EditReply)?.Paths ?? []);
        Plan = (reply as PlanReply)?.Plan ?? Plan;
    }

    private void ApplyCompaction(string note, int kept)
    {
        var (latest, told) = (_history.TakeLast(kept).ToList(), _told);
        _history.Clear();
        HistoryTokens = 0;
        ApplyNote(note, null);

        // The notes that brought the system prompt up to date may have gone with the rest.
        foreach (var (text, part) in new[] { (told?.Instructions, "instructions"), (told?.Environment, "environment") }.Where(item => item.Item1 != _stored?.Instructions && item.Item1 != _stored?.Environment))
        {
            ApplyNote(text!, part);
        }

        latest.ForEach(Remember);
        (ContextTokens, _tokensWhenCounted) = (HistoryTokens + Tokens.Of(_stored?.Text ?? ""), HistoryTokens);
    }

    private void ApplyNote(string text, string? part)
    {
        _told = _told is null ? null : part switch
        {
            "instructions" => _told with { Instructions = text },
            "environment" => _told with { Environment = text },
            _ => _told,
        };
        Remember(new ChatMessage(ChatRole.User, $"<keel-note>\n{(part is null ? "" : $"This replaces the earlier {part}:\n")}{text}\n</keel-note>"));
    }
}
