using Keel.Permissions.Shell;
using Keel.Platform.Files;

namespace Keel.Permissions;

/// <summary>What a tool call would do. The gate judges this description, never the call's raw arguments.</summary>
public abstract record Effect
{
    /// <summary>Reads a file, or lists or searches a folder.</summary>
    public sealed record Read(ResolvedPath Path) : Effect;

    /// <summary>Creates, changes or deletes a file.</summary>
    /// <param name="Deletes">The file is deleted or moved away, which rules for <c>Delete</c> can restrict.</param>
    public sealed record Write(ResolvedPath Path, bool Deletes = false) : Effect;

    /// <summary>Runs shell code.</summary>
    /// <param name="LeavesSandbox">The code is to run outside the sandbox, if there is one.</param>
    public sealed record Run(ShellScript Script, bool LeavesSandbox = false) : Effect;

    /// <summary>Puts a question to the user.</summary>
    public sealed record Converse : Effect;

    /// <summary>Changes nothing but the conversation.</summary>
    /// <param name="Name">What a rule's specifier is compared with, such as a subagent's name.</param>
    public sealed record Internal(string Name = "") : Effect;

    /// <summary>
    /// Does several things in one call. The strictest verdict on any of them applies to the whole call.
    /// </summary>
    public sealed record Several(IReadOnlyList<Effect> Effects) : Effect;

    /// <summary>Needs the user's own approval each time, in every mode.</summary>
    public sealed record Confirm(string Reason) : Effect;

    /// <summary>Connects to a host on the network.</summary>
    public sealed record Fetch(string Host) : Effect;

    /// <summary>Calls something that Keel cannot see into, such as an MCP server's tool.</summary>
    /// <param name="Name">What a rule's specifier is compared with.</param>
    /// <param name="IsLikeAnEdit">The modes that allow edits without a prompt also allow this call.</param>
    public sealed record Use(string Name = "", bool IsLikeAnEdit = false) : Effect;

    /// <summary>Lists the single effects that this one consists of.</summary>
    public IEnumerable<Effect> Flatten()
    {
        if (this is Several several)
        {
            return several.Effects.SelectMany(effect => effect.Flatten());
        }

        return [this];
    }
}
