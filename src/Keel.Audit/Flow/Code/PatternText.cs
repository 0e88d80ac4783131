namespace Keel.Audit.Flow.Code;

/// <summary>
/// The place where a regular expression is written: a literal such as <c>/a+/i</c>, or a string that looks like a
/// pattern. Its value is that of <paramref name="Text"/>, so a regular expression stands for the text of its pattern.
/// </summary>
/// <param name="Flags">The letters after a literal. It is null for a string.</param>
internal sealed record PatternText(Node Text, string? Flags, Extent At) : LocatedNode(At);
