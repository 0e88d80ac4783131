namespace Keel.Audit.Fixes;

/// <summary>A file before and after the rules' rewrites. Nothing has been written yet.</summary>
/// <param name="Path">The file's path from the scanned folder.</param>
/// <param name="Count">How many rewrites were made.</param>
/// <param name="Diff">A unified diff, with secrets masked.</param>
public sealed record Rewritten(string Path, byte[] Before, byte[] After, int Count, string Diff);
