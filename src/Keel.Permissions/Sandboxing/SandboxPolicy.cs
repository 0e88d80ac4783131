namespace Keel.Permissions.Sandboxing;

/// <summary>
/// What a sandboxed command may reach, whichever system enforces it. Everything that is not listed is read-only. Paths
/// have their links resolved, and need not exist. Each list overrides those before it.
/// </summary>
/// <param name="Writable">Folders that a command may change.</param>
/// <param name="Pinned">Writable folders that cannot be renamed, and so cannot be swapped for others.</param>
/// <param name="ReadOnly">Paths that cannot be changed, even inside a writable folder.</param>
/// <param name="Hidden">Paths that cannot be read.</param>
/// <param name="Temporary">The session's folder for temporary files.</param>
internal sealed record SandboxPolicy(
    string[] Writable,
    string[] Pinned,
    string[] ReadOnly,
    string[] Hidden,
    string Temporary,
    bool HasNetwork
);
