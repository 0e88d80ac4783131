using System.Text.RegularExpressions;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>What a node is, in terms that hold for all grammars. Their authors name kinds of node much alike.</summary>
internal static partial class CodeShapes
{
    public static SyntaxNode Comment(SyntaxNode leaf) =>
        leaf.Parent.Kind.Contains("comment") ? leaf.Parent
        : leaf.Kind.Contains("comment") ? leaf
        : default;

    /// <summary>Text that is not code: a comment, the inside of a string, markup.</summary>
    public static bool IsProse(SyntaxNode leaf) =>
        Comment(leaf).Exists || (leaf.IsNamed && ProseKind().IsMatch(leaf.Kind));

    public static bool FollowsDot(string text, int at) =>
        text.AsSpan(0, at).TrimEnd() is [.., not '.', '.'] or [.., '-', '>'];

    public static SyntaxNode StringAt(SyntaxNode root, int at)
    {
        for (var node = root.At(at); node.Exists && node.Start == at; node = node.Parent)
        {
            if (IsString(node))
            {
                return node;
            }
        }

        return default;
    }

    /// <summary>Without its prefix and quotes. Escapes stay as they are written.</summary>
    public static ReadOnlySpan<char> ContentOf(SyntaxNode literal)
    {
        var quoted = literal.Span[Math.Max(literal.Span.IndexOfAny("\"'`"), 0)..].TrimEnd('#');
        var width = quoted.Length >= 6 && quoted[0] == quoted[1] && quoted[0] == quoted[2] ? 3 : 1;
        return quoted.Length >= 2 ? quoted[width..^width] : [];
    }

    public static bool IsInterpolated(SyntaxNode literal) =>
        literal.Parts().Exists(IsInsertion) || KotlinNames(literal).Any();

    /// <summary>Made only of literals and of names in capitals.</summary>
    public static bool IsConstant(SyntaxNode node) =>
        node switch
        {
            { Kind: "sizeof_expression" } => true,
            { Size: 1 } => node.Kind is not ("name" or "word") && !node.Kind.Contains("identifier")
                || !node.Span.ContainsAnyInRange('a', 'z'),
            _ when IsString(node) && KotlinNames(node).Any(name => name.Any(char.IsLower)) => false,
            _ when !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack() => false,
            _ => (
                node.Last is { Size: 1 } member
                && FollowsDot(node.Text, member.Start - node.Start)
                && IsConstant(member)
            ) || node.Parts().TrueForAll(IsConstant),
        };

    /// <summary>Text put together from a literal and something that is not constant.</summary>
    public static bool IsJoined(SyntaxNode node) =>
        (
            IsString(node)
            || (node.Kind is "binary_expression" or "binary_operator" or "binary" && node.Span.ContainsAny("\"'`"))
        )
            ? !IsConstant(node)
            : Formatting().IsMatch(node.Span);

    /// <summary>The function around a place, with its decorators, or else the file.</summary>
    public static SyntaxNode FunctionAround(SyntaxNode root, int at)
    {
        var node = root.At(at);
        for (; node.Exists && !FunctionKind().IsMatch(node.Kind); node = node.Parent) { }
        return !node.Exists ? root
            : node.Parent.Kind == "decorated_definition" ? node.Parent
            : node;
    }

    /// <summary>What holds the statement at a place. The code from there to its end runs after that statement, and only after it.</summary>
    public static SyntaxNode BlockAround(SyntaxNode root, int at)
    {
        var node = root.At(at);
        for (; node.Parent.Exists && !IsStatement(node); node = node.Parent) { }
        return node.Parent.Exists ? node.Parent : root;
    }

    public static bool IsWholeStatement(SyntaxNode root, int start, int end)
    {
        for (var node = root.At(start); node.Exists && node.Start == start && node.End <= end + 1; node = node.Parent)
        {
            if (node.End >= end && IsStatement(node))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The name of a function where it is declared, as opposed to called.</summary>
    public static bool IsDeclared(SyntaxNode name) =>
        name.Role is "name" or "declarator"
        && (FunctionKind().IsMatch(name.Parent.Kind) || name.Parent.Kind == "function_declarator");

    private static bool IsStatement(SyntaxNode node) =>
        node.Kind.EndsWith("statement") || node.Kind.EndsWith("declaration") || node.Parent.Kind is "block" or "module";

    private static bool IsString(SyntaxNode node) =>
        node.IsNamed
        && (
            node.Kind.EndsWith("string")
            || node.Kind.EndsWith("string_literal")
            || node.Kind == "interpolated_string_expression"
        );

    private static bool IsInsertion(SyntaxNode part) =>
        part.Kind is "interpolation" or "template_substitution" or "variable_name" || part.Kind.EndsWith("expansion");

    /// <summary>Kotlin's grammar gives <c>$name</c> as two runs of content.</summary>
    private static IEnumerable<string> KotlinNames(SyntaxNode literal) =>
        literal.Parts("string_content") is var parts && literal.Kind.EndsWith("string_literal")
            ? parts
                .Zip(parts.Skip(1))
                .Where(pair => pair.First.Text == "$")
                .Select(pair => string.Concat(pair.Second.Text.TakeWhile(c => char.IsLetterOrDigit(c) || c == '_')))
            : [];

    [GeneratedRegex("string|heredoc|^(?:jsx_)?text$|regex_pattern|preproc_arg")]
    private static partial Regex ProseKind();

    [GeneratedRegex(
        "^(?:(?:function|method|constructor|decorated)_(?:definition|declaration|item|expression)|arrow_function|func_literal|anonymous_function|(?:singleton_)?method)$"
    )]
    private static partial Regex FunctionKind();

    [GeneratedRegex(
        """^&?(?:format!|fmt\.Sprintf|[sS]tring\.[fF]ormat|sprintf)\(\s*r?#?"(?:[^"]*"#?\s*,\s*[&$]?[a-z]|[^"]*\{[a-z])"""
    )]
    private static partial Regex Formatting();
}
