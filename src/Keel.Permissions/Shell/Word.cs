namespace Keel.Permissions.Shell;

public enum WordKind
{
    Literal,

    /// <summary>It has unquoted wildcards, and stands for the files that match.</summary>
    Pattern,

    /// <summary>It has an expansion or substitution, and could become any words at all.</summary>
    Unknown,
}

/// <param name="Text">With quotes and escapes removed, and expansions as they were written.</param>
/// <param name="KnownPrefix">The start that every value of the word shares.</param>
public sealed record Word(string Text, WordKind Kind, string KnownPrefix)
{
    public bool IsLiteral => Kind == WordKind.Literal;

    public static Word Literal(string text) => new(text, WordKind.Literal, text);

    public static Word Unknown(string text) => new(text, WordKind.Unknown, "");
}
