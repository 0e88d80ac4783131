using Keel.Audit.Masking;
using Keel.Platform.Text;

namespace Keel.Audit;

/// <summary>
/// A stretch of code, and the lines around it with secrets masked. No report sees any other source text.
/// </summary>
/// <param name="Path">Relative to the scanned folder.</param>
/// <param name="End">Just past the last character.</param>
/// <param name="CodeExcerpt">The lines that a report shows.</param>
public sealed record Place(string Path, TextPosition Start, TextPosition End, IReadOnlyList<ExcerptLine> CodeExcerpt)
{
    /// <summary>The line on which the stretch starts.</summary>
    public ExcerptLine FirstLine => CodeExcerpt[Start.Line - CodeExcerpt[0].Number];

    /// <summary>
    /// The first line without white space and mask characters, since those may change while the code stays the same.
    /// </summary>
    internal string NormalisedFirstLine => string.Concat(FirstLine.Text.Where(IsSignificant));

    private static bool IsSignificant(char character) =>
        !char.IsWhiteSpace(character) && character != SecretMask.MaskCharacter;
}

/// <summary>One line of the code that a report shows.</summary>
/// <param name="MarkStart">Where in <paramref name="Text"/> the finding's part of this line begins.</param>
/// <param name="MarkLength">0 for a line of context.</param>
public sealed record ExcerptLine(int Number, string Text, int MarkStart, int MarkLength);
