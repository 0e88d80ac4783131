using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Importing;

/// <summary>One file of another agent, read and ready to be stored as a session. The file itself is never changed.</summary>
public sealed class Import
{
    private static readonly StoredFormat ReportFormat = new(1);

    private readonly (string Source, string File, string ToolMode, string Reasoning) _request;
    private readonly Imported _imported;
    private readonly Conversion _conversion;

    public Import(string source, string file, string toolMode, string reasoning)
    {
        _request = (source, file, toolMode, reasoning);
        _imported = source switch
        {
            "claude" => ClaudeReader.Read(file),
            "codex" => CodexReader.Read(file),
            _ => OpenCodeReader.Read(file),
        };
        _conversion = new Conversion(_imported, toolMode, reasoning);
        if (!_conversion.Items.Exists(item => item is Item.User or Item.Summary))
        {
            throw new UsageException(
                $"{file} holds no {source} conversation. Check that it is whole, and that the source is right{(source == "opencode" ? "; 'opencode export ID' writes such a file" : "")}."
            );
        }
    }

    public IEnumerable<(string Kind, int Count)> Counts =>
        [
            ("prompts", Count<Item.User>()),
            ("answers", Count<Item.Assistant>()),
            ("tool_calls", Count<Item.Call>()),
            ("reasoning", Count<Item.Reasoning>()),
            ("compactions", Count<Item.Summary>()),
        ];

    public IReadOnlyDictionary<string, int> Skipped => _imported.Skipped;

    public IEnumerable<string> Warnings =>
        new[]
        {
            Skipped.TryGetValue("damaged", out var damaged) ? $"{damaged} damaged line(s) were skipped." : null,
            _imported.Subagents.Count > 0
                ? $"The conversations of {_imported.Subagents.Count} subagent(s) are not part of the session. Each can be imported from its own file."
                : null,
            Skipped.TryGetValue("reasoning", out var thoughts) && _request.Reasoning == "strict"
                ? $"{thoughts} unsigned piece(s) of reasoning were left out. '--reasoning visible' keeps them as text."
                : null,
        }.OfType<string>();

    /// <summary>The file of a session, by the id that its agent gave it.</summary>
    public static string Locate(string source, string id, string? root, Configuration configuration)
    {
        root ??=
            source == "claude"
                ? Path.Join(configuration.ClaudeHome, "projects")
                : Path.Join(
                    configuration.Variables["CODEX_HOME"] ?? Path.Join(configuration.Variables.Home, ".codex"),
                    "sessions"
                );
        return FolderTree
            .Files(root)
            .Where(file =>
                Path.GetFileName(file) is var name
                && (name == $"{id}.jsonl" || (source == "codex" && name.EndsWith($"-{id}.jsonl")))
            )
            .MaxBy(File.GetLastWriteTimeUtc)
            ?? throw new UsageException(
                $"There is no {source} session '{id}' under {root}. Check the id, or name the folder with --root."
            );
    }

    public void WriteReport(Utf8JsonWriter json)
    {
        json.WriteString("source", _request.Source);
        json.WriteString("file", _request.File);
        json.WriteString("source_id", _imported.SourceId);
        json.WriteString("tool_mode", _request.ToolMode);
        json.WriteString("reasoning", _request.Reasoning);
        foreach (
            var (name, counts) in new[]
            {
                ("imported", Counts),
                ("skipped", Skipped.Select(pair => (pair.Key, pair.Value))),
            }
        )
        {
            using var section = json.Object(name);
            counts.ToList().ForEach(count => json.WriteNumber(count.Item1, count.Item2));
        }

        json.StringArray("subagents", _imported.Subagents);
        json.StringArray("warnings", Warnings);
    }

    /// <summary>The session is written whole before it takes the id, so a failure leaves any session of that id as it was.</summary>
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
            using (var session = new Session(stored, findSecrets, null, time, _ => { }))
            {
                session.Begin(new SystemPrompt(SystemPrompt.BuiltInConduct(), "", ""));
                _conversion.WriteTo(session);
                session.AddNote(
                    "The conversation so far was with another agent. Its tools may differ from yours, and files may have changed since."
                );
                stored.Rename(
                    session.Secrets.Redact(_imported.Title ?? stored.ReadTitle() ?? $"From {_request.Source}")
                );
            }

            SmallJson.Write(Path.Join(stored.Folder, "import-report.json"), ReportFormat, WriteReport);
            if (id is not null && store.TryFind(id) is { } replaced && replaced != stored)
            {
                using var held = replaced.TryLock() ?? throw new SessionBusyException(id);
                Directory.Delete(replaced.Folder, recursive: true);
            }

            return store.Adopt(stored, id);
        }
        catch
        {
            Directory.Delete(stored.Folder, recursive: true);
            throw;
        }
    }

    private int Count<T>() => _conversion.Items.OfType<T>().Count();
}
