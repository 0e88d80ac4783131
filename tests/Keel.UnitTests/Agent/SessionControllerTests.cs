using System.Threading.Channels;
using Keel.Agent;
using Keel.Agent.Control;
using Keel.Settings;
using static Keel.UnitTests.Agent.ScriptedSession;

namespace Keel.UnitTests.Agent;

public sealed class SessionControllerTests
{
    [Fact]
    public async Task A_message_that_a_completed_turn_did_not_take_starts_the_next()
    {
        await using var session = new ScriptedSession();
        var release = new TaskCompletionSource();
        session.Script = release.Task.WaitAsync;

        session.Controller.TrySend(Message("first"));
        session.Controller.TrySend(Message("second"));
        release.SetResult();
        await session.Controller.WaitUntilIdleAsync(CancellationToken.None).WaitAsync(Deadline);

        Assert.False((await session.NextAsync<SessionEvent.TurnStarted>()).WasQueued);
        await AssertEndsAsync(session, TurnOutcome.Completed);
        var second = await session.NextAsync<SessionEvent.TurnStarted>();
        Assert.True(second.WasQueued);
        Assert.Equal("!second", second.Request.Typed);
        await AssertEndsAsync(session, TurnOutcome.Completed);
        Assert.False(session.Controller.IsBusy);
    }

    [Fact]
    public async Task An_interrupted_turn_hands_its_queued_messages_back_before_it_ends()
    {
        await using var session = new ScriptedSession { Script = RunUntilCancelled };
        await StartTurnAsync(session);

        session.Controller.TrySend(Message("one"));
        session.Controller.TrySend(Message("two"));
        session.Controller.Cancel();

        var unsent = await session.NextAsync<SessionEvent.MessagesUnsent>();
        Assert.Equal(["!one", "!two"], unsent.Messages.Select(message => message.Typed));
        await AssertEndsAsync(session, TurnOutcome.Interrupted);
        Assert.Empty(session.Controller.QueuedMessages);
    }

    [Fact]
    public async Task A_full_queue_takes_no_more_messages()
    {
        var options = new SessionOptions { MaxQueuedMessages = 1 };
        await using var session = new ScriptedSession(options) { Script = RunUntilCancelled };
        await StartTurnAsync(session);

        Assert.True(session.Controller.TrySend(Message("fits")));
        Assert.False(session.Controller.TrySend(Message("does not fit")));

        Assert.Equal("!fits", Assert.Single(session.Controller.QueuedMessages).Typed);
    }

    [Fact]
    public async Task A_request_waits_until_its_answer_is_passed_to_the_turn()
    {
        await using var session = new ScriptedSession();
        string? received = null;
        session.Script = async cancel => received = await AskAsync(session, cancel);
        await StartTurnAsync(session);

        var question = await session.NextAsync<AgentEvent.Question>();
        Assert.Same(question, session.Controller.WaitingRequest);
        session.Controller.Answer(question, "blue");

        Assert.Null(session.Controller.WaitingRequest);
        await AssertEndsAsync(session, TurnOutcome.Completed);
        Assert.Equal("blue", received);
    }

    [Fact]
    public async Task Interrupting_withdraws_the_request_that_waits()
    {
        await using var session = new ScriptedSession();
        session.Script = cancel => AskAsync(session, cancel);
        await StartTurnAsync(session);
        await session.NextAsync<AgentEvent.Question>();

        session.Controller.Cancel();

        Assert.Null(session.Controller.WaitingRequest);
        await session.NextAsync<SessionEvent.RequestWithdrawn>();
        await AssertEndsAsync(session, TurnOutcome.Interrupted);
    }

    [Fact]
    public async Task A_temporary_mode_holds_for_its_turn_only()
    {
        await using var session = new ScriptedSession();

        session.Controller.Start(new PromptTurn(Message("look")) { TemporaryMode = PermissionMode.Plan });

        Assert.Equal(PermissionMode.Plan, (await session.NextAsync<SessionEvent.ModeChanged>()).Mode);
        await session.NextAsync<SessionEvent.TurnStarted>();
        Assert.Equal(PermissionMode.Ask, (await session.NextAsync<SessionEvent.ModeChanged>()).Mode);
        await AssertEndsAsync(session, TurnOutcome.Completed);
    }

    [Fact]
    public async Task A_mode_chosen_during_a_turn_outlasts_its_temporary_mode()
    {
        await using var session = new ScriptedSession { Script = RunUntilCancelled };
        session.Controller.Start(new PromptTurn(Message("look")) { TemporaryMode = PermissionMode.Plan });

        Assert.True(session.Controller.TrySwitchMode(PermissionMode.AcceptEdits));
        session.Controller.Cancel();
        await session.Controller.WaitUntilIdleAsync(CancellationToken.None).WaitAsync(Deadline);

        Assert.Equal(PermissionMode.AcceptEdits, session.Controller.Mode);
    }

    [Fact]
    public async Task A_mode_above_the_ceiling_is_refused_without_an_event()
    {
        await using var session = new ScriptedSession();

        Assert.False(session.Controller.TrySwitchMode(PermissionMode.BypassPermissions));

        Assert.Equal(PermissionMode.Ask, session.Controller.Mode);
        session.AssertNoMoreEvents();
    }

    [Fact]
    public async Task The_verdict_of_a_check_comes_before_the_end_of_its_turn()
    {
        await using var session = new ScriptedSession();

        session.Controller.Start(new PromptTurn(Message("fix")) { Check = _ => new AgentEvent.Notice("checked") });

        await session.NextAsync<SessionEvent.TurnStarted>();
        Assert.Equal("checked", (await session.NextAsync<AgentEvent.Notice>()).Text);
        await AssertEndsAsync(session, TurnOutcome.Completed);
    }

    [Fact]
    public async Task A_fault_ends_only_the_turn_where_the_surface_can_describe_it()
    {
        var options = new SessionOptions { DescribeFault = error => $"Described: {error.Message}" };
        await using var session = new ScriptedSession(options) { Script = Crash };
        await StartTurnAsync(session);

        var end = await session.NextAsync<AgentEvent.TurnEnded>();

        Assert.Equal(TurnOutcome.Failed, end.Outcome);
        Assert.Equal("Described: a bug", end.Text);
        Assert.False(session.Controller.IsBusy);
    }

    [Fact]
    public async Task Any_other_fault_is_thrown_to_whoever_waits_for_the_turn()
    {
        await using var session = new ScriptedSession { Script = Crash };

        var running = session.Controller.RunAsync(new PromptTurn(Message("crash")), CancellationToken.None);

        await Assert.ThrowsAsync<NotSupportedException>(() => running);
        Assert.False(session.Controller.IsBusy);
    }

    [Fact]
    public async Task A_turn_runs_until_a_surface_with_its_own_thread_has_seen_its_end()
    {
        var posted = Channel.CreateUnbounded<Action>();
        var options = new SessionOptions { Post = action => posted.Writer.TryWrite(action) };
        await using var session = new ScriptedSession(options);
        await StartTurnAsync(session);

        var showEnd = await posted.Reader.ReadAsync().AsTask().WaitAsync(Deadline);
        Assert.True(session.Controller.IsBusy);
        session.AssertNoMoreEvents();
        showEnd();

        Assert.False(session.Controller.IsBusy);
        await AssertEndsAsync(session, TurnOutcome.Completed);
    }

    [Fact]
    public async Task Closing_interrupts_the_turn_and_allows_no_other()
    {
        await using var session = new ScriptedSession { Script = RunUntilCancelled };
        await StartTurnAsync(session);

        await session.Controller.CloseAsync(CloseReason.Other);

        await AssertEndsAsync(session, TurnOutcome.Interrupted);
        Assert.Throws<ObjectDisposedException>(() => session.Controller.TrySend(Message("late")));
    }

    private static Task RunUntilCancelled(CancellationToken cancel) => Task.Delay(Timeout.Infinite, cancel);

    private static Task Crash(CancellationToken cancel) => throw new NotSupportedException("a bug");

    private static Task<string> AskAsync(ScriptedSession session, CancellationToken cancel) =>
        session.User.AskAsync(new AgentEvent.Question("Which colour?", Choices: []), cancel);

    private static async Task StartTurnAsync(ScriptedSession session)
    {
        session.Controller.Start(new PromptTurn(Message("work")));
        await session.NextAsync<SessionEvent.TurnStarted>();
    }

    private static async Task AssertEndsAsync(ScriptedSession session, TurnOutcome outcome)
    {
        var end = await session.NextAsync<AgentEvent.TurnEnded>();
        Assert.Equal(outcome, end.Outcome);
    }
}
