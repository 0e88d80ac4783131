using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Permissions;

namespace Keel.Agent;

/// <summary>What the user has added to the agent, each as names with a few words.</summary>
/// <param name="Commands">Each name starts with its slash.</param>
/// <param name="Connected">Ends once each server has connected or failed.</param>
public sealed record Extensions(
    Func<IEnumerable<(string Name, string Text)>> Commands,
    IEnumerable<(string Name, string Text)> Agents,
    Func<IEnumerable<(string Name, string Status, string Detail)>> Servers,
    IReadOnlyList<string> Instructions,
    Task Connected
);

/// <summary>An agent that is wired up for one session: all that a surface needs.</summary>
/// <param name="Close">Ends all that the session started. It is given the reason, for hooks.</param>
public sealed record AgentSession(AgentLoop Loop, Gate Gate, Extensions Extensions, Func<string, Task> Close)
    : IAsyncDisposable
{
    public Session Session => Loop.Session;

    public ModelPool Models => Loop.Models;

    public Toolbox Tools => Loop.Tools.Box;

    public User User => Loop.User;

    public async ValueTask DisposeAsync() => await Close("other");
}
