namespace Keel.Agent.Worktrees;

/// <summary>One checkout of a git repository.</summary>
/// <param name="Name">The name of its folder.</param>
/// <param name="Branch">The branch that is checked out, or null on a detached head.</param>
public sealed record Worktree(string Name, string Path, string? Branch);
