using Keel.Syntax;

namespace Keel.Audit.Discovery;

/// <summary>A file that is being scanned, with its decoded text.</summary>
/// <param name="Path">Relative to the scanned folder.</param>
internal sealed record SourceFile(string Path, string Text)
{
    /// <summary>
    /// Recovering from syntax errors can take a parser very long, and one file must not hold up an audit.
    /// </summary>
    private static readonly TimeSpan ParseTimeout = TimeSpan.FromSeconds(10);

    /// <summary>Null for text that is in none of the languages.</summary>
    public Language? Language { get; } = Language.Detect(Path, Text);

    /// <summary>The file's <see cref="FileStamp"/> at the time it was read.</summary>
    public long Stamp { get; init; }

    public int LineCount
    {
        get
        {
            var lineBreaks = Text.AsSpan().Count('\n');
            var endsWithinLine = Text.Length > 0 && !Text.EndsWith('\n');
            return endsWithinLine ? lineBreaks + 1 : lineBreaks;
        }
    }

    /// <summary>Null for text that is in none of the languages.</summary>
    public SyntaxTree? Parse() => Language is null ? null : SyntaxTree.Parse(Language.Grammar, Text, ParseTimeout);
}
