using System.Text.RegularExpressions;
using Keel.Syntax;

namespace Keel.Permissions.Shell;

/// <summary>Finds where bash could run something that the syntax tree does not show.</summary>
/// <remarks>
/// The grammar was written for editors and accepts much that bash reads differently. A node is therefore trusted only
/// if its kind is listed here and its text looks as that kind should. A <i>gap</i> is text inside a node that none of
/// its children covers: the grammar skipped it, but bash will not.
/// </remarks>
internal static partial class ShellDoubts
{
    /// <summary>The mildest doubt: every command was found, but bash may run a variable's value as code.</summary>
    public const string EvaluatesText = "it evaluates text as code, through arithmetic or an indirect expansion";

    public const string NotParsed = "it could not be parsed";

    private const string MayBeMisread = "bash may read it differently from Keel's parser";

    private const string LineContinuation = "\\\n";

    /// <summary>Returns the reason to doubt a node, or null if it can be trusted.</summary>
    public static string? FindDoubt(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        if (!node.IsNamed)
        {
            var hasSwallowedLineBreak = node.Span.Contains('\n') && node.Kind != "\n";
            return MisreadIf(hasSwallowedLineBreak);
        }

        if (MayEvaluateText(node))
        {
            return EvaluatesText;
        }

        if (RedefinesChangeOfFolder(node))
        {
            return "it redefines how folders are changed";
        }

        return node.Kind switch
        {
            "raw_string" => MisreadIf(!HasOnePairOfQuotes(node.Span)),
            "ansi_c_string" => MisreadIf(!HasOnePairOfQuotes(WithoutEscapes(node.Text))),
            "string" => MisreadIf(StringHidesSubstitution(node, children, code)),
            "simple_expansion" => MisreadIf(node.Span.TrimStart(' ').ContainsAny(" \t\n\\")),
            "word" or "regex" or "extglob_pattern" => MisreadIf(ShellSyntax().IsMatch(WithoutEscapes(node.Text))),
            "comment" => MisreadIf(!StartsWord(node, code)),
            "heredoc_start" => MisreadIf(!PlainDelimiter().IsMatch(node.Span)),
            "heredoc_end" => MisreadIf(!EndsLine(node, code)),
            "heredoc_redirect" => MisreadIf(!IsPlainHereDocument(node, children, code)),
            "command_substitution" when HasEscapesInBackticks(node.Span) => MayBeMisread,
            "test_command" when !IsPlainTest(node.Span) => MayBeMisread,
            _ when NeedsNoFurtherCheck(node.Kind) => null,
            _ when MustStayOnOneLine(node.Kind) => MisreadIf(!Gaps(node, children, code).All(IsBlankWithinLine)),
            _ when MaySpanLines(node.Kind) => MisreadIf(!Gaps(node, children, code).All(IsBlank)),
            _ => NotParsed,
        };
    }

    /// <summary>Whether bash, like the grammar, treats a gap as nothing more than a separator.</summary>
    public static bool IsBlank(string gap)
    {
        if (gap.Length == 0)
        {
            return true;
        }

        // A line continuation with no space beside it separates nothing: it joins two words into one.
        var rest = gap.Replace(LineContinuation, "");
        return rest.Length > 0 && !rest.AsSpan().ContainsAnyExcept(" \t\n");
    }

    private static bool IsBlankWithinLine(string gap) =>
        IsBlank(gap) && !gap.Replace(LineContinuation, "").Contains('\n');

    private static string? MisreadIf(bool isSuspect) => isSuspect ? MayBeMisread : null;

    /// <summary>
    /// Plain tokens, and the kinds that are checked elsewhere: expansions in <see cref="MayEvaluateText"/>, and the
    /// body of a here-document together with its redirection.
    /// </summary>
    private static bool NeedsNoFurtherCheck(string kind) =>
        kind
            is "number"
                or "variable_name"
                or "special_variable_name"
                or "file_descriptor"
                or "test_operator"
                or "string_content"
                or "heredoc_content"
                or "heredoc_body"
                or "expansion"
                or "arithmetic_expansion";

    /// <summary>The parts of a simple command, which bash ends at a line break that the grammar may skip.</summary>
    private static bool MustStayOnOneLine(string kind) =>
        kind
            is "command"
                or "declaration_command"
                or "unset_command"
                or "file_redirect"
                or "herestring_redirect"
                or "concatenation"
                or "command_name"
                or "variable_assignment";

    /// <summary>The constructs that only arrange other nodes, each of which is checked in its turn.</summary>
    private static bool MaySpanLines(string kind) =>
        kind
            is "program"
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
                or "ternary_expression";

    /// <summary>
    /// In arithmetic, which includes array subscripts, bash evaluates the value of each variable. A value such as
    /// <c>a[$(command)]</c> then runs the command.
    /// </summary>
    private static bool MayEvaluateText(SyntaxNode node) =>
        node.Kind switch
        {
            "expansion" => !PlainExpansion().IsMatch(node.Span),
            "arithmetic_expansion" => node.Span.TrimStart('$').ContainsAnyExcept("0123456789+-*/%() "),
            "compound_statement" => node.Span.StartsWith("(("),
            "array" => node.Span.Contains('['),
            "subscript" or "c_style_for_statement" => true,
            _ => false,
        };

    private static bool RedefinesChangeOfFolder(SyntaxNode node) =>
        node.Kind == "function_definition" && node["name"].Span is "cd" or "builtin" or "command";

    private static bool HasOnePairOfQuotes(ReadOnlySpan<char> text) => text.Count('\'') == 2;

    private static bool StartsWord(SyntaxNode node, string code) =>
        node.Start == 0 || code[node.Start - 1] is ' ' or '\t' or '\n' or ';';

    private static bool EndsLine(SyntaxNode node, string code) => node.End == code.Length || code[node.End] == '\n';

    /// <summary>Inside backticks, bash removes one level of backslashes before it parses the code.</summary>
    private static bool HasEscapesInBackticks(ReadOnlySpan<char> substitution)
    {
        var text = substitution.TrimStart('$');
        var isInBackticks = text.Length >= 2 && text[0] == '`';
        return isInBackticks && text[1..^1].ContainsAny('\\', '`');
    }

    private static bool IsPlainTest(ReadOnlySpan<char> test)
    {
        if (!test.StartsWith("[["))
        {
            // Between single brackets, the grammar parses these characters as part of the test. Bash treats them as
            // redirections and command separators.
            return !test.ContainsAny("<>&|;\n");
        }

        // Bash treats the double brackets as keywords only if spaces set them apart.
        return test.Length >= "[[  ]]".Length && test[2] == ' ' && test[^3] == ' ';
    }

    private static bool IsPlainHereDocument(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        var start = children.Find(child => child.Kind == "heredoc_start");
        if (!start.Exists || children is not [.., { Kind: "heredoc_body" } body, { Kind: "heredoc_end" } end])
        {
            return false;
        }

        var delimiter = start.Text.Trim('\'', '"', '\\');
        var stripsTabs = children.Exists(child => child.Kind == "<<-");
        var firstLineStart = code.IndexOf('\n', start.End) + 1;
        var bodyWithDelimiter = code[Math.Min(firstLineStart, end.End)..end.End];

        var hasArgumentsAfterDelimiter = node["argument"].Exists;
        if (hasArgumentsAfterDelimiter || !EndsAtFirstDelimiter(bodyWithDelimiter, delimiter, stripsTabs))
        {
            return false;
        }

        var startsOnNextLine = firstLineStart <= body.Start && IsBlank(code[firstLineStart..body.Start]);
        if (!startsOnNextLine)
        {
            return false;
        }

        // Nothing expands in the body of a here-document whose delimiter is quoted.
        var isQuoted = delimiter.Length < start.Span.Length;
        if (isQuoted)
        {
            return true;
        }

        var hasLineContinuation = body.Span.Contains(LineContinuation, StringComparison.Ordinal);
        return !hasLineContinuation && !HidesSubstitution(body, body.Children(), code);
    }

    /// <summary>
    /// Bash ends a here-document at the first line that is exactly the delimiter. The grammar also accepts an
    /// indented one.
    /// </summary>
    private static bool EndsAtFirstDelimiter(string bodyWithDelimiter, string delimiter, bool stripsTabs)
    {
        var lines = bodyWithDelimiter.Split('\n').Select(line => stripsTabs ? line.TrimStart('\t') : line).ToList();
        return lines.IndexOf(delimiter) == lines.Count - 1;
    }

    private static bool StringHidesSubstitution(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        // Bash removes a line continuation first, which can join a dollar sign to a parenthesis on the next line.
        var hasSplitExpansion = node.Span.Contains("$" + LineContinuation, StringComparison.Ordinal);
        return hasSplitExpansion || HidesSubstitution(node, children, code);
    }

    /// <summary>Whether the text outside the expansions that the grammar did find would still expand to code.</summary>
    private static bool HidesSubstitution(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        var expansions = children.FindAll(child =>
            child.Kind is "command_substitution" or "expansion" or "arithmetic_expansion"
        );
        return Gaps(node, expansions, code)
            .Select(gap => EscapedCharacter().Replace(gap, " "))
            .Any(gap => SubstitutionStart().IsMatch(gap));
    }

    private static IEnumerable<string> Gaps(SyntaxNode node, List<SyntaxNode> children, string code)
    {
        var position = node.Start;
        foreach (var child in children)
        {
            yield return code[position..Math.Max(position, child.Start)];
            position = child.End;
        }

        yield return code[position..Math.Max(position, node.End)];
    }

    private static string WithoutEscapes(string text) => EscapedCharacter().Replace(text, "");

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex EscapedCharacter();

    [GeneratedRegex(@"`|\$[({\[]")]
    private static partial Regex SubstitutionStart();

    // What cannot be part of a bare word: a quote, a separator, a redirection or the start of a substitution.
    [GeneratedRegex("""[`'"; \t\n&|<>]|\$[({\[]""")]
    private static partial Regex ShellSyntax();

    // EOF, \EOF, 'EOF' or "EOF".
    [GeneratedRegex("""^(?:\\?[\w.-]+|'[\w .-]+'|"[\w .-]+")\z""")]
    private static partial Regex PlainDelimiter();

    // ${name} and ${#name}, and a name followed by an operator and plain text. The operators give a default (:- and
    // :+), trim (# and %), replace (/) or change case (^ and ,). Offsets, subscripts, ${!name} and ${name@P} are left
    // out, because they can all run code.
    [GeneratedRegex(@"^\$\{#?(?:\w+|[@*?#$])(?:(?::?[-+]|##?|%%?|//?|\^\^?|,,?)(?:[\w ./*?:=@,+-]|\$\w)*)?\}\z")]
    private static partial Regex PlainExpansion();
}
