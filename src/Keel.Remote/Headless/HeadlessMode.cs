using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Agent.Worktrees;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Settings;

namespace Keel.Remote.Headless;

/// <summary>
/// <c>keel headless</c>: one session at a time, driven by lines of JSON on stdin. Commands are carried out one after
/// another, while a turn runs in the background. A bad line gets an error, and the next line is read.
/// </summary>
/// <param name="worktree">The worktree that the folder lies in, if Keel was asked to use one.</param>
public sealed class HeadlessMode(RemoteHost host, string folder, Worktree? worktree) : IAsyncDisposable
{
    private HeadlessReporter? _reporter;
    private LiveSession? _session;

    private static HeadlessJsonContext Commands => HeadlessJsonContext.Default;

    /// <summary>The open session. A session is opened before the first command is read.</summary>
    private LiveSession Session => _session!;

    /// <summary>
    /// The reporter outlives each session, so that the client's subscription still applies after <c>/new</c>.
    /// </summary>
    private HeadlessReporter Reporter => _reporter ??= new HeadlessReporter(TimeProvider.System, HasQueuedMessage);

    private HeadlessAnswers Answers => new(Session, ReadSettings);

    private HeadlessModels Models => new(Session, ReadSettings);

    /// <summary>
    /// Runs until stdin ends. If a turn is still running then, it runs to its end without asking the client anything.
    /// </summary>
    /// <param name="stored">The session to resume, or null for a new one.</param>
    public async Task RunAsync(StoredSession? stored, CancellationToken cancel)
    {
        await OpenSessionAsync(stored);
        foreach (var line in JsonLines.Read(cancel))
        {
            try
            {
                await HandleAsync(line.Parse(), cancel);
            }
            catch (Exception error) when (!cancel.IsCancellationRequested)
            {
                var refusal = RefusalException.From(error);
                new ErrorEvent(refusal.Message, refusal.Code).Print();
            }
        }

        Session.StopAsking();
        await Session.WaitUntilIdleAsync(cancel);
    }

    public ValueTask DisposeAsync() => _session?.DisposeAsync() ?? ValueTask.CompletedTask;

    private Configuration ReadSettings() => host.ReadSettings(folder);

    private bool HasQueuedMessage() => Session.HasQueuedMessages;

    /// <summary>Replaces the open session. The old one stays open if the new one cannot be opened.</summary>
    private async Task OpenSessionAsync(StoredSession? stored)
    {
        var previous = _session;
        if (previous is { IsBusy: true })
        {
            throw RefusalException.Busy("A turn is running. Wait for it, or cancel it.");
        }

        _session = new LiveSession(host, folder, stored, Reporter.Report);
        if (previous is not null)
        {
            await previous.DisposeAsync();
        }

        new ReadyEvent(Session.Id, DescribeWorktree()).Print();
    }

    private WorktreeInfo? DescribeWorktree()
    {
        if (worktree is null)
        {
            return null;
        }

        return new WorktreeInfo(
            worktree.Name,
            worktree.Branch,
            worktree.Path,
            Session.Configuration.Repository?.MainRoot
        );
    }

    private async Task HandleAsync(ClientObject command, CancellationToken cancel)
    {
        var type = command.Read(Commands.CommandHeader).Type;
        switch (type)
        {
            case "subscribe":
                Subscribe(command.Read(Commands.SubscribeCommand));
                break;
            case "status":
                PrintStatus();
                break;
            case "send":
                await SendAsync(command.Read(Commands.SendCommand).Content);
                break;
            case "models":
                Models.Handle(command).Print();
                break;
            case "confirm":
                await Answers.ConfirmAsync(command, cancel);
                break;
            case "question":
                Answers.AnswerQuestion(command);
                break;
            case "handoff":
                Answers.DecideOnPlan(command);
                break;
            case "local_shell":
                RunLocalCommand(command.Read(Commands.LocalShellCommand).Command);
                break;
            case "cancel":
                Session.Cancel();
                break;
            default:
                throw RefusalException.BadRequest(
                    $"There is no command '{type}'. The commands are subscribe, status, send, models, confirm, "
                        + "question, handoff, local_shell and cancel."
                );
        }
    }

    private void Subscribe(SubscribeCommand command)
    {
        var events = new HashSet<string>(command.Events ?? []);
        Reporter.Subscription = events;
        new SubscribeResponse([.. events]).Print();
    }

    private void PrintStatus()
    {
        // The lock stops an event from being printed between reading the status and printing it.
        lock (Session.Sync)
        {
            Reporter.DescribeStatus(Session).Print();
        }
    }

    private void RunLocalCommand(string shellCommand)
    {
        // The lock delays the turn's events until the reporter knows that the command came from the client.
        lock (Session.Sync)
        {
            Session.Start(new TurnPlan(Prompt.ForShellCommand(shellCommand)));
            Reporter.LocalCommand = shellCommand;
        }
    }

    /// <summary>Carries out the few slash commands that act on the session, and sends all else to the agent.</summary>
    private async Task SendAsync(string content)
    {
        var words = content.Trim().Split(' ', count: 2, StringSplitOptions.TrimEntries);
        var argument = words.Length > 1 ? words[1] : null;
        switch (words[0])
        {
            case "/new" when argument is null:
                await OpenSessionAsync(stored: null);
                break;
            case "/resume":
                await OpenSessionAsync(new SessionStore(Session.Configuration, TimeProvider.System).Find(argument));
                break;
            case "/rename" when argument is not null:
                Session.Agent.Session.Stored.Rename(argument);
                new InfoEvent("The session is renamed.").Print();
                break;
            case "/mode" when argument is not null:
                Session.Change(model: null, mode: argument);
                new InfoEvent($"The mode is {Session.Agent.Gate.Mode.Name()}.").Print();
                break;
            case "/model" or "/models":
                Models.SwitchAndDescribe(argument).Print();
                break;
            default:
                SendPrompt(content);
                break;
        }
    }

    /// <summary>
    /// Sends a prompt. It also denies any pending request, because the user has moved on without answering.
    /// </summary>
    private void SendPrompt(string content)
    {
        lock (Session.Sync)
        {
            Session.Send(TurnPlan.TypedPrompt(content));
            if (Session.Pending is { } pending)
            {
                Session.Respond(pending.Id, _ => new Answer(Allows: false));
            }
        }
    }
}
