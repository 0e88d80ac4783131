using System.CommandLine;
using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Cli.Commands;

/// <summary><c>keel sessions [rename|fork|move]</c>, which list and manage the stored sessions.</summary>
internal sealed class SessionsCommand(GlobalOptions global)
{
    private readonly Argument<string[]> _words = new("WORD")
    {
        Description = "List only sessions with all these words in the title or in what was said.",
    };
    private readonly Argument<string> _id = new("ID");
    private readonly Argument<string> _title = new("TITLE");
    private readonly Option<bool> _all = CommonOptions.Switch(
        "--all",
        "List the sessions of every folder, not only this one.",
        "-a"
    );
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Option<string> _limit = new("--limit", "-n")
    {
        Description = "List at most this many sessions.",
        HelpName = "N",
    };

    public Command Build()
    {
        Command rename = new("rename", "Give a session a title.") { _id, _title };
        rename.SetAction(Rename);

        Command fork = new("fork", "Copy a session into this folder, and print the new id.") { _id };
        fork.SetAction(Fork);

        Command move = new("move", "Make a session this folder's.") { _id };
        move.SetAction(Move);

        Command command = new("sessions", "List and search sessions, the latest first.")
        {
            _words,
            _all,
            _limit,
            _json,
            rename,
            fork,
            move,
        };
        command.SetAction((parsed, cancel) => Task.FromResult(List(parsed, cancel)));
        return command;
    }

    private SessionStore OpenStore(ParseResult parsed) => new(global.ReadSilently(parsed), TimeProvider.System);

    private void Rename(ParseResult parsed)
    {
        var session = OpenStore(parsed).Find(parsed.GetValue(_id));
        var title = parsed.GetRequiredValue(_title);
        if (string.IsNullOrWhiteSpace(title))
        {
            throw new UsageException("The title is empty. Give it some words.");
        }

        session.Rename(title);
    }

    private void Fork(ParseResult parsed)
    {
        var store = OpenStore(parsed);
        var fork = store.Fork(store.Find(parsed.GetValue(_id)));
        Output.Line(fork.Id);
    }

    private void Move(ParseResult parsed)
    {
        var store = OpenStore(parsed);
        var moved = store.Adopt(store.Find(parsed.GetValue(_id)));
        Output.Status($"The session now belongs to {moved.Project.ReadRoot()}.");
    }

    private int List(ParseResult parsed, CancellationToken cancel)
    {
        var limit = parsed.GetCount(_limit) ?? int.MaxValue;
        var isEveryFolder = parsed.GetValue(_all);
        var words = parsed.GetValue(_words) ?? [];
        var sessions = OpenStore(parsed).List(isEveryFolder, words, cancel).Take(limit).ToList();

        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("sessions", sessions, listed => WriteSession(json, listed)));
        }
        else if (sessions.Count > 0)
        {
            Output.Table(sessions.ConvertAll(listed => ToRow(listed, showsFolder: isEveryFolder)));
        }
        else if (isEveryFolder)
        {
            Output.Status("No session was found.");
        }
        else
        {
            Output.Status("No session was found in this folder. Pass --all for those of every folder.");
        }

        return ExitCode.Success;
    }

    private static string[] ToRow(ListedSession listed, bool showsFolder)
    {
        var time = $"{listed.Written.ToLocalTime():yyyy-MM-dd HH:mm}";
        var size = ByteSize.Format(listed.Size);
        if (showsFolder)
        {
            return [listed.Session.Id, time, size, listed.Root ?? "?", listed.Title];
        }

        return [listed.Session.Id, time, size, listed.Title];
    }

    private static void WriteSession(Utf8JsonWriter json, ListedSession listed)
    {
        json.WriteString("id", listed.Session.Id);
        json.WriteString("title", listed.Title);
        json.WriteString("updated", listed.Written);
        json.WriteNumber("bytes", listed.Size);
        json.WriteString("project", listed.Root);
        json.WriteString("path", listed.Session.Folder);
    }
}
