using System.Text.RegularExpressions;
using Keel.Syntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Finds where bash could run something that the syntax tree does not show. The grammar was written for editors
/// and forgives much, so a construct is trusted only if it is listed here and its text looks as expected.
/// </summary>
internal static partial class ShellDoubts
{
    public const string Evaluates = "it evaluates text as code, through arithmetic or an indirect expansion";

    private const string Misread = "bash may read it differently from Keel's parser";

    /// <summary>The reason to doubt this node, or null.</summary>
    public static string? About(SyntaxNode node, List<SyntaxNode> children, string code) =>
        node.Kind switch
        {
            _ when !node.IsNamed => node.Span.Contains('\n') && node.Kind != "\n" ? Misread : null,
            "raw_string" => node.Span.Count('\'') == 2 ? null : Misread,
            "simple_expansion" => node.Span.TrimStart(' ').ContainsAny(" \t\n\\") ? Misread : null,
            "ansi_c_string" => Escaped().Replace(node.Text, "").AsSpan().Count('\'') == 2 ? null : Misread,
            "number"
            or "variable_name"
            or "special_variable_name"
            or "file_descriptor"
            or "test_operator"
            or "heredoc_content"
            or "string_content" => null,
            "heredoc_start" => PlainDelimiter().IsMatch(node.Span) ? null : Misread,
            "heredoc_end" => code.AsSpan(node.End) is [] or ['\n', ..] ? null : Misread,
            "comment" => node.Start == 0 || code[node.Start - 1] is ' ' or '\t' or '\n' or ';' ? null : Misread,
            "word" or "regex" or "extglob_pattern" => LiveSyntax().IsMatch(Escaped().Replace(node.Text, ""))
                ? Misread
                : null,
            "string" => HidesSubstitution(node, children, code) || node.Span.Contains("$\\\n", StringComparison.Ordinal)
                ? Misread
                : null,
            "heredoc_body" => null,
            "heredoc_redirect" => AboutHereDocument(node, children, code),
            "expansion" => PlainExpansion().IsMatch(node.Span) ? null : Evaluates,
            "arithmetic_expansion" => node.Span.TrimStart('$').ContainsAnyExcept("0123456789+-*/%() ")
                ? Evaluates
                : null,
            "compound_statement" when node.Span.StartsWith("((") => Evaluates,
            "subscript" or "c_style_for_statement" => Evaluates,
            "array" when node.Span.Contains('[') => Evaluates,
            "function_definition" when node["name"].Span is "cd" or "builtin" or "command" =>
                "it redefines how folders are changed",

            // Inside backticks bash removes one level of backslashes before it parses.
            "command_substitution"
                when node.Span.TrimStart('$') is ['`', .. var inside, _] && inside.ContainsAny('\\', '`') => Misread,

            // To the grammar these are comparisons and conjunctions; to bash, redirections and lists.
            "test_command" when !node.Span.StartsWith("[[") && node.Span.ContainsAny("<>&|;\n") => Misread,
            "test_command" when node.Span.StartsWith("[[") && node.Span is not [_, _, ' ', .., ' ', _, _] => Misread,
            "command"
            or "declaration_command"
            or "unset_command"
            or "file_redirect"
            or "herestring_redirect"
            or "concatenation"
            or "command_name"
            or "variable_assignment" => Gaps(node, children, code)
                .All(gap => IsBlank(gap) && !gap.Replace("\\\n", "").Contains('\n'))
                ? null
                : Misread,
            "program"
            or "list"
            or "pipeline"
            or "subshell"
            or "compound_statement"
            or "redirected_statement"
            or "negated_command"
            or "if_statement"
            or "elif_clause"
            or "else_clause"
            or "for_statement"
            or "while_statement"
            or "do_group"
            or "case_statement"
            or "case_item"
            or "variable_assignments"
            or "array"
            or "command_substitution"
            or "process_substitution"
            or "test_command"
            or "binary_expression"
            or "unary_expression"
            or "parenthesized_expression"
            or "brace_expression"
            or "function_definition"
            or "postfix_expression"
            or "ternary_expression" => Gaps(node, children, code).All(gap => IsBlank(gap)) ? null : Misread,
            _ => "it could not be parsed",
        };

    /// <summary>The grammar skips more than bash does. A lone line continuation joins two words into one.</summary>
    public static bool IsBlank(ReadOnlySpan<char> gap) =>
        gap.ToString().Replace("\\\n", "") is var rest
        && !rest.AsSpan().ContainsAnyExcept(" \t\n")
        && (rest.Length > 0 || gap.IsEmpty);

    private static string? AboutHereDocument(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        if (
            children.FindIndex(child => child.Kind == "heredoc_start") is not (>= 0 and var at)
            || children is not [.., { Kind: "heredoc_body" } body, { Kind: "heredoc_end" } end]
        )
        {
            return Misread;
        }

        // bash ends the body at the first line that is exactly the delimiter; the grammar also accepts an indented one.
        var start = children[at];
        var (delimiter, stripsTabs) = (start.Text.Trim('\'', '"', '\\'), children.Exists(child => child.Kind == "<<-"));
        var firstLine = code.IndexOf('\n', start.End) + 1;
        var lines = code[Math.Min(firstLine, end.End)..end.End]
            .Split('\n')
            .Select(line => stripsTabs ? line.TrimStart('\t') : line)
            .ToList();
        if (
            node["argument"].Exists
            || lines.IndexOf(delimiter) != lines.Count - 1
            || firstLine > body.Start
            || !IsBlank(code.AsSpan(firstLine..body.Start))
        )
        {
            return Misread;
        }

        var isQuoted = delimiter.Length < start.Span.Length;
        return
            !isQuoted
            && (body.Span.Contains("\\\n", StringComparison.Ordinal) || HidesSubstitution(body, body.Children(), code))
            ? Misread
            : null;
    }

    /// <summary>Whether the text outside the expansions that the grammar did find would still expand to code.</summary>
    private static bool HidesSubstitution(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        var expansions = children.FindAll(child =>
            child.Kind is "command_substitution" or "expansion" or "arithmetic_expansion"
        );
        return Gaps(node, expansions, code).Any(gap => Substitution().IsMatch(Escaped().Replace(gap, " ")));
    }

    private static IEnumerable<string> Gaps(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        var at = node.Start;
        foreach (var child in children)
        {
            yield return code[at..Math.Max(at, child.Start)];
            at = child.End;
        }

        yield return code[at..Math.Max(at, node.End)];
    }

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex Escaped();

    [GeneratedRegex(@"`|\$[({\[]")]
    private static partial Regex Substitution();

    [GeneratedRegex("""[`'"; \t\n&|<>]|\$[({\[]""")]
    private static partial Regex LiveSyntax();

    [GeneratedRegex("""^(?:\\?[\w.-]+|'[\w .-]+'|"[\w .-]+")\z""")]
    private static partial Regex PlainDelimiter();

    // ${name}, ${#name}, and defaults or trimming with plain text. Offsets, subscripts, ${!name} and ${name@P} can all run code.
    [GeneratedRegex(@"^\$\{#?(?:\w+|[@*?#$])(?:(?::?[-+]|##?|%%?|//?|\^\^?|,,?)(?:[\w ./*?:=@,+-]|\$\w)*)?\}\z")]
    private static partial Regex PlainExpansion();
}
