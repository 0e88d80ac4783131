namespace Keel.Agent.Rewinding;

/// <summary>A moment in a session at which the workspace was saved.</summary>
/// <param name="AfterRecord">The number of the session's last record at that moment.</param>
/// <param name="IsOpening">
/// Keel went on to change files. If the next checkpoint is a closing one, what differs in it is Keel's work.
/// </param>
/// <param name="Root">The path of the workspace.</param>
/// <param name="Tree">The hash of the <see cref="Snapshot"/>, or null if none could be taken.</param>
internal sealed record Checkpoint(long AfterRecord, bool IsOpening, string Root, string? Tree);
