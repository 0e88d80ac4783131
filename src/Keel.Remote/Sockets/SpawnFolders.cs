using Keel.Agent.Worktrees;
using Keel.Platform.Files;
using Keel.Remote.Serving;
using Keel.Remote.Sockets.Messages;
using Keel.Settings;

namespace Keel.Remote.Sockets;

/// <summary>Chooses the folder that a new session works in, by the <c>spawnMode</c> of its frame.</summary>
internal sealed class SpawnFolders(RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    public async Task<string> ChooseAsync(CreateFrame frame, CancellationToken cancel)
    {
        var folder = folders.ResolveFolder(frame.Dir);
        switch (frame.SpawnMode)
        {
            case null or "shared-dir":
                return folder;
            case "single-session":
                RequireUnused(folder);
                return folder;
            case "worktree":
                return await CreateWorktreeAsync(folder, cancel);
            default:
                throw RefusalException.BadRequest(
                    $"'spawnMode' is single-session, shared-dir or worktree, not '{frame.SpawnMode}'."
                );
        }
    }

    private void RequireUnused(string folder)
    {
        if (sessions.OpenSessions.Any(open => !open.IsIdle && open.Live.Configuration.Workspace == folder))
        {
            throw RefusalException.Busy(
                $"Another session is using {folder}. Destroy it, or use the spawnMode shared-dir or worktree."
            );
        }
    }

    /// <summary>Makes a worktree of the folder's repository, and returns the folder's counterpart in it.</summary>
    private async Task<string> CreateWorktreeAsync(string folder, CancellationToken cancel)
    {
        if (host.Flags.ModeCeiling <= PermissionMode.Plan)
        {
            throw RefusalException.Forbidden(
                "This server is read-only, and a worktree adds a branch. Start it with --permission-mode ask."
            );
        }

        var configuration = host.ReadSettings(folder);
        var worktree = await new WorktreeStore(configuration).EnterAsync(WorktreeStore.NewName("work"), cancel);
        var counterpart = Path.Join(worktree.Path, Paths.Below(configuration.Repository!.Root, folder));

        // Git does not check out a folder that has no tracked files, so it may have to be created.
        return Directory.CreateDirectory(counterpart).FullName;
    }
}
