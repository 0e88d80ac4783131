using System.Text.RegularExpressions;

namespace Keel.Audit.Matching.Patterns;

/// <summary>One element of a <see cref="CodePattern"/>.</summary>
internal abstract record Token
{
    /// <summary>
    /// Literal texts to search for. Any code that matches this token contains at least one of them. It is null if the
    /// token has no such text.
    /// </summary>
    public virtual string[]? Stems => null;
}

/// <summary>A name or a keyword, written as <c>read|recv</c> or <c>get*</c>. Each choice may hold wildcards.</summary>
internal sealed record Word(string[] Choices) : Token
{
    public override string[] Stems { get; } = Wildcards.StemsOf(Choices);
}

/// <summary>One character of punctuation or of an operator.</summary>
internal sealed record Symbol(char Character) : Token;

/// <summary>
/// A string literal in any quotes. If both <paramref name="Content"/> and <paramref name="Test"/> are null, it matches
/// any literal without interpolation.
/// </summary>
/// <param name="Content">The exact text between the quotes.</param>
/// <param name="Test">What the text between the quotes must match.</param>
internal sealed record Quoted(string? Content, Lazy<Regex>? Test) : Token
{
    public override string[]? Stems { get; } = string.IsNullOrEmpty(Content) ? null : [Content];
}

/// <summary>
/// One whole node of the tree, written as <c>$NAME</c>. The same name always stands for the same text.
/// </summary>
/// <param name="Test">What the node's text must match, or with <paramref name="IsNegated"/> must not.</param>
internal sealed record Variable(string Name, Lazy<Regex>? Test, bool IsNegated) : Token;

/// <summary>
/// Any code in which brackets are balanced, written as <c>...</c>. The commas beside it are part of the token, so that
/// <c>f(x, ...)</c> also matches <c>f(x)</c>.
/// </summary>
/// <param name="IsBracketed">Whether the pattern has an open bracket at this point.</param>
internal sealed record Gap(bool HasCommaBefore, bool HasCommaAfter, bool IsBracketed) : Token;
