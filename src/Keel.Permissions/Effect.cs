using Keel.Permissions.Shell;
using Keel.Platform.Files;

namespace Keel.Permissions;

/// <summary>What a tool call would do. The gate judges this description, never the call's raw arguments.</summary>
public abstract record Effect
{
    /// <summary>Reads a file, or lists or searches a folder.</summary>
    public sealed record Read(ResolvedPath Path) : Effect;

    public sealed record Write(ResolvedPath Path) : Effect;

    public sealed record Run(ShellScript Script) : Effect;
}
