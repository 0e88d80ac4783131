using Keel.Agent.Sessions;

namespace Keel.Cli;

/// <summary>Which session the command line asks for.</summary>
/// <param name="Picks">The user is to pick one.</param>
/// <param name="GoesToItsFolder">It runs where it began, and not where Keel was started.</param>
internal sealed record SessionChoice(string? Id, bool Continues, bool Picks, bool Forks, bool GoesToItsFolder)
{
    /// <summary>The folder that a session belongs to, if that no longer exists.</summary>
    public static string? LostFolder(StoredSession? session) => session?.Project.ReadRoot() is { } root && !Directory.Exists(root) ? root : null;

    public string FolderOf(StoredSession session) => GoesToItsFolder && session.Project.ReadRoot() is { } root && Directory.Exists(root) ? root : Environment.CurrentDirectory;

    /// <summary>Null for a new one.</summary>
    public StoredSession? Find(SessionStore store) => Id is null && !Continues ? null : Forks ? store.Fork(store.Find(Id)) : store.Find(Id);
}
