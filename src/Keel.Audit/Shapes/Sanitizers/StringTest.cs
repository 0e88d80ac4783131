using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>A test of a string against something that the file spells out.</summary>
/// <param name="Term">The call or the comparison.</param>
/// <param name="Texts">What is looked for. There are several if the test is made with each item of a list.</param>
/// <param name="Pattern">The regular expression, for <see cref="StringTestKind.Matches"/>.</param>
internal sealed record StringTest(
    Term Term,
    Extent At,
    StringTestKind Kind,
    Term Subject,
    string[] Texts,
    TextPattern? Pattern = null
)
{
    /// <summary>What is looked for, if that is a variable whose text is not known.</summary>
    public Term? UnknownOperand { get; init; }
}

/// <summary>How a <see cref="StringTest"/> compares.</summary>
internal enum StringTestKind
{
    /// <summary>The subject is one of the texts.</summary>
    Equals,
    Contains,
    StartsWith,
    EndsWith,
    Matches,
}
