using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <param name="Path">Relative to the scanned folder.</param>
internal sealed record SourceFile(string Path, string Text)
{
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    public Language? Language { get; } = Language.Of(Path, Text);

    /// <summary>Differs once the file on disk has been written. 0 if that cannot be told.</summary>
    public long Stamp { get; init; }

    public int LineCount => Text.AsSpan().Count('\n') + (Text is [.., not '\n'] ? 1 : 0);

    /// <summary>Null for text that is in none of the languages.</summary>
    public SyntaxTree? Parse() => Language is null ? null : SyntaxTree.Parse(Language.Grammar, Text, ParseLimit);
}
