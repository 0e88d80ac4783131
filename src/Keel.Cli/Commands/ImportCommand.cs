using System.CommandLine;
using Keel.Agent.Importing;
using Keel.Agent.Sessions;
using Keel.Audit.Masking;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel import claude|codex|opencode</c>, which stores another agent's conversation as a session.</summary>
internal sealed class ImportCommand(GlobalOptions global)
{
    // Limits the "Skipped:" line. The record kinds in it come from the imported file, so there can be any number.
    private const int MaxSkippedListLength = 2000;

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
    private readonly Option<string> _sid = new("--sid")
    {
        Description = "The id for the new session.",
        HelpName = "ID",
    };
    private readonly Option<string> _id = new("--id")
    {
        Description = "The conversation's id in Claude Code or Codex, in place of FILE.",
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
    private readonly Option<bool> _dryRun = CommonOptions.Switch("--dry-run", "Report, and write nothing.");
    private readonly Option<bool> _force = CommonOptions.Switch("--force", "Replace the session that --sid names.");
    private readonly Option<bool> _json = CommonOptions.Json();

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
        var configuration = global.ReadWithoutTrustWarning(parsed, new Flags(), ReadProjectFolder(parsed));
        var store = new SessionStore(configuration, TimeProvider.System);
        var newId = ReadNewId(parsed, store);

        var source = parsed.GetRequiredValue(_source);
        var file = FindFile(parsed, source, configuration);
        var toolMode = parsed.GetValue(_tools) ?? "auto";
        var reasoningMode = parsed.GetValue(_reasoning) ?? "strict";
        var import = new SessionImport(source, file, toolMode, reasoningMode);

        StoredSession? stored = null;
        if (!parsed.GetValue(_dryRun))
        {
            stored = import.Store(
                store,
                newId,
                configuration.RedactsSecrets ? new SecretFinder().Find : null,
                TimeProvider.System
            );
        }

        foreach (var warning in import.Warnings)
        {
            Output.Warning(warning);
        }

        if (parsed.GetValue(_json))
        {
            PrintJson(import, stored);
        }
        else
        {
            PrintText(import, stored);
        }
    }

    private string ReadProjectFolder(ParseResult parsed)
    {
        var given = parsed.GetValue(_project);
        var folder = Path.GetFullPath(string.IsNullOrEmpty(given) ? "." : given);
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"--project names {folder}, which is not a folder.");
        }

        return folder;
    }

    /// <returns>The id that <c>--sid</c> gives the new session, or null if an id should be generated.</returns>
    private string? ReadNewId(ParseResult parsed, SessionStore store)
    {
        var id = parsed.GetValue(_sid);
        if (id is null)
        {
            return null;
        }

        if (!SessionStore.IsId(id))
        {
            throw new UsageException("--sid takes up to 100 letters, digits, dashes and underscores.");
        }

        if (!parsed.GetValue(_force) && store.TryFind(id) is not null)
        {
            throw new UsageException($"There is a session {id}. Choose another --sid, or pass --force to replace it.");
        }

        return id;
    }

    /// <summary>The other agent's file, which the user names either by its path or by the conversation's id.</summary>
    private string FindFile(ParseResult parsed, string source, Configuration configuration)
    {
        var file = parsed.GetValue(_file);
        var id = parsed.GetValue(_id);
        if (file is not null && id is null)
        {
            if (!File.Exists(file))
            {
                throw new UsageException($"There is no file {file}. Check the path.");
            }

            return Path.GetFullPath(file);
        }

        if (source == "opencode")
        {
            throw new UsageException(
                "OpenCode's sessions are imported from a file. Write one with 'opencode export ID > FILE'."
            );
        }

        if (file is not null || id is null)
        {
            throw new UsageException("Name the session by a file or by --id, and not by both.");
        }

        return SessionImport.Locate(source, id, parsed.GetValue(_root), configuration);
    }

    /// <param name="stored">Null in a dry run.</param>
    private static void PrintJson(SessionImport import, StoredSession? stored)
    {
        Output.Json(json =>
        {
            json.WriteString("session_id", stored?.Id);
            json.WriteString("path", stored?.Folder);
            json.WriteBoolean("dry_run", stored is null);
            import.WriteReport(json);
        });
    }

    /// <param name="stored">Null in a dry run.</param>
    private static void PrintText(SessionImport import, StoredSession? stored)
    {
        var verb = stored is null ? "Would import" : "Imported";
        var presentKinds = import.Counts.Where(entry => entry.Count > 0);
        var imported = presentKinds.Select(entry => $"{entry.Count} {entry.Kind.Replace('_', ' ')}");
        Output.Line($"{verb}: {string.Join(", ", imported)}");

        if (import.Skipped.Count > 0)
        {
            var skipped = string.Join(", ", import.Skipped.Select(entry => $"{entry.Value} {entry.Key}"));
            Output.Line($"Skipped: {SafeText.OneLine(skipped, MaxSkippedListLength)}");
        }

        if (stored is not null)
        {
            Output.Line(SafeText.ForTerminal($"Report: {Path.Join(stored.Folder, "import-report.json")}"));
            Output.Line($"To go on with it: keel resume {stored.Id}");
        }
    }
}
