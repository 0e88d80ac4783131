namespace Keel.Audit.Caching;

/// <summary>
/// What one file contributes to the choice of entry points, and what was chosen in it. An edit to another file can
/// change that choice, by adding or removing a call.
/// </summary>
/// <param name="UnresolvedCalls">The names that the file calls on values which may be the project's own.</param>
/// <param name="Candidates">Its functions that are entry points if nothing calls them.</param>
/// <param name="Chosen">The names of its entry points, in ordinal order.</param>
internal sealed record EntryRecord(string[] UnresolvedCalls, EntryCandidate[] Candidates, string[] Chosen);

/// <summary>A public function whose parameters may reach a sink.</summary>
/// <param name="IsRegistered">Whether an annotation, such as one for a route, seems to hand it to a library.</param>
internal readonly record struct EntryCandidate(string Name, bool IsRegistered);
