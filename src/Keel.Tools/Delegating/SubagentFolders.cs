using Keel.Platform.Files;

namespace Keel.Tools.Delegating;

/// <summary>A subagent's own folders, which lie inside those of its parent.</summary>
/// <param name="Conversation">Where its conversation is stored.</param>
/// <param name="Output">Where the output of its commands is saved.</param>
public sealed record SubagentFolders(string Conversation, string Output)
{
    // The id only has to tell apart the subagents of one parent.
    private const int IdLength = 8;

    /// <summary>Chooses the folders for a new subagent, and creates the one for its conversation.</summary>
    public static SubagentFolders Create(string parentConversation, string parentOutput)
    {
        var id = Guid.NewGuid().ToString("N")[..IdLength];
        var conversation = Path.Join(parentConversation, $"agents/{id}");
        PrivateFolder.Create(conversation);
        return new SubagentFolders(conversation, Output: Path.Join(parentOutput, $"agents/{id}"));
    }
}
