using System.CommandLine;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel rewind [N]</c>.</summary>
internal sealed class RewindCommand(GlobalOptions global)
{
    private readonly Argument<string?> _prompt = new("N")
    {
        Description = "Go back to just before this prompt. Without it, the prompts are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _session = new("--session")
    {
        Description = "Default: this folder's latest.",
        HelpName = "ID",
    };
    private readonly Option<bool> _files = Switch.Of("--files", "Only the files."),
        _conversation = Switch.Of("--conversation", "Only the conversation.");
    private readonly Option<bool> _all = Switch.Of("--all", "Also the files that only you have changed."),
        _undo = Switch.Of("--undo", "Take back the last rewind.");
    private readonly Option<bool> _yes = Switch.Of("--yes", "Do it. Without this, it is only shown."),
        _json = Switch.Json();

    public Command Build()
    {
        Command command = new("rewind", "Return the files and the conversation to an earlier prompt.")
        {
            _prompt,
            _session,
            _files,
            _conversation,
            _all,
            _undo,
            _yes,
            _json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (configuration, time) = (global.Read(parsed), TimeProvider.System);
        var stored = new SessionStore(configuration, time).Find(parsed.GetValue(_session));
        var rewind = new Rewind(configuration, stored, time);
        if (Read(parsed, rewind) is not { } request)
        {
            List(rewind.Prompts(), parsed.GetValue(_json));
            return;
        }

        using var session = parsed.GetValue(_yes) ? new Session(stored, null, null, time, Output.Warning) : null;
        var steps = await rewind.PreviewAsync(request, cancel);
        await (session is null ? Task.CompletedTask : rewind.ApplyAsync(session, request, steps, cancel));
        Show(request, steps, isDone: session is not null, parsed.GetValue(_json));
    }

    private RewindRequest? Read(ParseResult parsed, Rewind rewind)
    {
        var (number, files, conversation) = (
            parsed.GetValue(_prompt),
            parsed.GetValue(_files),
            parsed.GetValue(_conversation)
        );
        var request = (number, parsed.GetValue(_undo)) switch
        {
            (null, false) => parsed.GetValue(_yes)
                ? throw new UsageException("Name the prompt to go back to. 'keel rewind' lists them.")
                : null,
            (null, true) when !files && !conversation => rewind.Undoing()
                ?? throw new UsageException("This session has had no rewind to undo."),
            (_, true) => throw new UsageException(
                "--undo takes back the last rewind whole. Leave out the prompt, --files and --conversation."
            ),
            _ => rewind.Prompts() is var prompts
            && int.TryParse(number, out var index)
            && index >= 1
            && index <= prompts.Count
                ? new RewindRequest(prompts[index - 1], files || !conversation, conversation || !files)
                : throw new UsageException(
                    $"'{number}' is not the number of one of this session's {prompts.Count} prompt(s). 'keel rewind' lists them, and --session chooses another session."
                ),
        };
        return request is null ? null : request with { TakesUsersFiles = parsed.GetValue(_all) };
    }

    private static void List(List<RewindPoint> prompts, bool isJson) =>
        Output.Data(
            !isJson
                ? Output.Table([
                    .. prompts.Select(
                        (prompt, index) => (string[])[$"{index + 1}", prompt.When, SafeText.OneLine(prompt.Text, 100)]
                    ),
                ])
                : Output.Json(json => json.Objects("prompts", prompts.Index(), prompt =>
                    {
                        json.WriteNumber("number", prompt.Index + 1);
                        json.WriteString("time", prompt.Item.Time);
                        json.WriteString("text", prompt.Item.Text);
                    }))
        );

    private static void Show(RewindRequest request, List<FileStep> steps, bool isDone, bool isJson)
    {
        Output.Data(
            !isJson
                ? Output.Table(steps.ConvertAll(step => (string[])[step.Verb, step.Path, step.Remark]))
                    + $"{SafeText.OneLine(request.Describe(steps))}\n"
                : Output.Json(json =>
                {
                    json.WriteBoolean("dry_run", !isDone);
                    json.WriteBoolean("conversation", request.Conversation);
                    json.Objects("files", steps, step =>
                    {
                        json.WriteString("path", step.Path);
                        json.WriteString("action", step.Verb);
                        json.WriteBoolean("has_your_edits", step.HasUsersEdits);
                    });
                })
        );
        if (steps.Count(step => step is { Changes: true, HasUsersEdits: true }) is > 0 and var count)
        {
            Output.Warning($"{count} of these files hold edits that you made since.");
        }

        Output.Status(isDone ? "Done. 'keel rewind --undo' takes it back." : "dry-run: pass --yes to rewind");
    }
}
