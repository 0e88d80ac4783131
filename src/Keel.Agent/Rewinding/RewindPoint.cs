namespace Keel.Agent.Rewinding;

/// <summary>A moment to go back to: just before a prompt, or just before a rewind.</summary>
/// <param name="Record">The number of the prompt's or the rewind's record.</param>
/// <param name="Time">That record's time, as it is stored.</param>
/// <param name="Text">The prompt. It is empty for a rewind.</param>
public sealed record RewindPoint(long Record, string? Time, string Text)
{
    /// <summary>The local time for a list, such as "Mar 4, 09:15". It is empty if the record has none.</summary>
    public string When => DateTimeOffset.TryParse(Time, out var time) ? $"{time.ToLocalTime():MMM d, HH:mm}" : "";
}
