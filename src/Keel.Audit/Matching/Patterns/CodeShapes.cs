using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// Classifies syntax nodes in a way that works for all grammars. That is possible because the grammars use similar
/// names for their kinds of node. A method that finds nothing returns a node whose <c>Exists</c> is false.
/// </summary>
internal static partial class CodeShapes
{
    public static bool IsWordCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    /// <summary>The comment that a leaf is, or is a part of.</summary>
    public static SyntaxNode CommentAround(SyntaxNode leaf)
    {
        if (leaf.Parent.Kind.Contains("comment"))
        {
            return leaf.Parent;
        }

        return leaf.Kind.Contains("comment") ? leaf : default;
    }

    /// <summary>Whether a leaf is text and not code: a comment, the inside of a string, or markup.</summary>
    public static bool IsProse(SyntaxNode leaf) =>
        CommentAround(leaf).Exists || (leaf.IsNamed && ProseKind().IsMatch(leaf.Kind));

    /// <summary>
    /// Whether a member access comes before a position: a dot or an arrow, but not a range or a spread.
    /// </summary>
    public static bool FollowsDot(string text, int position)
    {
        var before = text.AsSpan(0, position).TrimEnd();
        var endsInSingleDot = before.Length > 1 && before[^1] == '.' && before[^2] != '.';
        return endsInSingleDot || before.EndsWith("->");
    }

    /// <summary>Whether an expression is made only of literals and of names in capitals.</summary>
    public static bool IsConstant(SyntaxNode node)
    {
        if (node.Kind == "sizeof_expression")
        {
            return true;
        }

        if (node.Size == 1)
        {
            var isName = node.Kind is "name" or "word" || node.Kind.Contains("identifier");
            return !isName || !node.Span.ContainsAnyInRange('a', 'z');
        }

        if (StringLiterals.IsLiteral(node) && InterpolatesBareVariable(node))
        {
            return false;
        }

        // An expression that is nested too deeply to look at is not known to be constant.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return false;
        }

        return EndsInConstantMember(node) || node.Parts().TrueForAll(IsConstant);
    }

    /// <summary>Whether an expression is text put together from a literal and something that is not constant.</summary>
    public static bool IsJoined(SyntaxNode node)
    {
        if (StringLiterals.IsLiteral(node) || IsOperationOnLiteral(node))
        {
            return !IsConstant(node);
        }

        return FormatCallWithVariable().IsMatch(node.Span);
    }

    /// <summary>The function around a position, with its decorators, or else the whole file.</summary>
    public static SyntaxNode FunctionAround(SyntaxNode root, int position)
    {
        for (var node = root.DescendantAt(position); node.Exists; node = node.Parent)
        {
            if (FunctionKind().IsMatch(node.Kind))
            {
                return node.Parent.Kind == "decorated_definition" ? node.Parent : node;
            }
        }

        return root;
    }

    /// <summary>
    /// The block that contains the statement at a position. The code from there to the end of that block is reached
    /// only by way of that statement.
    /// </summary>
    public static SyntaxNode BlockAround(SyntaxNode root, int position)
    {
        for (var node = root.DescendantAt(position); node.Parent.Exists; node = node.Parent)
        {
            if (IsStatement(node))
            {
                return node.Parent;
            }
        }

        return root;
    }

    /// <summary>Whether a range of the text is a statement, apart from a semicolon at its end.</summary>
    public static bool IsWholeStatement(SyntaxNode root, int start, int end)
    {
        for (
            var node = root.DescendantAt(start);
            node.Exists && node.Start == start && node.End <= end + 1;
            node = node.Parent
        )
        {
            if (node.End >= end && IsStatement(node))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a name is that of a function where it is declared, as opposed to called.</summary>
    public static bool IsDeclaredName(SyntaxNode name) =>
        name.FieldName is "name" or "declarator"
        && (FunctionKind().IsMatch(name.Parent.Kind) || name.Parent.Kind == "function_declarator");

    private static bool InterpolatesBareVariable(SyntaxNode literal) =>
        StringLiterals.BareInterpolatedNames(literal).Any(name => name.Any(char.IsLower));

    /// <summary>
    /// Whether an expression ends in a constant's name, as <c>settings.MAX_SIZE</c> does. It then counts as constant
    /// whatever comes before the dot.
    /// </summary>
    private static bool EndsInConstantMember(SyntaxNode node)
    {
        var member = node.Last;
        return member.Size == 1 && FollowsDot(node.Text, member.Start - node.Start) && IsConstant(member);
    }

    private static bool IsOperationOnLiteral(SyntaxNode node) =>
        node.Kind is "binary_expression" or "binary_operator" or "binary"
        && node.Span.ContainsAny(StringLiterals.Quotes);

    private static bool IsStatement(SyntaxNode node) =>
        node.Kind.EndsWith("statement") || node.Kind.EndsWith("declaration") || node.Parent.Kind is "block" or "module";

    /// <summary>
    /// Matches the kinds of node that hold strings, markup, regular expressions or the body of a macro.
    /// </summary>
    [GeneratedRegex("string|heredoc|^(?:jsx_)?text$|regex_pattern|preproc_arg")]
    private static partial Regex ProseKind();

    /// <summary>Matches the kinds of node that the grammars use for functions and methods.</summary>
    [GeneratedRegex(
        """
            ^(?:
                (?:function|method|constructor|decorated)_(?:definition|declaration|item|expression)
                | arrow_function | func_literal | anonymous_function | (?:singleton_)?method
            )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FunctionKind();

    [GeneratedRegex(
        """
            # A formatting function, up to the opening quote of its format string
            ^&? (?: format! | fmt\.Sprintf | [sS]tring\.[fF]ormat | sprintf ) \( \s* r?\#?"
            (?:
                # The next argument is a name in lower case,
                [^"]*"\#? \s* , \s* [&$]?[a-z]

                # or the string itself has such a name in braces.
                | [^"]* \{[a-z]
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FormatCallWithVariable();
}
