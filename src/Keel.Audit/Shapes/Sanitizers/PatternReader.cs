using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>Works out the pattern that an expression stands for, through constants and compiling calls.</summary>
internal sealed class PatternReader(CodeIndex index, StringDialect dialect)
{
    /// <summary>A regular expression, or else a string that is searched for as it is.</summary>
    public TextPattern? RegexOrPlainText(Term? term, bool ignoresCase = false) =>
        CodeIndex.TextOf(term) is { Length: > 0 } text ? TextPattern.OfPlainText(text, ignoresCase) : Compiled(term);

    /// <summary>A regular expression, or else a string that the call reads as one.</summary>
    /// <param name="call">The call whose other arguments may hold flags.</param>
    public TextPattern? RegexOrSource(Term? term, Invocation call) =>
        CodeIndex.TextOf(term) is { } source
            ? TextPattern.Parse(source, dialect.Syntax, NamedFlags(call))
            : Compiled(term);

    /// <summary>A literal such as <c>/a/i</c>, or the result of a call that compiles a constant pattern.</summary>
    public TextPattern? Compiled(Term? term)
    {
        if (term is null)
        {
            return null;
        }

        var value = ResultOfAccessor(CodeIndex.Resolve(term));
        if (value.Node is PatternText { Flags: { } letters, Text: Literal { Value: string literal } })
        {
            return TextPattern.Parse(literal, dialect.Syntax, dialect.Syntax.FlagsOfLetters(letters));
        }

        if (index.CallAt(value) is not { } call || !Compiles(call))
        {
            return null;
        }

        var source = CodeIndex.TextOf(call.Name == "toRegex" ? call.Receiver : call[0]);
        var flags = NamedFlags(call) | dialect.Syntax.FlagsOfLetters(CodeIndex.TextOf(call[1]));
        return source is null ? null : TextPattern.Parse(source, dialect.Syntax, flags);
    }

    private static bool Compiles(Invocation call) =>
        call.Name is "RegExp" or "Regex" or "Regexp" or "compile" or "Compile" or "MustCompile" or "toRegex";

    private static RegexFlags NamedFlags(Invocation call)
    {
        var flags = RegexFlags.None;
        foreach (var part in call.Arguments.SelectMany(argument => argument.Subtree()))
        {
            flags |= part.Name switch
            {
                "I" or "IGNORECASE" or "IgnoreCase" or "CASE_INSENSITIVE" or "IGNORE_CASE" => RegexFlags.IgnoreCase,
                "S" or "DOTALL" or "Singleline" or "DOT_MATCHES_ALL" => RegexFlags.DotAll,
                "X" or "VERBOSE" or "IgnorePatternWhitespace" or "COMMENTS" => RegexFlags.Verbose,
                _ => RegexFlags.None,
            };
        }

        return flags;
    }

    /// <summary>Looks through a call of a function that does nothing but return a value.</summary>
    private Term ResultOfAccessor(Term term)
    {
        var body = index.CallAt(term) is { Targets: [var only] } ? CodeIndex.Unwrap(only.Body) : null;
        return body?.Node is Jump { Kind: JumpKind.Return } ? CodeIndex.Resolve(body.Children[0]) : term;
    }
}
