using System.Text.RegularExpressions;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// A pattern written as code, such as <c>db.run($DYNAMIC, ...)</c>. It is a sequence of tokens and not a tree, so it
/// needs no grammar and may be any fragment of code.
/// </summary>
internal sealed partial record CodePattern(Token[] Tokens)
{
    /// <summary>
    /// A text can match only if it contains one stem from each of these groups. A stem is a literal piece of a token,
    /// such as <c>get</c> in <c>get*</c>.
    /// </summary>
    public string[][] RequiredStems { get; } = [.. Tokens.Select(token => token.Stems).OfType<string[]>()];

    /// <summary>The index of the token that a search looks for first. Negative if no token has fixed text.</summary>
    public int Anchor { get; } = FindAnchor(Tokens);

    /// <summary>Whether it begins with a name and an opening parenthesis.</summary>
    public bool StartsWithCall => Tokens is [Word, Symbol { Character: '(' }, ..];

    public static CodePattern Parse(string text)
    {
        List<Token> tokens = [];
        var openBrackets = 0;
        foreach (Match lexeme in Lexeme().Matches(text))
        {
            openBrackets += lexeme.Value switch
            {
                "(" or "[" or "{" => 1,
                ")" or "]" or "}" => -1,
                _ => 0,
            };
            tokens.Add(ToToken(lexeme, isBracketed: openBrackets > 0));
        }

        return new CodePattern([.. tokens]);
    }

    /// <summary>Whether all tokens before an index are symbols.</summary>
    public bool HasOnlySymbolsBefore(int index) => Array.FindIndex(Tokens, 0, index, token => token is not Symbol) < 0;

    /// <exception cref="FormatException">It cannot be searched for.</exception>
    /// <exception cref="ArgumentException">A regular expression in it is not valid.</exception>
    public void Check()
    {
        if (Anchor < 0 || Tokens[0] is Gap)
        {
            throw new FormatException(
                "a pattern needs some fixed code, and cannot start with '...'. Add a name or an operator."
            );
        }

        foreach (var token in Tokens)
        {
            var test = token switch
            {
                Variable variable => variable.Test,
                Quoted quoted => quoted.Test,
                _ => null,
            };
            RuleRegex.CheckEmbedded(test);
        }
    }

    /// <summary>
    /// A name or a known string is rarer in code than a symbol is, so it is the better thing to look for.
    /// </summary>
    private static int FindAnchor(Token[] tokens)
    {
        var firstWithText = Array.FindIndex(tokens, token => token.Stems is not null);
        return firstWithText >= 0 ? firstWithText : Array.FindIndex(tokens, token => token is Symbol or Quoted);
    }

    private static Token ToToken(Match lexeme, bool isBracketed)
    {
        var text = lexeme.Value;
        var groups = lexeme.Groups;
        var test = groups["regex"].Success ? RuleRegex.CompileEmbedded(groups["regex"].Value) : null;
        if (groups["name"].Success)
        {
            return new Variable(groups["name"].Value, test, IsNegated: groups["not"].Success);
        }

        if (groups["gap"].Success)
        {
            return new Gap(HasCommaBefore: text.StartsWith(','), HasCommaAfter: text.EndsWith(','), isBracketed);
        }

        if (groups["word"].Success)
        {
            return new Word(text.Split('|'));
        }

        if (groups["string"].Success)
        {
            var content = text[1..^1];
            var isExact = test is null && content != "...";
            return new Quoted(isExact ? content : null, test);
        }

        return new Symbol(text[0]);
    }

    /// <summary>Matches the next token of a pattern.</summary>
    [GeneratedRegex(
        """
            # $NAME, $NAME/regex/ or $NAME!/regex/
            \$(?<name>[A-Z][A-Z0-9_]*) (?: (?<not>!)? / (?<regex>(?:\\.|[^/\\])+) / )?

            # "/regex/" or "text"
            | (?<string> "/(?<regex>.*?)/" | "[^"]*" )

            # Three dots, with the commas beside them
            | (?<gap> (?:,\s*)? \.\.\. (?:\s*,)? )

            # Names with wildcards. Two stars are an operator, as in **kwargs, and the name after them has none.
            | (?<word> (?<!\*) \*?\w[\w*]* (?:\|\*?\w[\w*]*)* | (?<=\*\*) \w+ (?:\|\w+)* )

            # Any other character is a symbol.
            | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Lexeme();
}
