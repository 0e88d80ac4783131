using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Importing;

/// <summary>One file of another agent, read and ready to be stored as a session. The file is never changed.</summary>
/// <remarks>
/// The reader for that agent turns the file into a <see cref="ForeignSession"/>. An <see cref="ImportPolicy"/> then
/// decides what to keep, and <see cref="ImportWriter"/> writes that into a new session.
/// </remarks>
public sealed class SessionImport
{
    private const string HandoverNote =
        "The conversation so far was with another agent. "
        + "Its tools may differ from yours, and files may have changed since.";

    private static readonly StoredFormat ReportFormat = new(1);

    private readonly string _source;
    private readonly string _file;
    private readonly ImportPolicy _policy;
    private readonly ForeignSession _foreign;
    private readonly List<ForeignItem> _keptItems;

    /// <param name="source">The agent that wrote the file: <c>claude</c>, <c>codex</c> or <c>opencode</c>.</param>
    /// <param name="toolMode">See <see cref="ImportPolicy.ToolMode"/>.</param>
    /// <param name="reasoning">See <see cref="ImportPolicy.ReasoningMode"/>.</param>
    /// <exception cref="UsageException">The file holds no conversation of that agent.</exception>
    public SessionImport(string source, string file, string toolMode, string reasoning)
    {
        _source = source;
        _file = file;
        _policy = new ImportPolicy(toolMode, reasoning);
        _foreign = source switch
        {
            "claude" => ClaudeReader.Read(file),
            "codex" => CodexReader.Read(file),
            _ => OpenCodeReader.Read(file),
        };
        _keptItems = _policy.Apply(_foreign);

        var hasConversation = _keptItems.Exists(item => item is ForeignItem.User or ForeignItem.Summary);
        if (!hasConversation)
        {
            var hint = source == "opencode" ? "; 'opencode export ID' writes such a file" : "";
            throw new UsageException(
                $"{file} holds no {source} conversation. Check that it is whole, and that the source is right{hint}."
            );
        }
    }

    /// <summary>How many items of each kind are imported.</summary>
    public IEnumerable<(string Kind, int Count)> Counts =>
        [
            ("prompts", CountKept<ForeignItem.User>()),
            ("answers", CountKept<ForeignItem.Assistant>()),
            ("tool_calls", CountKept<ForeignItem.Call>()),
            ("reasoning", CountKept<ForeignItem.Reasoning>()),
            ("compactions", CountKept<ForeignItem.Summary>()),
        ];

    /// <summary>How many things of each kind are left out.</summary>
    public IReadOnlyDictionary<string, int> Skipped => _foreign.Skipped;

    /// <summary>A sentence for each loss that the user might not expect.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (Skipped.TryGetValue(ForeignSession.DamagedKind, out var damagedLines))
            {
                yield return $"{damagedLines} damaged line(s) were skipped.";
            }

            if (_foreign.Subagents.Count > 0)
            {
                yield return $"The conversations of {_foreign.Subagents.Count} subagent(s) "
                    + "are not part of the session. Each can be imported from its own file.";
            }

            if (_policy.KeepsOnlySignedReasoning && Skipped.TryGetValue(ForeignSession.ReasoningKind, out var pieces))
            {
                yield return $"{pieces} unsigned piece(s) of reasoning were left out. "
                    + "'--reasoning visible' keeps them as text.";
            }
        }
    }

    /// <summary>
    /// Finds the file of a session by the id that the other agent gave it. If several files match, the most recently
    /// written one is returned.
    /// </summary>
    /// <param name="root">The folder to search, or null for the one where that agent keeps its sessions.</param>
    public static string Locate(string source, string id, string? root, Configuration configuration)
    {
        root ??= DefaultSessionsFolder(source, configuration);
        var matching = FolderTree.Files(root).Where(file => IsFileOfSession(file, source, id));
        return matching.MaxBy(File.GetLastWriteTimeUtc)
            ?? throw new UsageException(
                $"There is no {source} session '{id}' under {root}. Check the id, or name the folder with --root."
            );
    }

    /// <summary>Writes the members of the report on what was imported and what was left out.</summary>
    public void WriteReport(Utf8JsonWriter json)
    {
        json.WriteString("source", _source);
        json.WriteString("file", _file);
        json.WriteString("source_id", _foreign.SourceId);
        json.WriteString("tool_mode", _policy.ToolMode);
        json.WriteString("reasoning", _policy.ReasoningMode);
        WriteCounts(json, "imported", Counts);
        WriteCounts(json, "skipped", Skipped.Select(pair => (pair.Key, pair.Value)));
        json.StringArray("subagents", _foreign.Subagents);
        json.StringArray("warnings", Warnings);
    }

    /// <summary>
    /// Stores the conversation as a session. The session is first written under a new id, and is moved to the requested
    /// id only when it is complete. A failure while writing therefore leaves an existing session with that id intact.
    /// </summary>
    /// <param name="id">The session's id, or null for a new one. A session that has this id is replaced.</param>
    /// <param name="findSecrets">Null to leave secrets as they are.</param>
    public StoredSession Store(
        SessionStore store,
        string? id,
        Func<string, IEnumerable<Range>>? findSecrets,
        TimeProvider time
    )
    {
        var stored = store.Create();
        try
        {
            WriteSession(stored, findSecrets, time);
            SmallJson.Write(Path.Join(stored.Folder, "import-report.json"), ReportFormat, WriteReport);

            var existing = id is null ? null : store.TryFind(id);
            if (existing is not null && existing != stored)
            {
                using var heldLock = existing.TryLock() ?? throw new SessionBusyException(existing.Id);
                Directory.Delete(existing.Folder, recursive: true);
            }

            return store.Adopt(stored, id);
        }
        catch
        {
            Directory.Delete(stored.Folder, recursive: true);
            throw;
        }
    }

    private static string DefaultSessionsFolder(string source, Configuration configuration)
    {
        if (source == "claude")
        {
            return Path.Join(configuration.ClaudeHome, "projects");
        }

        var codexHome = configuration.Variables["CODEX_HOME"] ?? Path.Join(configuration.Variables.Home, ".codex");
        return Path.Join(codexHome, "sessions");
    }

    private static bool IsFileOfSession(string file, string source, string id)
    {
        // Codex puts "rollout" and the time before the id.
        var name = Path.GetFileName(file);
        return name == $"{id}.jsonl" || (source == "codex" && name.EndsWith($"-{id}.jsonl"));
    }

    private static void WriteCounts(Utf8JsonWriter json, string name, IEnumerable<(string Kind, int Count)> counts)
    {
        using var section = json.Object(name);
        foreach (var (kind, count) in counts)
        {
            json.WriteNumber(kind, count);
        }
    }

    private void WriteSession(StoredSession stored, Func<string, IEnumerable<Range>>? findSecrets, TimeProvider time)
    {
        using var session = new Session(stored, findSecrets, parent: null, time, warn: _ => { });
        session.Begin(new SystemPrompt(SystemPrompt.BuiltInConduct(), Instructions: "", Environment: ""));
        new ImportWriter(session, _foreign.Model).Write(_keptItems);
        session.AddNote(HandoverNote);

        var title = _foreign.Title ?? stored.ReadTitle() ?? $"From {_source}";
        stored.Rename(session.Secrets.Redact(title));
    }

    private int CountKept<TItem>() => _keptItems.OfType<TItem>().Count();
}
