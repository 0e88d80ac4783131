namespace Keel.Permissions.Sandboxing;

/// <summary>What a command may reach, whichever system enforces it. Paths are real and need not exist. Each list overrides those before it.</summary>
/// <param name="Pinned">Writable folders that cannot be swapped for others.</param>
/// <param name="Temporary">The session's folder for temporary files.</param>
internal sealed record SandboxPolicy(
    string[] Writable,
    string[] Pinned,
    string[] ReadOnly,
    string[] Hidden,
    string Temporary,
    bool HasNetwork
);
