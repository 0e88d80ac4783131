using System.CommandLine;
using Keel.Agent.Importing;
using Keel.Agent.Sessions;
using Keel.Audit.Masking;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel import claude|codex|opencode</c>.</summary>
internal sealed class ImportCommand(GlobalOptions global)
{
    private readonly Argument<string> _source = new Argument<string>("SOURCE").AcceptOnlyFromAmong(
        "claude",
        "codex",
        "opencode"
    );
    private readonly Argument<string?> _file = new("FILE") { Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _project = new("--project")
    {
        Description = "The folder that the session belongs to. Default: this one.",
        HelpName = "PATH",
    };
    private readonly Option<string> _sid = new("--sid") { Description = "The id that it gets.", HelpName = "ID" };
    private readonly Option<string> _id = new("--id")
    {
        Description = "In place of a file: its id in Claude Code or Codex.",
        HelpName = "ID",
    };
    private readonly Option<string> _root = new("--root")
    {
        Description = "Where --id looks. Default: ~/.claude/projects or ~/.codex/sessions.",
        HelpName = "PATH",
    };
    private readonly Option<string> _tools = new Option<string>("--tool-mode")
    {
        Description = "Whether tool calls stay calls or become prose. Default: auto.",
    }.AcceptOnlyFromAmong("auto", "text", "structured");
    private readonly Option<string> _reasoning = new Option<string>("--reasoning")
    {
        Description = "Default: strict, which keeps only signed reasoning.",
    }.AcceptOnlyFromAmong("off", "visible", "strict");
    private readonly Option<bool> _dryRun = Switch.Of("--dry-run", "Report, and write nothing."),
        _force = Switch.Of("--force", "Replace the session that --sid names."),
        _json = Switch.Json();

    public Command Build()
    {
        Command command = new("import", "Make a session of another agent's conversation.")
        {
            _source,
            _file,
            _project,
            _sid,
            _id,
            _root,
            _tools,
            _reasoning,
            _dryRun,
            _force,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var project = Path.GetFullPath(parsed.GetValue(_project) is { Length: > 0 } given ? given : ".");
        var configuration = global.Read(
            parsed,
            new Flags(),
            Directory.Exists(project)
                ? project
                : throw new UsageException($"--project names {project}, which is not a folder.")
        );
        var (store, sid) = (new SessionStore(configuration, TimeProvider.System), parsed.GetValue(_sid));
        if (
            sid is not null
            && (!SessionStore.IsId(sid) || (!parsed.GetValue(_force) && store.TryFind(sid) is not null))
        )
        {
            throw new UsageException(
                SessionStore.IsId(sid)
                    ? $"There is a session {sid}. Choose another --sid, or pass --force to replace it."
                    : "--sid takes up to 100 letters, digits, dashes and underscores."
            );
        }

        var import = new Import(
            parsed.GetRequiredValue(_source),
            Locate(parsed, configuration),
            parsed.GetValue(_tools) ?? "auto",
            parsed.GetValue(_reasoning) ?? "strict"
        );
        var stored = parsed.GetValue(_dryRun)
            ? null
            : import.Store(
                store,
                sid,
                configuration.RedactsSecrets ? new SecretFinder().Find : null,
                TimeProvider.System
            );
        import.Warnings.ToList().ForEach(Output.Warning);
        Output.Data(
            !parsed.GetValue(_json)
                ? SafeText.ForTerminal(Text(import, stored))
                : Output.Json(json =>
                {
                    json.WriteString("session_id", stored?.Id);
                    json.WriteString("path", stored?.Folder);
                    json.WriteBoolean("dry_run", stored is null);
                    import.WriteReport(json);
                })
        );
    }

    private string Locate(ParseResult parsed, Configuration configuration) =>
        (parsed.GetRequiredValue(_source), parsed.GetValue(_file), parsed.GetValue(_id)) switch
        {
            (_, { } file, null) => File.Exists(file)
                ? Path.GetFullPath(file)
                : throw new UsageException($"There is no file {file}. Check the path."),
            ("opencode", _, _) => throw new UsageException(
                "OpenCode's sessions are imported from a file. Write one with 'opencode export ID > FILE'."
            ),
            (var source, null, { } id) => Import.Locate(source, id, parsed.GetValue(_root), configuration),
            _ => throw new UsageException("Name the session by a file or by --id, and not by both."),
        };

    private static string Text(Import import, StoredSession? stored) =>
        $"{(stored is null ? "Would import" : "Imported")}: {string.Join(", ", import.Counts.Where(count => count.Count > 0).Select(count => $"{count.Count} {count.Kind.Replace('_', ' ')}"))}\n"
        + (
            import.Skipped.Count == 0
                ? ""
                : $"Skipped: {SafeText.OneLine(string.Join(", ", import.Skipped.Select(count => $"{count.Value} {count.Key}")), 2000)}\n"
        )
        + (
            stored is null
                ? ""
                : $"Report: {Path.Join(stored.Folder, "import-report.json")}\nTo go on with it: keel resume {stored.Id}\n"
        );
}
