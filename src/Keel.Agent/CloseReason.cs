namespace Keel.Agent;

/// <summary>Why a session is closed, in the words that a SessionEnd hook gets. They are Claude Code's.</summary>
public static class CloseReason
{
    /// <summary>The user has started a new session in its place.</summary>
    public const string NewSession = "clear";

    /// <summary>The user has gone on with a stored session in its place.</summary>
    public const string OtherSessionResumed = "resume";

    /// <summary>The user has left the interactive screen.</summary>
    public const string UserLeft = "prompt_input_exit";

    public const string Other = "other";
}
