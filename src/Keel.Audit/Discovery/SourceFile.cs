namespace Keel.Audit.Discovery;

/// <param name="Path">Relative to the scanned folder.</param>
internal sealed record SourceFile(string Path, string Text)
{
    public Language? Language { get; } = Language.Of(Path, Text);

    public int LineCount => Text.AsSpan().Count('\n') + (Text is [.., not '\n'] ? 1 : 0);
}
