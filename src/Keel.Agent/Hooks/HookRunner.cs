using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Hooks;

namespace Keel.Agent.Hooks;

/// <summary>
/// Runs one agent's hooks. The hooks that match an event run concurrently, and their answers are combined.
/// </summary>
/// <param name="keyVariables">The environment variables that hooks must not inherit.</param>
/// <param name="subagent">The name of the kind of subagent, or null for the main agent.</param>
public sealed class HookRunner(
    IReadOnlyList<Hook> hooks,
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Session session,
    Gate gate,
    ModelPool models,
    string? subagent
) : IDisposable
{
    // Nothing waits for a background hook, so a slow one on a frequent event would otherwise pile up processes.
    private const int MaxInBackground = 32;

    // The user is waiting for Keel to exit.
    private static readonly TimeSpan SessionEndLimit = TimeSpan.FromSeconds(1.5);

    private readonly HookInvoker _invoker = new(configuration, keyVariables, session.Secrets, models);
    private readonly Dictionary<Hook, CallFilter> _conditions = ParseConditions(hooks, configuration);
    private readonly List<Task> _background = [];
    private readonly CancellationTokenSource _sessionEnd = new();
    private string? _stopReason;
    private bool _hasSessionStarted;

    /// <summary>Whether a hook has ended the turn, so that no further call may start.</summary>
    internal bool HasStopped => _stopReason is not null;

    /// <summary>
    /// Runs the SessionEnd hooks. They and any background hooks still running share one short deadline.
    /// </summary>
    /// <param name="reason">One of <see cref="CloseReason"/>.</param>
    /// <returns>What the user should be told.</returns>
    public async Task<IReadOnlyList<string>> EndSessionAsync(string reason)
    {
        List<string> notices = [];
        if (hooks.Count == 0 || !_hasSessionStarted)
        {
            return notices;
        }

        _sessionEnd.CancelAfter(SessionEndLimit);
        try
        {
            await FireAsync(
                HookEvent.SessionEnd,
                reason,
                json => json.WriteString("reason", reason),
                CollectNotice,
                _sessionEnd.Token
            );
        }
        catch (OperationCanceledException)
        {
            notices.Add($"A SessionEnd hook ran past {SessionEndLimit.TotalSeconds} s and was ended.");
        }

        await Task.WhenAll(_background).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return notices;

        // No turn is running that could carry events, and hooks emit only notices.
        ValueTask CollectNotice(AgentEvent item)
        {
            notices.Add(((AgentEvent.Notice)item).Text);
            return ValueTask.CompletedTask;
        }
    }

    public void Dispose() => _sessionEnd.Dispose();

    internal bool HasHooksFor(HookEvent when) => hooks.Any(hook => hook.Event == when);

    /// <summary>
    /// Ends the turn by throwing, if a hook has asked to stop it. The request is cleared, so the next turn is not
    /// affected.
    /// </summary>
    internal void ThrowIfStopped()
    {
        if (Interlocked.Exchange(ref _stopReason, null) is { } reason)
        {
            throw new TurnException(reason);
        }
    }

    /// <summary>Runs the SessionStart hooks. Each turn calls this, and only the first call does anything.</summary>
    internal async Task<HookAnswer> StartSessionAsync(Func<AgentEvent, ValueTask> emit, CancellationToken cancel)
    {
        if (_hasSessionStarted)
        {
            return HookAnswer.Silence;
        }

        _hasSessionStarted = true;
        var source = session.IsResumed ? "resume" : "startup";
        return await FireAsync(
            HookEvent.SessionStart,
            source,
            json => json.WriteString("source", source),
            emit,
            cancel
        );
    }

    /// <summary>Runs the hooks that match an event, and returns what they say together.</summary>
    /// <param name="subject">
    /// The text that each hook's matcher is tested against, such as a tool's name. Null for an event that has no
    /// subject.
    /// </param>
    /// <param name="writeMembers">Writes the members of the hooks' JSON input that are specific to this event.</param>
    /// <param name="effect">What the call does, if the subject is a tool that is being called.</param>
    /// <param name="alreadyFiredFor">
    /// A subject whose hooks have already run for this call, and must not run again.
    /// </param>
    internal async Task<HookAnswer> FireAsync(
        HookEvent when,
        string? subject,
        Action<Utf8JsonWriter> writeMembers,
        Func<AgentEvent, ValueTask> emit,
        CancellationToken cancel,
        Effect? effect = null,
        string? alreadyFiredFor = null
    )
    {
        if (subagent is not null)
        {
            // A subagent has its own events for starting and stopping, and its task is not a prompt of the user's.
            switch (when)
            {
                case HookEvent.SessionStart:
                    when = HookEvent.SubagentStart;
                    subject = subagent;
                    break;
                case HookEvent.Stop:
                    when = HookEvent.SubagentStop;
                    subject = subagent;
                    break;
                case HookEvent.UserPromptSubmit or HookEvent.SessionEnd:
                    return HookAnswer.Silence;
            }
        }

        if (!HasHooksFor(when))
        {
            return HookAnswer.Silence;
        }

        var input = WriteInput(when, writeMembers);
        var answer = await RunAllAsync(FindHooks(when, subject, effect, alreadyFiredFor), input, cancel);
        _stopReason ??= answer.StopReason;
        foreach (var notice in answer.Notices)
        {
            await emit(new AgentEvent.Notice(session.Secrets.Redact(notice)));
        }

        return answer;
    }

    private static Dictionary<Hook, CallFilter> ParseConditions(IReadOnlyList<Hook> hooks, Configuration configuration)
    {
        Dictionary<Hook, CallFilter> conditions = [];
        foreach (var hook in hooks)
        {
            if (hook.Condition is { } condition)
            {
                conditions[hook] = new CallFilter(condition, configuration);
            }
        }

        return conditions;
    }

    private static bool Matches(Hook hook, string subject) => hook.Matcher is null || hook.Matcher.IsMatch(subject);

    /// <summary>
    /// Finds the hooks to run. A hook that is defined identically in several settings files runs only once.
    /// </summary>
    private IEnumerable<Hook> FindHooks(HookEvent when, string? subject, Effect? effect, string? alreadyFiredFor) =>
        hooks
            .Where(hook => hook.Event == when && Applies(hook, subject, effect, alreadyFiredFor))
            .DistinctBy(HookAction.From);

    private bool Applies(Hook hook, string? subject, Effect? effect, string? alreadyFiredFor)
    {
        if (subject is not null && !Matches(hook, subject))
        {
            return false;
        }

        var hasRunAlready = alreadyFiredFor is not null && Matches(hook, alreadyFiredFor);
        if (hasRunAlready)
        {
            return false;
        }

        if (hook.Condition is null)
        {
            return true;
        }

        return effect is not null && _conditions[hook].Covers(subject!, effect);
    }

    private async Task<HookAnswer> RunAllAsync(IEnumerable<Hook> matching, string input, CancellationToken cancel)
    {
        var answers = await Task.WhenAll(matching.Select(hook => StartAsync(hook, input, cancel)));
        return answers.Aggregate(HookAnswer.Silence, (combined, next) => combined.CombineWith(next));
    }

    private Task<HookAnswer> StartAsync(Hook hook, string input, CancellationToken cancel)
    {
        if (hook.IsBackground)
        {
            return Task.FromResult(StartInBackground(hook, input));
        }

        return _invoker.InvokeAsync(hook, input, cancel);
    }

    private HookAnswer StartInBackground(Hook hook, string input)
    {
        lock (_background)
        {
            _background.RemoveAll(task => task.IsCompleted);
            if (_background.Count >= MaxInBackground)
            {
                var notice = $"The hook at {hook.Origin} was left out, since {MaxInBackground} are still running.";
                return new HookAnswer { Notices = [notice] };
            }

            _background.Add(_invoker.InvokeAsync(hook, input, _sessionEnd.Token));
            return HookAnswer.Silence;
        }
    }

    /// <summary>Writes the JSON that a hook gets, with the names that Claude Code uses.</summary>
    private string WriteInput(HookEvent when, Action<Utf8JsonWriter> writeMembers) =>
        JsonWriting.ToText(json =>
        {
            using var input = json.Object();
            json.WriteString("session_id", session.MainId);
            if (subagent is not null)
            {
                json.WriteString("agent_id", session.Id);
                json.WriteString("agent_type", subagent);
            }

            json.WriteString("transcript_path", session.LogFile);
            json.WriteString("cwd", configuration.Workspace);
            json.WriteString("permission_mode", gate.Mode.ClaudeName());
            json.WriteString("hook_event_name", when.ToString());
            writeMembers(json);
        });

    /// <summary>
    /// The key by which duplicate hooks are recognised. It says what a hook does, and leaves out when it runs and where
    /// it is defined.
    /// </summary>
    private sealed record HookAction(
        bool IsPrompt,
        string Text,
        string Arguments,
        bool IsBackground,
        bool BlocksOnFailure
    )
    {
        // Arrays are compared by reference, so the arguments are joined with NUL, which no argument can contain.
        public static HookAction From(Hook hook) =>
            new(
                hook.IsPrompt,
                hook.Text,
                string.Join('\0', hook.Arguments ?? []),
                hook.IsBackground,
                hook.BlocksOnFailure
            );
    }
}
