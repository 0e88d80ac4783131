using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>
/// One agent, wired up for one session. A surface (a front end, such as the terminal UI) reads from it, and changes it
/// only through a <see cref="Control.SessionController"/>.
/// </summary>
/// <param name="toolProcesses">Disposing it ends the processes that the agent's tools have started.</param>
/// <param name="warn">Receives the notices that hooks produce as the session closes.</param>
public sealed class AgentSession(
    AgentLoop loop,
    IExtensions extensions,
    IAsyncDisposable toolProcesses,
    Action<string> warn
) : IAsyncDisposable
{
    public Session Session => loop.Session;

    public Gate Gate => loop.Gate;

    public ModelPool Models => loop.Models;

    public Toolbox Tools => loop.Tools.Toolbox;

    public IExtensions Extensions => extensions;

    /// <summary>
    /// The resources that the main agent shares with its subagents. The main agent owns them and closes them, so this
    /// is null for a subagent.
    /// </summary>
    public SharedResources? OwnedResources { get; init; }

    /// <summary>Whether closing deletes the stored session if it has never had a prompt.</summary>
    public bool IsDeletedIfUnused { get; init; }

    internal AgentLoop Loop => loop;

    /// <summary>Runs the one turn of a subagent, which has no surface and so no controller.</summary>
    public IAsyncEnumerable<AgentEvent> RunDelegatedTaskAsync(string task, int maxSteps, CancellationToken cancel) =>
        loop.RunTurnAsync(new Prompt(task), maxSteps, cancel);

    /// <summary>
    /// Runs one tool call outside any conversation, in a session that was opened for that call. The session stays in a
    /// read-only permission mode afterwards.
    /// </summary>
    public Task<ToolReply> RunReadOnlyCallAsync(FunctionCallContent call, CancellationToken cancel)
    {
        Gate.TrySwitchMode(Gate.Mode.AtMost(PermissionMode.Plan));
        return loop.Tools.RunOutsideConversationAsync(call, cancel);
    }

    public async ValueTask DisposeAsync() => await CloseAsync(CloseReason.Other);

    /// <summary>Ends all that the session started.</summary>
    /// <param name="reason">One of <see cref="CloseReason"/>.</param>
    internal async Task CloseAsync(string reason)
    {
        var closingOwnParts = CloseOwnPartsAsync(reason);
        if (OwnedResources is { } shared)
        {
            await shared.CloseAlongsideAsync(closingOwnParts);
        }
        else
        {
            await closingOwnParts;
        }

        if (IsDeletedIfUnused && !Session.HasPrompt)
        {
            Directory.Delete(Session.Stored.Folder, recursive: true);
        }
    }

    private async Task CloseOwnPartsAsync(string reason)
    {
        foreach (var notice in await loop.Hooks.EndSessionAsync(reason))
        {
            warn(notice);
        }

        await toolProcesses.DisposeAsync();
        loop.Hooks.Dispose();
        loop.Models.Dispose();
        loop.Summariser?.Dispose();
        loop.Session.Dispose();
    }
}
