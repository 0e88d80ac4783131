using System.Threading.Channels;
using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Platform.Files;
using Keel.Settings.Sections;

namespace Keel.Agent;

/// <summary>The one loop: it runs each turn of a session, and yields what happens in it.</summary>
public sealed record AgentLoop(
    Session Session,
    ModelPool Models,
    ToolRunner Tools,
    HookRunner Hooks,
    User User,
    ContextSettings Context
)
{
    private const int MaxQueuedEvents = 64;

    /// <summary>Null leaves summaries to the session's own models.</summary>
    public ModelPool? Summariser { get; init; }

    /// <summary>Null for a subagent, whose changes are part of its parent's turn.</summary>
    public Checkpoints? Checkpoints { get; init; }

    public required BackgroundWork Background { get; init; }

    public required string Conduct { get; init; }

    /// <summary>What holds for a file that has just been read or written, and has not been said yet.</summary>
    public required Func<ResolvedPath, string> InstructionsFor { get; init; }

    /// <summary>Waits for what a prompt needs, and turns a command into its text.</summary>
    public required Func<Prompt, CancellationToken, Task<Prompt>> Prepare { get; init; }

    /// <summary>Where the model is and what it may do, as things stand.</summary>
    public required Func<string> Surroundings { get; init; }

    /// <summary>Reads the instruction files afresh.</summary>
    public required Func<string> Instructions { get; init; }

    /// <summary>Asked when the model has answered. What it returns must be dealt with before the turn ends.</summary>
    public Func<Action<string>, CancellationToken, Task<string?>> Review { get; init; } =
        (_, _) => Task.FromResult<string?>(null);

    /// <summary>Asked as a turn ends: the files that commands changed in it, and the findings that it leaves behind.</summary>
    public Func<(IReadOnlyList<string> Files, IReadOnlyList<string> Findings)> Aftermath { get; init; } =
        () => ([], []);

    /// <summary>Told of each event before the surface is.</summary>
    public Action<AgentEvent> Observe { get; init; } = _ => { };

    /// <summary>Once, before the first turn.</summary>
    public void Begin() => Session.Begin(new SystemPrompt(Conduct, Instructions(), Surroundings()));

    /// <summary>Between turns. The model is then told afresh of any instructions that went with the rest.</summary>
    public async Task RewindAsync(Rewind rewind, RewindRequest request, List<FileStep> shown, CancellationToken cancel)
    {
        await rewind.ApplyAsync(Session, request, shown, cancel);
        Session.Instruct(Instructions());
    }

    /// <summary>Cancelling ends the turn, and the stream still finishes with <see cref="AgentEvent.TurnEnded"/>.</summary>
    /// <param name="maxSteps">The most replies to ask the model for.</param>
    public IAsyncEnumerable<AgentEvent> RunTurnAsync(Prompt prompt, int? maxSteps, CancellationToken cancel) =>
        Stream(turn => turn.RunAsync(prompt, maxSteps ?? int.MaxValue), cancel);

    /// <param name="guidance">What the summary should keep.</param>
    public IAsyncEnumerable<AgentEvent> CompactAsync(string guidance, CancellationToken cancel) =>
        Stream(turn => turn.CompactAsync(guidance), cancel);

    private IAsyncEnumerable<AgentEvent> Stream(Func<Turn, Task<string>> run, CancellationToken cancel)
    {
        var events = Channel.CreateBounded<AgentEvent>(
            new BoundedChannelOptions(MaxQueuedEvents) { SingleReader = true }
        );
        User.Emit = async item =>
        {
            Observe(item);
            while (!events.Writer.TryWrite(item) && await events.Writer.WaitToWriteAsync(CancellationToken.None)) { }
        };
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
