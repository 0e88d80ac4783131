using System.Text.RegularExpressions;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching.Patterns;

internal abstract record Token;

/// <summary>A name or keyword. Each choice may hold <c>*</c>.</summary>
internal sealed record Word(string[] Choices) : Token
{
    /// <summary>For each choice, text that is sure to be in it.</summary>
    public string[] Stems { get; } = Array.ConvertAll(Choices, choice => choice.Split('*').MaxBy(part => part.Length)!);
}

internal sealed record Symbol(char Character) : Token;

/// <summary>A string literal with this content, or content that matches; with neither, any without interpolation.</summary>
internal sealed record Quoted(string? Content, Lazy<Regex>? Test) : Token;

/// <summary>One whole node of the tree. The same name stands for the same text.</summary>
internal sealed record Variable(string Name, Lazy<Regex>? Test, bool IsNegated) : Token;

/// <summary>Any code in which brackets are balanced. The commas beside it belong to it, so that it can stand for no arguments.</summary>
internal sealed record Gap(bool HasCommaBefore, bool HasCommaAfter, bool IsBracketed) : Token;

/// <summary>A pattern written as code. It is a row of tokens and not a tree, so it needs no grammar and may be any fragment.</summary>
internal sealed partial record CodePattern(Token[] Tokens)
{
    /// <summary>A text can match only if it holds one of each of these.</summary>
    public string[][] Needs { get; } = [.. Tokens.Select(StemsOf).OfType<string[]>()];

    /// <summary>The index of the token to search for: the first with known text, or else the first symbol or string.</summary>
    public int Anchor { get; } =
        Array.FindIndex(Tokens, token => StemsOf(token) is not null) is >= 0 and var index
            ? index
            : Array.FindIndex(Tokens, token => token is Symbol or Quoted);

    /// <summary>Whether the first so many tokens are.</summary>
    public bool AreSymbols(int count) => Array.FindIndex(Tokens, 0, count, token => token is not Symbol) < 0;

    public static string[]? StemsOf(Token token) =>
        token switch
        {
            Word word => word.Stems,
            Quoted { Content: { Length: > 0 } content } => [content],
            _ => null,
        };

    public static CodePattern Parse(string text)
    {
        List<Token> tokens = [];
        var depth = 0;
        foreach (Match match in Lexeme().Matches(text))
        {
            var (groups, source) = (match.Groups, match.Groups["regex"].Value);
            var test = groups["regex"].Success
                ? new Lazy<Regex>(() => new Regex(source, RegexOptions.None, Expressions.MatchLimit))
                : null;
            depth += match.Value switch
            {
                "(" or "[" or "{" => 1,
                ")" or "]" or "}" => -1,
                _ => 0,
            };
            tokens.Add(
                match.Value switch
                {
                    _ when groups["name"].Success => new Variable(groups["name"].Value, test, groups["not"].Success),
                    _ when groups["gap"].Success => new Gap(
                        match.Value.StartsWith(','),
                        match.Value.EndsWith(','),
                        depth > 0
                    ),
                    _ when groups["word"].Success => new Word(match.Value.Split('|')),
                    ['"', .. var content, '"'] => new Quoted(test is null && content != "..." ? content : null, test),
                    _ => new Symbol(match.Value[0]),
                }
            );
        }

        return new CodePattern([.. tokens]);
    }

    /// <exception cref="FormatException">It cannot be searched for.</exception>
    /// <exception cref="ArgumentException">A regular expression in it is wrong.</exception>
    public void Check()
    {
        _ =
            Anchor < 0 || Tokens[0] is Gap
                ? throw new FormatException(
                    "a pattern needs some fixed code, and cannot start with '...'. Add a name or an operator."
                )
                : 0;
        Array.ForEach(Tokens, token => _ = ((token as Variable)?.Test ?? (token as Quoted)?.Test)?.Value);
    }

    [GeneratedRegex(
        """
            \$(?<name>[A-Z][A-Z0-9_]*)(?:(?<not>!)?/(?<regex>(?:\\.|[^/\\])+)/)?
            | "/(?<regex>.*?)/" | "[^"]*"
            | (?<gap>(?:,\s*)?\.\.\.(?:\s*,)?)
            | (?<word>(?<!\*)\*?\w[\w*]*(?:\|\*?\w[\w*]*)*|(?<=\*\*)\w+(?:\|\w+)*)
            | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Lexeme();
}
