using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Cli.Commands;

/// <summary><c>keel sessions [rename|fork|move]</c>.</summary>
internal sealed class SessionsCommand(GlobalOptions global)
{
    private readonly Argument<string[]> _words = new("WORD")
    {
        Description = "Only those with all these words in the title or in what was said.",
    };
    private readonly Argument<string> _id = new("ID"),
        _title = new("TITLE");
    private readonly Option<bool> _all = Switch.Of("--all", "Of every folder, not only this one.", "-a"),
        _json = Switch.Json();
    private readonly Option<string> _limit = new("--limit", "-n")
    {
        Description = "Only so many of the latest.",
        HelpName = "N",
    };

    public Command Build()
    {
        Command rename = new("rename", "Give a session a title.") { _id, _title },
            fork = new("fork", "Copy a session into this folder, and print the new id.") { _id },
            move = new("move", "Make a session this folder's.") { _id };
        rename.SetAction(parsed =>
            Store(parsed)
                .Find(parsed.GetValue(_id))
                .Rename(
                    parsed.GetRequiredValue(_title) is var title && !string.IsNullOrWhiteSpace(title)
                        ? title
                        : throw new UsageException("The title is empty. Give it some words.")
                )
        );
        fork.SetAction(parsed =>
            Output.Data(Store(parsed) is var store ? $"{store.Fork(store.Find(parsed.GetValue(_id))).Id}\n" : "")
        );
        move.SetAction(parsed =>
            Output.Status(
                Store(parsed) is var store
                    ? $"The session now belongs to {store.Adopt(store.Find(parsed.GetValue(_id))).Project.ReadRoot()}."
                    : ""
            )
        );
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

    private SessionStore Store(ParseResult parsed) => new(global.Read(parsed), TimeProvider.System);

    private int List(ParseResult parsed, CancellationToken cancel)
    {
        var (limit, everywhere) = (parsed.Count(_limit) ?? int.MaxValue, parsed.GetValue(_all));
        var sessions = Store(parsed).List(everywhere, parsed.GetValue(_words) ?? [], cancel).Take(limit).ToList();
        Output.Data(
            !parsed.GetValue(_json)
                ? Output.Table(
                    sessions.ConvertAll(listed =>
                        (string[])
                            [
                                listed.Session.Id,
                                $"{listed.Written.ToLocalTime():yyyy-MM-dd HH:mm}",
                                ByteSize.Format(listed.Size),
                                .. everywhere ? [listed.Root ?? "?"] : Array.Empty<string>(),
                                listed.Title,
                            ]
                    )
                )
                : Output.Json(json => json.Objects("sessions", sessions, listed =>
                    {
                        json.WriteString("id", listed.Session.Id);
                        json.WriteString("title", listed.Title);
                        json.WriteString("updated", listed.Written);
                        json.WriteNumber("bytes", listed.Size);
                        json.WriteString("project", listed.Root);
                        json.WriteString("path", listed.Session.Folder);
                    }))
        );
        if (sessions.Count == 0 && !parsed.GetValue(_json))
        {
            Output.Status(
                everywhere
                    ? "No session was found."
                    : "No session was found in this folder. Pass --all for those of every folder."
            );
        }

        return ExitCode.Success;
    }
}
