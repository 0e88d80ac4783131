namespace Keel.Agent;

/// <summary>Gets a prompt ready to enter the conversation.</summary>
public interface IPromptPreparer
{
    /// <summary>Waits for what the prompt needs, and replaces a command of the user's with its text.</summary>
    Task<Prompt> PrepareAsync(Prompt prompt, CancellationToken cancel);
}
