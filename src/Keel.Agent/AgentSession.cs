using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Permissions;

namespace Keel.Agent;

/// <summary>An agent that is wired up for one session: all that a surface needs.</summary>
/// <param name="Close">Ends all that the session started. It is given the reason, for hooks.</param>
public sealed record AgentSession(AgentLoop Loop, Session Session, Gate Gate, ModelPool Models, ToolRunner Tools, User User, Func<string, Task> Close) : IAsyncDisposable
{
    public async ValueTask DisposeAsync() => await Close("other");
}
