using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Platform;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Sessions;

/// <summary>One open conversation, and the log that it is kept in.</summary>
/// <remarks>
/// The log is the source of truth. Each method that changes the conversation first appends a record, and only then
/// changes what is in memory. Opening a session replays those records, and so arrives at the same state.
/// </remarks>
public sealed class Session : IDisposable
{
    // The parts of the system prompt that a later note can replace.
    private const string InstructionsPart = "instructions";
    private const string EnvironmentPart = "environment";

    // A badly damaged log must not fill the screen with line numbers.
    private const int MaxReportedDamagedLines = 10;

    private readonly SessionLog _log;
    private readonly StoredContent _content;
    private readonly Action<string> _warn;

    // The system prompt that the session began with. It never changes, so that the provider's prompt cache and the
    // signatures on the model's reasoning stay valid.
    private SystemPrompt? _originalPrompt;

    // The system prompt as the model now knows it: the original, with the parts that later notes have replaced.
    private SystemPrompt? _updatedPrompt;

    // The salt for the hashes in secret placeholders. It is stored, so that a resumed session makes the same
    // placeholders.
    private string? _salt;

    /// <param name="findSecrets">Null to leave secrets as they are.</param>
    /// <param name="parent">
    /// For a subagent, the parent's session, whose secret placeholders it shares. Otherwise null.
    /// </param>
    /// <exception cref="SessionBusyException">Another process has the session open.</exception>
    public Session(
        StoredSession stored,
        Func<string, IEnumerable<Range>>? findSecrets,
        Session? parent,
        TimeProvider time,
        Action<string> warn
    )
    {
        Stored = stored;
        MainId = parent?.MainId ?? stored.Id;
        _warn = warn;
        _log = new SessionLog(stored, time);
        _content = new StoredContent(stored.Folder);
        try
        {
            ReplayLog();
            IsResumed = _updatedPrompt is not null;
            Secrets = parent?.Secrets ?? CreateSecrets(findSecrets);
        }
        catch
        {
            _log.Dispose();
            throw;
        }
    }

    public StoredSession Stored { get; }

    public string Id => Stored.Id;

    /// <summary>For a subagent, the id of the session that it works for. Otherwise, the session's own id.</summary>
    public string MainId { get; }

    public string LogFile => Stored.LogFile;

    public bool IsResumed { get; }

    /// <summary>All text that enters the conversation passes through this, so no model or log gets a secret.</summary>
    public Secrets Secrets { get; }

    public SeenFiles SeenFiles { get; } = new();

    /// <summary>
    /// The system prompt that the session began with. A new session has it after <see cref="Begin"/>.
    /// </summary>
    public SystemPrompt SystemPrompt => _originalPrompt!;

    public Conversation Conversation { get; } = new();

    public bool HasPrompt { get; private set; }

    /// <summary>The number of the last record.</summary>
    public long LastRecordNumber => _log.LastRecordNumber;

    public void Dispose() => _log.Dispose();

    /// <summary>Starts a new session with this system prompt, or tells a resumed one what has changed in it.</summary>
    internal void Begin(SystemPrompt current)
    {
        var redacted = current with
        {
            Instructions = Secrets.Redact(current.Instructions),
            Environment = Secrets.Redact(current.Environment),
        };
        if (_updatedPrompt is null)
        {
            AppendHeader(redacted);
            SetOriginalPrompt(redacted);
        }

        UpdateInstructions(redacted.Instructions);
    }

    /// <summary>Gives the model its instructions, if they differ from the ones that it was last given.</summary>
    internal void UpdateInstructions(string instructions)
    {
        if (_updatedPrompt!.Instructions != Secrets.Redact(instructions))
        {
            AddNote(instructions, InstructionsPart);
        }
    }

    /// <summary>
    /// Describes the environment to the model, if the description has changed since it was last given.
    /// </summary>
    internal void UpdateEnvironment(string environment)
    {
        // The first comparison avoids the cost of redacting in the usual case, where nothing has changed.
        var lastGiven = _updatedPrompt!.Environment;
        if (lastGiven != environment && lastGiven != Secrets.Redact(environment))
        {
            AddNote(environment, EnvironmentPart);
        }
    }

    /// <param name="typed">What the user wrote, if the text was expanded from that.</param>
    internal void AddPrompt(string text, string? typed = null)
    {
        var redactedText = Secrets.Redact(text);
        var redactedTyped = typed is not null && typed != text ? Secrets.Redact(typed) : null;
        _log.Append(RecordType.Prompt, json =>
        {
            json.WriteString("text", redactedText);
            json.Optional("typed", redactedTyped);
        });
        ApplyPrompt(redactedText);
        Stored.SetTitleIfMissing(redactedTyped ?? redactedText);
    }

    /// <summary>Adds a message from Keel to the model, as opposed to one from the user.</summary>
    /// <param name="part">The part of the system prompt that the note replaces, if any.</param>
    internal void AddNote(string text, string? part = null)
    {
        var redacted = Secrets.Redact(text);
        _log.Append(RecordType.Note, json =>
        {
            json.Optional("part", part);
            json.WriteString("text", redacted);
        });
        ApplyNote(redacted, part);
    }

    internal void AddReply(ModelReply reply)
    {
        _log.Append(RecordType.Reply, json =>
        {
            json.WriteString("model", reply.Message.AuthorName);
            json.Objects("content", reply.Message.Contents, content => StoredContent.WriteBlock(json, content));
            reply.Usage.WriteTo(json);
        });
        Conversation.AddReply(reply.Message, reply.Usage);
    }

    /// <returns>The reply as the model will see it.</returns>
    internal ToolReply AddResult(string callId, ToolReply reply, bool wasRefused = false)
    {
        var prepared = PrepareForModel(reply);
        _log.Append(RecordType.Result, json =>
        {
            json.WriteString("call_id", callId);
            json.WriteBoolean("refused", wasRefused);
            _content.WriteReply(json, prepared);
            StoredContent.WriteSeenFiles(json, SeenFiles.TakeUnsaved());
        });
        Conversation.AddResult(callId, prepared);
        return prepared;
    }

    internal void Trim(HistoryTrim trim)
    {
        _log.Append(RecordType.Trim, json =>
        {
            json.WriteNumber("kept", trim.Kept);
            json.Optional("max_length", trim.MaxLength);
        });
        ApplyTrim(trim);
    }

    /// <summary>Puts a note in place of all messages but the last few.</summary>
    /// <param name="kept">How many messages stay.</param>
    internal void Compact(string note, int kept)
    {
        var redacted = Secrets.Redact(note);
        _log.Append(RecordType.Compaction, json =>
        {
            json.WriteString("text", redacted);
            json.WriteNumber("kept", kept);
            CarriedState.Write(json, Conversation, SeenFiles, _originalPrompt!, _updatedPrompt!);
        });
        ApplyCompaction(redacted, kept);
    }

    /// <summary>Records a rewind, and rebuilds the conversation from what is left of the log.</summary>
    /// <param name="to">The number of the first record that is taken back.</param>
    internal void Rewind(long to, bool files, bool conversation)
    {
        _log.Append(RecordType.Rewind, json =>
        {
            json.WriteNumber("to", to);
            json.WriteBoolean("files", files);
            json.WriteBoolean("conversation", conversation);
        });
        Conversation.Clear();
        SeenFiles.Clear();
        ReplayLog();
    }

    private static ChatMessage NoteMessage(string text, string? part) =>
        Conversation.CreateNote(part is null ? text : $"This replaces the earlier {part}:\n{text}");

    private Secrets CreateSecrets(Func<string, IEnumerable<Range>>? findSecrets)
    {
        // A resumed session whose log has no salt needs one that is the same each time it is opened.
        _salt ??= IsResumed ? Stored.Folder : $"{Guid.NewGuid():N}";
        return new Secrets(findSecrets, _salt);
    }

    private void AppendHeader(SystemPrompt prompt)
    {
        _log.Append(RecordType.Header, json =>
        {
            json.WriteNumber("format", LogReader.Format.Version);
            json.WriteString("id", Id);
            json.WriteString("keel", Product.Version);
            json.WriteString("salt", _salt);
            json.OptionalObject(
                "system",
                ("conduct", prompt.Conduct),
                ("instructions", prompt.Instructions),
                ("environment", prompt.Environment)
            );
        });
    }

    private ToolReply PrepareForModel(ToolReply reply)
    {
        var text = _content.SetAsideIfTooLong(Secrets.Redact(reply.Text));
        if (reply is PlanReply planned)
        {
            var steps = planned.Plan.Select(step => step with { Content = Secrets.Redact(step.Content) });
            return planned with { Text = text, Plan = [.. steps] };
        }

        return reply with
        {
            Text = text,
        };
    }

    private void ReplayLog()
    {
        using var reader = new LogReader(LogFile);
        List<LogLine> damaged = [];
        foreach (var line in reader.CurrentConversation())
        {
            if (!TryReplay(reader, line))
            {
                damaged.Add(line);
            }
        }

        // Replaying has marked the seen files as unsaved. They are already in the log, so the marks are cleared.
        SeenFiles.TakeUnsaved();
        if (damaged.Count > 0)
        {
            var lineNumbers = string.Join(", ", damaged.Take(MaxReportedDamagedLines).Select(reader.LineNumberOf));
            _warn(
                $"{LogFile}: skipped {damaged.Count} damaged record(s), on line {lineNumbers}. "
                    + "The rest of the session is intact."
            );
        }
    }

    private bool TryReplay(LogReader reader, LogLine line)
    {
        try
        {
            return TryReplay(reader.Parse(line));
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The record is JSON, but a member has a value that cannot be used. The caller reports its line.
            return false;
        }
    }

    /// <returns>False if the record has an unknown type, or lacks a member that it needs.</returns>
    private bool TryReplay(JsonElement record)
    {
        switch (record.Text("type"))
        {
            case RecordType.Header when record.Member("system").ValueKind == JsonValueKind.Object:
                ReplayHeader(record);
                return true;
            case RecordType.Prompt when record.Text("text") is { } text:
                ApplyPrompt(text);
                return true;
            case RecordType.Note when record.Text("text") is { } text:
                ApplyNote(text, record.Text("part"));
                return true;
            case RecordType.Reply:
                ReplayReply(record);
                return true;
            case RecordType.Result when record.Text("call_id") is { } callId:
                Conversation.AddResult(callId, _content.ReadReply(record));
                StoredContent.ReadSeenFiles(record, SeenFiles);
                return true;
            case RecordType.Trim:
                ApplyTrim(new HistoryTrim(KeptMessages(record), (int?)record.Number("max_length")));
                return true;
            case RecordType.Compaction when record.Text("text") is { } text:
                ReplayCompaction(record, text);
                return true;
            case RecordType.Rewind:
                // LogReader has already left out the records that this rewind took back.
                return true;
            default:
                return false;
        }
    }

    private static int KeptMessages(JsonElement record) => (int)(record.Number("kept") ?? 0);

    private void ReplayHeader(JsonElement record)
    {
        _salt = record.Text("salt");
        var system = record.Member("system");
        var prompt = new SystemPrompt(
            system.Text("conduct") ?? "",
            system.Text("instructions") ?? "",
            system.Text("environment") ?? ""
        );
        SetOriginalPrompt(prompt);
    }

    private void ReplayReply(JsonElement record)
    {
        var contents = record.Items("content").Select(StoredContent.ReadBlock).OfType<AIContent>();
        var message = new ChatMessage(ChatRole.Assistant, [.. contents]) { AuthorName = record.Text("model") };
        Conversation.AddReply(message, TokenUsage.Read(record.Member("usage")));
    }

    private void ReplayCompaction(JsonElement record, string note)
    {
        var state = record.Member("state");
        if (state.ValueKind == JsonValueKind.Object)
        {
            _updatedPrompt = CarriedState.Read(state, Conversation, SeenFiles, _originalPrompt);
        }

        ApplyCompaction(note, KeptMessages(record));
        Conversation.ForgetCount();
        HasPrompt = true;
    }

    private void SetOriginalPrompt(SystemPrompt prompt)
    {
        _originalPrompt = prompt;
        _updatedPrompt = prompt;
    }

    private void ApplyPrompt(string text)
    {
        Conversation.AddPrompt(text);
        HasPrompt = true;
    }

    private void ApplyNote(string text, string? part)
    {
        if (_updatedPrompt is not null)
        {
            _updatedPrompt = part switch
            {
                InstructionsPart => _updatedPrompt with { Instructions = text },
                EnvironmentPart => _updatedPrompt with { Environment = text },
                _ => _updatedPrompt,
            };
        }

        Conversation.Add(NoteMessage(text, part));
    }

    private void ApplyTrim(HistoryTrim trim) => Conversation.Replace(trim.Apply(Conversation.History));

    private void ApplyCompaction(string note, int kept)
    {
        List<ChatMessage> messages = [Conversation.CreateNote(note)];

        // The compaction may drop the notes that updated the system prompt, so those notes are added again.
        if (_updatedPrompt?.Instructions != _originalPrompt?.Instructions)
        {
            messages.Add(NoteMessage(_updatedPrompt!.Instructions, InstructionsPart));
        }

        if (_updatedPrompt?.Environment != _originalPrompt?.Environment)
        {
            messages.Add(NoteMessage(_updatedPrompt!.Environment, EnvironmentPart));
        }

        messages.AddRange(Conversation.History.TakeLast(kept));
        Conversation.Replace(messages);
    }
}
