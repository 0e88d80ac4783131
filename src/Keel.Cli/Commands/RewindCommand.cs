using System.CommandLine;
using System.Text.Json;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel rewind [N]</c>, which takes a stored session back to just before an earlier prompt.</summary>
internal sealed class RewindCommand(GlobalOptions global)
{
    // Enough to recognise a prompt in the list, on about one row.
    private const int MaxPromptLength = 100;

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
    private readonly Option<bool> _files = CommonOptions.Switch("--files", "Rewind only the files.");
    private readonly Option<bool> _conversation = CommonOptions.Switch(
        "--conversation",
        "Rewind only the conversation."
    );
    private readonly Option<bool> _all = CommonOptions.Switch(
        "--all",
        "Also rewind the files that only you have changed."
    );
    private readonly Option<bool> _undo = CommonOptions.Switch("--undo", "Take back the last rewind.");
    private readonly Option<bool> _yes = CommonOptions.Switch(
        "--yes",
        "Carry out the rewind. Without this flag, it is only shown."
    );
    private readonly Option<bool> _json = CommonOptions.Json();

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
        var configuration = global.ReadSilently(parsed);
        var time = TimeProvider.System;
        var stored = new SessionStore(configuration, time).Find(parsed.GetValue(_session));
        var rewinder = new Rewinder(configuration, stored, time);
        var isJson = parsed.GetValue(_json);

        var request = ReadRequest(parsed, rewinder);
        if (request is null)
        {
            PrintPrompts(rewinder.Prompts(), isJson);
            return;
        }

        request = request with { IncludesUsersFiles = parsed.GetValue(_all) };
        if (!parsed.GetValue(_yes))
        {
            PrintSteps(request, await rewinder.PreviewAsync(request, cancel), isDryRun: true, isJson);
            return;
        }

        // Opening the session locks it, so that no other Keel process can continue it between the preview and the
        // rewind.
        using var session = new Session(stored, findSecrets: null, parent: null, time, Output.Warning);
        var steps = await rewinder.PreviewAsync(request, cancel);
        await rewinder.ApplyAsync(session, request, steps, cancel);
        PrintSteps(request, steps, isDryRun: false, isJson);
    }

    /// <returns>What to rewind, or null if the user only wants the list of prompts.</returns>
    private RewindRequest? ReadRequest(ParseResult parsed, Rewinder rewinder)
    {
        var number = parsed.GetValue(_prompt);
        var namesFiles = parsed.GetValue(_files);
        var namesConversation = parsed.GetValue(_conversation);

        if (parsed.GetValue(_undo))
        {
            if (number is not null || namesFiles || namesConversation)
            {
                throw new UsageException(
                    "--undo takes back the last rewind whole. Leave out the prompt, --files and --conversation."
                );
            }

            return rewinder.FindUndoRequest() ?? throw new UsageException("This session has had no rewind to undo.");
        }

        if (number is null)
        {
            if (parsed.GetValue(_yes))
            {
                throw new UsageException("Name the prompt to go back to. 'keel rewind' lists them.");
            }

            return null;
        }

        var namesNeither = !namesFiles && !namesConversation;
        var rewindsFiles = namesFiles || namesNeither;
        var rewindsConversation = namesConversation || namesNeither;
        return new RewindRequest(FindPrompt(rewinder.Prompts(), number), rewindsFiles, rewindsConversation);
    }

    /// <param name="number">The prompt's number as the user typed it, counted from 1.</param>
    private static RewindPoint FindPrompt(List<RewindPoint> prompts, string number)
    {
        if (!int.TryParse(number, out var position) || position < 1 || position > prompts.Count)
        {
            throw new UsageException(
                $"'{number}' is not the number of one of this session's {prompts.Count} prompt(s). "
                    + "'keel rewind' lists them, and --session chooses another session."
            );
        }

        return prompts[position - 1];
    }

    private static void PrintPrompts(List<RewindPoint> prompts, bool isJson)
    {
        if (isJson)
        {
            Output.Json(json =>
                json.Objects("prompts", prompts.Index(), entry => WritePrompt(json, entry.Index + 1, entry.Item))
            );
            return;
        }

        List<string[]> rows = [];
        foreach (var (index, prompt) in prompts.Index())
        {
            rows.Add([$"{index + 1}", prompt.When, SafeText.OneLine(prompt.Text, MaxPromptLength)]);
        }

        Output.Table(rows);
    }

    private static void PrintSteps(RewindRequest request, List<FileStep> steps, bool isDryRun, bool isJson)
    {
        if (isJson)
        {
            Output.Json(json =>
            {
                json.WriteBoolean("dry_run", isDryRun);
                json.WriteBoolean("conversation", request.Conversation);
                json.Objects("files", steps, step => WriteStep(json, step));
            });
        }
        else
        {
            Output.Table(steps.ConvertAll(step => new[] { step.Verb, step.Path, step.Remark }));
            Output.Line(SafeText.OneLine(request.Describe(steps)));
        }

        var filesWithUsersEdits = steps.Count(step => step.ChangesFile && step.HasUsersEdits);
        if (filesWithUsersEdits > 0)
        {
            Output.Warning($"{filesWithUsersEdits} of these files hold edits that you made since.");
        }

        Output.Status(isDryRun ? "dry-run: pass --yes to rewind" : "Done. 'keel rewind --undo' takes it back.");
    }

    private static void WritePrompt(Utf8JsonWriter json, int number, RewindPoint prompt)
    {
        json.WriteNumber("number", number);
        json.WriteString("time", prompt.Time);
        json.WriteString("text", prompt.Text);
    }

    private static void WriteStep(Utf8JsonWriter json, FileStep step)
    {
        json.WriteString("path", step.Path);
        json.WriteString("action", step.Verb);
        json.WriteBoolean("has_your_edits", step.HasUsersEdits);
    }
}
