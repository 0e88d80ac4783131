namespace Keel.Agent.Sessions;

/// <summary>Where a record lies in a log, and what its first bytes say.</summary>
/// <param name="Offset">The position of its first byte.</param>
/// <param name="Length">Its length in bytes, without the line feed.</param>
/// <param name="Type">One of <see cref="RecordType"/>, or null if the record is damaged.</param>
/// <param name="Number">The record's number, or 0 if it has none.</param>
internal readonly record struct LogLine(long Offset, long Length, string? Type, long Number);
