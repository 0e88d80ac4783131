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
    private readonly SessionLog _log;
    private readonly StoredContent _content;
    private readonly Action<string> _warn;
    private SystemPrompt? _stored;
    private string? _salt;

    // The parts as the model last heard them, in the system prompt or in a later note.
    private SystemPrompt? _told;

    /// <param name="findSecrets">Null to leave secrets as they are.</param>
    /// <param name="parent">For a subagent, which must understand the same placeholders.</param>
    public Session(
        StoredSession stored,
        Func<string, IEnumerable<Range>>? findSecrets,
        Session? parent,
        TimeProvider time,
        Action<string> warn
    )
    {
        (Stored, MainId, _warn) = (stored, parent?.MainId ?? stored.Id, warn);
        (_log, _content) = (new SessionLog(stored, time), new StoredContent(stored.Folder));
        try
        {
            Load();
            IsResumed = _told is not null;
            Secrets = parent?.Secrets
                ?? new Secrets(findSecrets, _salt ??= IsResumed ? stored.Folder : $"{Guid.NewGuid():N}");
        }
        catch
        {
            _log.Dispose();
            throw;
        }
    }

    public StoredSession Stored { get; }

    public string Id => Stored.Id;

    /// <summary>For a subagent, the id of the session that it works for.</summary>
    public string MainId { get; }

    public string LogFile => Stored.Log;

    public bool IsResumed { get; }

    /// <summary>Whatever enters the conversation passes through this first, so neither a model nor the log gets a secret.</summary>
    public Secrets Secrets { get; }

    public SeenFiles SeenFiles { get; } = new();

    public SystemPrompt SystemPrompt => _stored!;

    public Conversation Conversation { get; } = new();

    public bool HasPrompt { get; private set; }

    /// <summary>The number of the last record.</summary>
    public long Count => _log.Count;

    public void Dispose() => _log.Dispose();

    /// <param name="typed">What the user wrote, if the text is made from that.</param>
    internal void AddPrompt(string text, string? typed = null)
    {
        (text, typed) = (Secrets.Redact(text), typed is null || typed == text ? null : Secrets.Redact(typed));
        _log.Append("prompt", json =>
        {
            json.WriteString("text", text);
            json.Optional("typed", typed);
        });
        Conversation.AddPrompt(text);
        HasPrompt = true;
        Stored.NameAfter(typed ?? text);
    }

    /// <param name="to">The number of the first record that is taken back.</param>
    internal void Rewind(long to, bool files, bool conversation)
    {
        _log.Append("rewind", json =>
        {
            json.WriteNumber("to", to);
            json.WriteBoolean("files", files);
            json.WriteBoolean("conversation", conversation);
        });
        Conversation.Clear();
        SeenFiles.Clear();
        Load();
    }

    /// <summary>Tells the model its instructions, if they are not what it last heard.</summary>
    internal void Instruct(string instructions)
    {
        if (_told!.Instructions != Secrets.Redact(instructions))
        {
            AddNote(instructions, "instructions");
        }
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
        Conversation.AddReply(reply.Message, reply.Usage);
    }

    internal void Trim(Trim trim)
    {
        _log.Append("trim", json =>
        {
            json.WriteNumber("kept", trim.Kept);
            json.Optional("max_length", trim.MaxLength);
        });
        Conversation.Replace(trim.Apply(Conversation.History));
    }

    /// <summary>Puts a note in place of all messages but the last few.</summary>
    internal void Compact(string note, int kept)
    {
        note = Secrets.Redact(note);
        _log.Append("compaction", json =>
        {
            json.WriteString("text", note);
            json.WriteNumber("kept", kept);
            CarriedState.Write(json, Conversation, SeenFiles, _stored!, _told!);
        });
        ApplyCompaction(note, kept);
    }

    /// <returns>The reply as the model will see it.</returns>
    internal ToolReply AddResult(string callId, ToolReply reply, bool wasRefused = false)
    {
        reply = reply with { Text = _content.SetAside(Secrets.Redact(reply.Text)) };
        reply = reply is PlanReply planned
            ? planned with
            {
                Plan = [.. planned.Plan.Select(step => step with { Content = Secrets.Redact(step.Content) })],
            }
            : reply;
        _log.Append("result", json =>
        {
            json.WriteString("call_id", callId);
            json.WriteBoolean("refused", wasRefused);
            _content.WriteReply(json, reply);
            StoredContent.WriteSeen(json, SeenFiles.TakeUnsaved());
        });
        Conversation.AddResult(callId, reply);
        return reply;
    }

    /// <param name="current">The system prompt for a new session. A resumed one keeps its own, and is told what has changed.</param>
    internal void Begin(SystemPrompt current)
    {
        current = current with
        {
            Instructions = Secrets.Redact(current.Instructions),
            Environment = Secrets.Redact(current.Environment),
        };
        if (_told is null)
        {
            _log.Append("session", json =>
            {
                json.WriteNumber("format", LogReader.Format.Version);
                json.WriteString("id", Id);
                json.WriteString("keel", Product.Version);
                json.WriteString("salt", _salt);
                json.Strings(
                    "system",
                    ("conduct", current.Conduct),
                    ("instructions", current.Instructions),
                    ("environment", current.Environment)
                );
            });
            _stored = _told = current;
        }

        Instruct(current.Instructions);
    }

    private void Load()
    {
        using var reader = new LogReader(LogFile);
        List<LogLine> damaged = [];
        foreach (var line in reader.Current())
        {
            try
            {
                damaged.AddRange(TryApply(reader.Parse(line)) ? [] : [line]);
            }
            catch (Exception error) when (error is InvalidOperationException or ArgumentException)
            {
                damaged.Add(line);
            }
        }

        SeenFiles.TakeUnsaved();
        if (damaged.Count > 0)
        {
            _warn(
                $"{LogFile}: skipped {damaged.Count} damaged record(s), on line {string.Join(", ", damaged.Take(10).Select(reader.LineNumberOf))}. The rest of the session is intact."
            );
        }
    }

    private bool TryApply(JsonElement record)
    {
        switch (record.Text("type"))
        {
            case "session" when record.Member("system") is { ValueKind: JsonValueKind.Object } system:
                _salt = record.Text("salt");
                _stored = _told = new SystemPrompt(
                    system.Text("conduct") ?? "",
                    system.Text("instructions") ?? "",
                    system.Text("environment") ?? ""
                );
                return true;
            case "prompt" when record.Text("text") is { } text:
                Conversation.AddPrompt(text);
                return HasPrompt = true;
            case "note" when record.Text("text") is { } text:
                ApplyNote(text, record.Text("part"));
                return true;
            case "reply":
                var contents = record.Items("content").Select(StoredContent.ReadBlock).OfType<AIContent>();
                Conversation.AddReply(
                    new ChatMessage(ChatRole.Assistant, [.. contents]) { AuthorName = record.Text("model") },
                    TokenUsage.Read(record.Member("usage"))
                );
                return true;
            case "trim":
                Conversation.Replace(
                    new Trim((int)(record.Number("kept") ?? 0), (int?)record.Number("max_length")).Apply(
                        Conversation.History
                    )
                );
                return true;
            case "compaction" when record.Text("text") is { } text:
                _told = record.Member("state") is { ValueKind: JsonValueKind.Object } state
                    ? CarriedState.Read(state, Conversation, SeenFiles, _stored)
                    : _told;
                ApplyCompaction(text, (int)(record.Number("kept") ?? 0));
                Conversation.ForgetCount();
                return HasPrompt = true;
            case "rewind":
                return true;
            case "result" when record.Text("call_id") is { } callId:
                Conversation.AddResult(callId, _content.ReadReply(record));
                StoredContent.ReadSeen(record, SeenFiles);
                return true;
            default:
                return false;
        }
    }

    private void ApplyCompaction(string note, int kept)
    {
        // The notes that brought the system prompt up to date may have gone with the rest.
        var updates = new[]
        {
            (Text: _told?.Instructions, Part: "instructions", Was: _stored?.Instructions),
            (Text: _told?.Environment, Part: "environment", Was: _stored?.Environment),
        };
        Conversation.Replace([
            Conversation.Note(note),
            .. updates.Where(part => part.Text != part.Was).Select(part => NoteOf(part.Text!, part.Part)),
            .. Conversation.History.TakeLast(kept),
        ]);
    }

    private void ApplyNote(string text, string? part)
    {
        _told = _told is null
            ? null
            : part switch
            {
                "instructions" => _told with { Instructions = text },
                "environment" => _told with { Environment = text },
                _ => _told,
            };
        Conversation.Add(NoteOf(text, part));
    }

    private static ChatMessage NoteOf(string text, string? part) =>
        Conversation.Note(part is null ? text : $"This replaces the earlier {part}:\n{text}");
}
