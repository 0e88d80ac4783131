namespace Keel.Permissions.Shell;

/// <summary>How much is known about a word before its command runs, from the most to the least.</summary>
public enum WordKind
{
    /// <summary>The program receives exactly the word's text.</summary>
    Literal,

    /// <summary>The word has unquoted wildcards, and stands for the files that match.</summary>
    Pattern,

    /// <summary>The word has an expansion or a substitution, and could become any words at all.</summary>
    Unknown,
}

/// <summary>One word of a shell command: the program, an argument, or the target of a redirection.</summary>
/// <param name="Text">The word with quotes and escapes removed, and with expansions as they were written.</param>
/// <param name="KnownPrefix">The start that every value of the word shares.</param>
public sealed record Word(string Text, WordKind Kind, string KnownPrefix)
{
    /// <summary>Stands for words or code that the script does not show, such as what xargs reads from a pipe.</summary>
    internal static Word Unseen { get; } = Unknown("…");

    public bool IsLiteral => Kind == WordKind.Literal;

    public static Word Literal(string text) => new(text, WordKind.Literal, KnownPrefix: text);

    public static Word Unknown(string text) => new(text, WordKind.Unknown, KnownPrefix: "");
}
