using System.Threading.Channels;
using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Control;
using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Models;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.UnitTests.Agent;

/// <summary>
/// A real session, loop and controller, without a model. Its prompts need no reply, so the whole of a turn's work is
/// the <see cref="Script"/> that runs while its prompt is prepared.
/// </summary>
internal sealed class ScriptedSession : ISessionSurface, IPromptPreparer, IAsyncDisposable
{
    /// <summary>Only a test that fails waits this long.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(30);

    private readonly Scratch _scratch = new();
    private readonly HttpClient _http = new();
    private readonly Channel<AgentEvent> _events = Channel.CreateUnbounded<AgentEvent>();

    public ScriptedSession(SessionOptions? options = null)
    {
        var variables = new Variables(_scratch.Environment);
        var loop = CreateLoop(new Configuration(new Flags(), variables, _scratch.Project, Assert.Fail));
        loop.Begin();
        var agent = new AgentSession(loop, extensions: null!, toolProcesses: new Nothing(), Assert.Fail);
        Controller = new SessionController(agent, surface: this, options ?? new SessionOptions());
    }

    public SessionController Controller { get; }

    public User User { get; } = new(isPresent: true);

    /// <summary>What each turn does.</summary>
    public Func<CancellationToken, Task> Script { get; set; } = _ => Task.CompletedTask;

    /// <summary>A prompt that is typed as <c>!</c> and a name, and neither runs anything nor needs a reply.</summary>
    public static Prompt Message(string name) => Prompt.ForShellCommand(name) with { Calls = [] };

    /// <summary>Waits for the next event, which must be of the given type.</summary>
    public async Task<T> NextAsync<T>()
    {
        var next = await _events.Reader.ReadAsync().AsTask().WaitAsync(Deadline);
        return Assert.IsType<T>(next);
    }

    public void AssertNoMoreEvents() => Assert.False(_events.Reader.TryRead(out var extra), $"{extra}");

    public async ValueTask DisposeAsync()
    {
        await Controller.DisposeAsync();
        _http.Dispose();
        _scratch.Dispose();
    }

    void ISessionSurface.Show(AgentEvent item) => _events.Writer.TryWrite(item);

    async Task<Prompt> IPromptPreparer.PrepareAsync(Prompt prompt, CancellationToken cancel)
    {
        await Script(cancel);
        return prompt;
    }

    private AgentLoop CreateLoop(Configuration configuration)
    {
        var time = TimeProvider.System;
        var stored = new SessionStore(configuration, time).Create();
        var session = new Session(stored, findSecrets: null, parent: null, time, Assert.Fail);
        var gate = new Gate(configuration, new RuleSet(configuration, Assert.Fail), _scratch.PathOf("~/output"));
        var services = new ModelServices(
            _http,
            new AuthStore(configuration.Paths),
            configuration.Retry,
            new Meter(),
            time
        );
        var models = new ModelPool([], services);
        var hooks = new HookRunner([], configuration, new HashSet<string>(), session, gate, models, subagent: null);
        var checkpoints = new Checkpoints(configuration, session, User, time);
        return new AgentLoop
        {
            Session = session,
            Models = models,
            ContextSettings = configuration.Context,
            Gate = gate,

            // No prompt here makes a call.
            Tools = null!,
            Hooks = hooks,
            User = User,
            Checkpoints = checkpoints,
            Background = new BackgroundWork(),
            SystemPromptSource = new Nothing(),
            PromptPreparer = this,
            Reviewer = new Nothing(),
            Log = new TurnLog(new RotatingLog(configuration.Paths.LogsDir, time, Assert.Fail), session.Id),
            IsSubagent = false,
        };
    }

    /// <summary>Stands in for the collaborators that have nothing to do in these tests.</summary>
    private sealed class Nothing : ISystemPromptSource, ITurnReviewer, IAsyncDisposable
    {
        public string ReadConduct() => "";

        public string ReadInstructions() => "";

        public string ReadNewInstructionsFor(ResolvedPath file) => "";

        public string DescribeEnvironment() => "";

        public Task<string?> ReviewAsync(Action<string> notify, CancellationToken cancel) =>
            Task.FromResult<string?>(null);

        public TurnSummary TakeSummary() => new(Files: [], Findings: []);

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
