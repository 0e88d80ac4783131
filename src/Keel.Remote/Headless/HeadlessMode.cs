using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Agent.Worktrees;
using Keel.Platform.Documents;
using Keel.Remote.Live;
using Keel.Settings;
using Keel.Settings.Editing;
using Keel.Settings.Providers;

namespace Keel.Remote.Headless;

/// <summary><c>keel headless</c>: one session, driven by lines of JSON.</summary>
public sealed class HeadlessMode(RemoteHost host, string folder, Worktree? worktree) : IAsyncDisposable
{
    private readonly HeadlessEvents _events = new(TimeProvider.System);
    private LiveSession? _session;

    private LiveSession Session => _session!;

    /// <summary>When the input ends, a running turn is finished with nobody to ask.</summary>
    public async Task RunAsync(StoredSession? stored, CancellationToken cancel)
    {
        await OpenAsync(stored);
        foreach (var line in JsonLines.Read(cancel))
        {
            try
            {
                await ObeyAsync(line(), cancel);
            }
            catch (Exception error)
                when (!cancel.IsCancellationRequested && RefusalException.From(error) is var refusal)
            {
                HeadlessEvents.Reply("error", ("message", refusal.Message), ("code", refusal.Code));
            }
        }

        Session.StopAsking();
        await Session.RestAsync(cancel);
    }

    public ValueTask DisposeAsync() => _session?.DisposeAsync() ?? default;

    private static bool Allows(Fields command, string yes) =>
        command.Required("action") switch
        {
            var action when action == yes => true,
            "deny" or "cancel" => false,
            var action => throw new RefusalException(400, $"'action' is {yes} or deny, not '{action}'."),
        };

    /// <summary>The session before stays open if the new one cannot be opened.</summary>
    private async Task OpenAsync(StoredSession? stored)
    {
        var before = _session is { IsBusy: true }
            ? throw new RefusalException(409, "A turn is running. Wait for it, or cancel it.")
            : _session;
        _session = new LiveSession(host, folder, stored, _events.Hear);
        _events.GoesOn = () => !Session.Agent.User.Queued.IsEmpty;
        await (before?.DisposeAsync() ?? default);
        HeadlessEvents.Reply("ready", json =>
        {
            json.WriteString("session_id", Session.Id);
            json.Strings(
                "worktree",
                ("name", worktree?.Name),
                ("branch", worktree?.Branch),
                ("path", worktree?.Path),
                ("repo_root", worktree is null ? null : Session.Configuration.Repository?.MainRoot)
            );
        });
    }

    private async Task ObeyAsync(Fields command, CancellationToken cancel)
    {
        switch (command.Required("type"))
        {
            case "subscribe":
                _events.Wanted = command.Texts("events").ToHashSet();
                HeadlessEvents.Reply("subscribe_response", json => json.StringArray("events", _events.Wanted));
                break;
            case "status":
                lock (Session.Sync)
                {
                    HeadlessEvents.Reply("status_response", json => _events.WriteStatus(json, Session));
                }

                break;
            case "send":
                await SendAsync(command.Required("content"));
                break;
            case "models":
                Models(
                    command.Text("action") switch
                    {
                        null or "status" => null,
                        "set_current_model_pool" => command.Required("pool"),
                        var action => throw new RefusalException(
                            400,
                            $"'action' is status or set_current_model_pool, not '{action}'."
                        ),
                    }
                );
                break;
            case "confirm":
                await ConfirmAsync(command, cancel);
                break;
            case "question":
                Respond<AgentEvent.Question>(
                    command,
                    command.Flag("cancelled") == true
                        ? new Answer(false)
                        : new Answer(
                            true,
                            command.Texts("answers") is [_, ..] answers
                                ? string.Join(", ", answers)
                                : throw new RefusalException(400, "Give 'answers', or set 'cancelled'.")
                        )
                );
                break;
            case "handoff":
                Respond<AgentEvent.PlanProposed>(
                    command,
                    new Answer(Allows(command, "accept"), command.Text("deny_reason"))
                );
                break;
            case "local_shell":
                lock (Session.Sync)
                {
                    Session.Start(TurnPlan.Of(Prompt.OfCommand(command.Required("command"))));
                    _events.LocalCommand = command.Required("command");
                }

                break;
            case "cancel":
                Session.Cancel();
                break;
            case var type:
                throw new RefusalException(
                    400,
                    $"There is no command '{type}'. The commands are subscribe, status, send, models, confirm, question, handoff, local_shell and cancel."
                );
        }
    }

    private async Task SendAsync(string content)
    {
        switch (content.Trim().Split(' ', 2, StringSplitOptions.TrimEntries))
        {
            case ["/new"]:
                await OpenAsync(null);
                break;
            case ["/resume", .. var id]:
                await OpenAsync(new SessionStore(Session.Configuration, TimeProvider.System).Find(id.FirstOrDefault()));
                break;
            case ["/rename", var title]:
                Session.Agent.Session.Stored.Rename(title);
                HeadlessEvents.Reply("info", ("message", "The session is renamed."));
                break;
            case ["/mode", var mode]:
                Session.Change(model: null, mode);
                HeadlessEvents.Reply("info", ("message", $"The mode is {Session.Agent.Gate.Mode.Name()}."));
                break;
            case ["/model" or "/models", .. var model]:
                Models(model.FirstOrDefault());
                break;
            default:
                lock (Session.Sync)
                {
                    Session.Send(TurnPlan.Typed(content));
                    if (Session.Pending is { } open)
                    {
                        Session.Respond(open.Id, _ => new Answer(false));
                    }
                }

                break;
        }
    }

    private void Models(string? wanted)
    {
        var (choices, problem) = (new ModelSelection(host.Read(folder)).Choices, (string?)null);
        try
        {
            Session.Change(
                wanted is null || wanted.Contains('/') || choices.Contains(wanted)
                    ? wanted
                    : throw new RefusalException(400, $"There is no pool '{wanted}'. Name a pool, or provider/model."),
                mode: null
            );
        }
        catch (Exception error) when (error is RefusalException or Platform.UsageException)
        {
            problem = error.Message;
        }

        var current = Session.Agent.Models.Current.Name;
        HeadlessEvents.Reply("models_response", json =>
        {
            json.WriteBoolean("ok", problem is null);
            json.WriteString("message", problem ?? "");
            json.WriteString(
                "status",
                $"Using {current}. Available: {string.Join(", ", choices.DefaultIfEmpty(current))}."
            );
        });
    }

    /// <summary>A rule is saved only if it covers the call that it was given for.</summary>
    private async Task ConfirmAsync(Fields command, CancellationToken cancel)
    {
        var answer = new Answer(Allows(command, "allow"), command.Text("deny_reason"));
        if (
            answer.Allows
            && Session.Pending is { Request: AgentEvent.ApprovalNeeded call } asked
            && asked.Id == command.Text("request_id")
        )
        {
            var input = command.Text("final_args_json") is { Length: > 0 } text
                ? Fields.Parse(System.Text.Encoding.UTF8.GetBytes(text)).Json
                : Calls.Input(call.Call);
            answer = answer with
            {
                Input = System.Text.Json.JsonElement.DeepEquals(input, call.Call.Input()) ? null : input.GetRawText(),
            };
            if (command.Text("rule_pattern") is { Length: > 0 } pattern)
            {
                var rule =
                    pattern.StartsWith($"{call.Tool}(") || pattern == call.Tool || call.Suggested.Contains(pattern)
                        ? pattern
                        : $"{(call.Effect is Permissions.Effect.Write ? "Edit" : call.Tool)}({pattern})";
                answer = Session.Agent.Gate.WouldAllow([rule], call.Tool, call.Effect)
                    ? answer with
                    {
                        Rules = [rule],
                    }
                    : throw new RefusalException(400, $"The rule {rule} would not cover this call, which still waits.");
                await SaveAsync(rule, command.Text("rule_scope") ?? "session", cancel);
            }
        }

        Respond<AgentEvent.ApprovalNeeded>(command, answer);
    }

    private Task SaveAsync(string rule, string scope, CancellationToken cancel) =>
        scope switch
        {
            "session" => Task.CompletedTask,
            "project" when !SettingsEditor.CanTrust(host.Read(folder)) => throw new RefusalException(
                403,
                "This folder is not trusted, so a rule in it would have no effect. Run 'keel trust', or use another scope."
            ),
            "project" or "user_global" => new SettingsEditor(() => host.Read(folder)).AllowAsync(
                scope == "project" ? "local" : "user",
                [rule],
                cancel
            ),
            _ => throw new RefusalException(400, $"'rule_scope' is session, project or user_global, not '{scope}'."),
        };

    private void Respond<T>(Fields command, Answer answer) =>
        Session.Respond(command.Required("request_id"), request =>
            request is T
                ? answer
                : throw new RefusalException(
                    400,
                    $"That request is of another kind, and '{command.Text("type")}' does not answer it."
                )
        );
}
