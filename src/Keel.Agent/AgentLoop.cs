using System.Threading.Channels;
using Keel.Agent.Hooks;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;

namespace Keel.Agent;

/// <summary>The one loop: it runs each turn of a session, and yields what happens in it.</summary>
/// <param name="Surroundings">Where the model is and what it may do, as things stand.</param>
/// <param name="Review">Asked when the model has answered. What it returns must be dealt with before the turn ends.</param>
public sealed record AgentLoop(
    Session Session, ModelPool Models, ToolRunner Tools, HookRunner Hooks, User User, Func<string> Surroundings, Func<Action<string>, CancellationToken, Task<string?>> Review)
{
    private const int MaxQueuedEvents = 64;

    /// <summary>Cancelling ends the turn, and the stream still finishes with <see cref="AgentEvent.TurnEnded"/>.</summary>
    /// <param name="maxSteps">The most replies to ask the model for.</param>
    public IAsyncEnumerable<AgentEvent> RunTurnAsync(Prompt prompt, int? maxSteps, CancellationToken cancel) => Stream(turn => turn.RunAsync(prompt, maxSteps ?? int.MaxValue), cancel);

    /// <param name="guidance">What the summary should keep.</param>
    public IAsyncEnumerable<AgentEvent> CompactAsync(string guidance, CancellationToken cancel) => Stream(turn => turn.CompactAsync(guidance), cancel);

    private IAsyncEnumerable<AgentEvent> Stream(Func<Turn, Task<string>> run, CancellationToken cancel)
    {
        var events = Channel.CreateBounded<AgentEvent>(new BoundedChannelOptions(MaxQueuedEvents) { SingleReader = true });
        User.Emit = item => events.Writer.WriteAsync(item, CancellationToken.None);
        _ = RunAndCloseAsync(new Turn(this, User.Emit, cancel));
        return events.Reader.ReadAllAsync(CancellationToken.None);

        async Task RunAndCloseAsync(Turn turn)
        {
            try
            {
                await User.Emit(await turn.EndAsync(run(turn)));
                events.Writer.Complete();
            }
            catch (Exception error)
            {
                events.Writer.Complete(error);
            }
        }
    }
}
