namespace Keel.Platform.Documents;

/// <summary>Says where a value was written: in a file at a line, or in a flag or variable.</summary>
/// <param name="Source">The name of the file, flag or variable.</param>
/// <param name="Line">Counts from 1. It is 0 for a source that has no lines.</param>
public readonly record struct Origin(string Source, int Line = 0)
{
    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;

    /// <summary>An exception whose message begins with this place.</summary>
    public UsageException Error(string message) => new($"{this}: {message}");
}
