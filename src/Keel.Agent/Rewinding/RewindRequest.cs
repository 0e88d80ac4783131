namespace Keel.Agent.Rewinding;

/// <summary>A moment to go back to: just before a prompt, or just before a rewind.</summary>
/// <param name="Record">That record's number.</param>
public sealed record RewindPoint(long Record, string? Time, string Text)
{
    public string When => DateTimeOffset.TryParse(Time, out var time) ? $"{time.ToLocalTime():MMM d, HH:mm}" : "";
}

/// <param name="TakesUsersFiles">Files that only the user has changed go back too.</param>
public sealed record RewindRequest(RewindPoint To, bool Files, bool Conversation, bool TakesUsersFiles = false)
{
    public string Describe(List<FileStep> steps) =>
        $"{(Files ? $"{steps.Count(step => step.Changes)} file(s){(Conversation ? " and the conversation" : "")} go" : "The conversation goes")} back to before "
        + (To.Text is "" ? "the last rewind." : $"\"{Platform.Text.SafeText.OneLine(To.Text, 60)}\".");
}

public enum FileAction
{
    Restore,
    Recreate,
    Delete,
    Keep,
    Skip,
}

/// <param name="HasUsersEdits">It was changed outside Keel's turns.</param>
public sealed record FileStep(string Path, FileAction Action, bool HasUsersEdits)
{
    public bool Changes => Action < FileAction.Keep;

    public string Verb => Action.ToString().ToLowerInvariant();

    public string Remark =>
        (Action, HasUsersEdits) switch
        {
            (FileAction.Keep, _) => "only you changed it",
            (FileAction.Skip, _) => "it is, or was, ignored or too large to save",
            (_, true) => "your own edits to it are undone too",
            _ => "",
        };
}
