using Keel.Platform.Text;

namespace Keel.Agent.Rewinding;

/// <summary>Says how far a rewind goes, and what it takes back.</summary>
/// <param name="Files">Whether to rewind the files.</param>
/// <param name="Conversation">Whether to rewind the conversation.</param>
/// <param name="IncludesUsersFiles">Whether to also restore files that only the user has changed.</param>
public sealed record RewindRequest(RewindPoint To, bool Files, bool Conversation, bool IncludesUsersFiles = false)
{
    // Enough to recognise a prompt, while the sentence still fits on a line.
    private const int MaxQuotedPromptLength = 60;

    /// <summary>Sums up the request and its preview in one sentence for the user.</summary>
    public string Describe(List<FileStep> steps)
    {
        var moment = To.Text is "" ? "the last rewind" : $"\"{SafeText.OneLine(To.Text, MaxQuotedPromptLength)}\"";
        if (!Files)
        {
            return $"The conversation goes back to before {moment}.";
        }

        var fileCount = steps.Count(step => step.ChangesFile);
        var andConversation = Conversation ? " and the conversation" : "";
        return $"{fileCount} file(s){andConversation} go back to before {moment}.";
    }
}
