namespace Keel.Audit.Flow.Values;

/// <summary>
/// A call whose name suggests that it makes input safe, though nothing shows that it does. A flow through it is still
/// reported, one level lower.
/// </summary>
/// <param name="Kinds">The kinds of sink that the name suggests.</param>
internal sealed record Guess(ulong Kinds, Site Site, string FunctionName);
