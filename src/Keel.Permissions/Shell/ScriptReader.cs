using Keel.Syntax;

namespace Keel.Permissions.Shell;

/// <summary>Walks a script's syntax tree, and collects its commands and redirections.</summary>
/// <remarks>
/// The walk follows <c>cd</c>, so that each command knows the folders that its relative paths may start from. It also
/// goes into what a command such as <c>sudo</c> or <c>sh -c</c> would run. Wherever it cannot be sure of having seen
/// everything, it records a <i>doubt</i>, which is a reason why the result may be incomplete. The walk then continues,
/// since a rule may still deny the commands that it does find.
/// </remarks>
internal sealed class ScriptReader(string home)
{
    // These bound the time and the stack that a hostile script can take. Exceeding any of them records a doubt.
    private const int MaxLength = 10_000;
    private const int MaxDepth = 200;
    private const int MaxCommands = 500;
    private static readonly TimeSpan ParseTimeout = TimeSpan.FromSeconds(2);

    // The grammar does not know that "time" and "coproc" take a whole construct, and leaves its keywords as words.
    // A command with one of these names shows that this has happened.
    private static readonly string[] Keywords =
    [
        "{",
        "}",
        "!",
        "if",
        "then",
        "else",
        "do",
        "for",
        "while",
        "until",
        "case",
        "select",
        "function",
        "coproc",
    ];

    // The kinds of node in which an assignment is a statement of its own, and not part of a command.
    private static readonly string[] StatementContainers =
    [
        "program",
        "list",
        "compound_statement",
        "subshell",
        "do_group",
        "if_statement",
        "elif_clause",
        "else_clause",
        "while_statement",
        "case_item",
        "pipeline",
        "negated_command",
        "redirected_statement",
        "command_substitution",
        "process_substitution",
        "variable_assignments",
        "heredoc_redirect",
    ];

    private readonly List<ShellCommand> _commands = [];
    private readonly List<Redirection> _redirections = [];
    private string? _doubt;
    private int _depth;

    public ShellScript Read(string text, string folder)
    {
        if (text.Length > MaxLength)
        {
            _doubt = $"it is longer than {MaxLength:N0} characters";
        }

        ReadCode(new Context(text, Folders: [folder]));
        return new ShellScript(text, _commands, _redirections, _doubt);
    }

    private void ReadCode(Context context)
    {
        var code = context.Code;
        try
        {
            using var tree = SyntaxTree.Parse(Grammar.Bash, code, ParseTimeout);
            var hasSkippedStart = !ShellDoubts.IsBlank(code[..tree.Root.Start]);
            if (tree.HasError || hasSkippedStart || code.Any(IsUnexpectedControlCharacter))
            {
                NoteDoubt(ShellDoubts.NotParsed, context);
            }

            Visit(tree.Root, context);
        }
        catch (TimeoutException)
        {
            NoteDoubt("it could not be parsed in time", context);
        }
    }

    private FoldersAfter Visit(SyntaxNode node, Context context)
    {
        if (_depth >= MaxDepth || _commands.Count >= MaxCommands)
        {
            NoteDoubt("it is too large or too deeply nested to follow", context);
            return FoldersAfter.Unknown;
        }

        var children = node.Children();
        if (ShellDoubts.FindDoubt(node, children, context.Code) is { } doubt)
        {
            NoteDoubt(doubt, context);
        }

        // What is nested in a node, such as a substitution among a command's arguments, runs before the node itself.
        _depth++;
        var afterChildren = VisitChildren(node, children, context);
        _depth--;

        switch (node.Kind)
        {
            case "command":
                return AddSimpleCommand(children, context);
            case "declaration_command" or "unset_command":
                return AddCommand(assignments: [], ReadWords(children), context);
            case "test_command":
                return AddCommand(assignments: [], ReadWords(children.SelectMany(TestOperands)), context);
            case "for_statement":
                // The loop sets its variable, which may be one that matters, such as PATH.
                AddCommand([$"{node["variable"].Text}="], words: [], context);
                return afterChildren;
            case "file_redirect":
                AddRedirection(children, context);
                return afterChildren;
            default:
                AddAssignmentStatements(node, children, context);
                return afterChildren;
        }
    }

    private FoldersAfter VisitChildren(SyntaxNode node, List<SyntaxNode> children, Context context) =>
        node.Kind switch
        {
            "list" when children is [var left, { Kind: "&&" }, var right] => VisitAnd(left, right, context),
            "function_definition" => VisitFunction(node, children, context),
            "pipeline" => VisitPipeline(children, context),
            "redirected_statement" => VisitRedirected(children[0], children[1..], context),
            _ => VisitInOrder(node, children, context),
        };

    private FoldersAfter VisitAnd(SyntaxNode left, SyntaxNode right, Context context)
    {
        var afterLeft = Visit(left, context);
        var afterRight = Visit(right, context with { Folders = afterLeft.OnSuccess });
        return new FoldersAfter(afterRight.OnSuccess, FoldersAfter.Union(afterLeft.InAnyCase, afterRight.InAnyCase));
    }

    private FoldersAfter VisitFunction(SyntaxNode node, List<SyntaxNode> children, Context context)
    {
        // A function may be called from any folder, so its commands are judged as if the folder were not known.
        var bodyStart = _commands.Count;
        VisitInOrder(node, children, context with { Folders = null });
        var body = _commands[bodyStart..];

        var name = node["name"].Text;
        if (body.Exists(command => command.Name == name))
        {
            NoteDoubt("it defines a function that calls itself", context);
        }

        // Calls are not followed, so after a function that may change folder, any later command may have called it.
        var mayChangeFolder = body.Exists(command =>
            FoldersAfter.MayChangeFolder(command) || command.HasUnknownProgram
        );
        return mayChangeFolder ? FoldersAfter.Unknown : FoldersAfter.Always(context.Folders);
    }

    private FoldersAfter VisitPipeline(List<SyntaxNode> stages, Context context)
    {
        var folders = context.Folders;
        foreach (var (index, stage) in stages.Index())
        {
            var afterStage = Visit(stage, context with { HasInput = context.HasInput || index > 0 });

            // A cd in a pipeline does not outlast it. Its folder is included anyway, because the grammar sometimes
            // parses the code after a pipeline as part of the last stage.
            folders = FoldersAfter.Union(folders, afterStage.InAnyCase);
        }

        return FoldersAfter.Always(folders);
    }

    private FoldersAfter VisitRedirected(SyntaxNode statement, List<SyntaxNode> redirects, Context context)
    {
        var hasInput = context.HasInput || redirects.Exists(RedirectsInput);
        var after = Visit(statement, context with { HasInput = hasInput });
        foreach (var redirect in redirects)
        {
            var folders = FoldersOfRedirection(statement, context.Folders, after);

            // The grammar puts the rest of a here-document's line, such as "| sh", inside the redirection.
            var isHereDocument = redirect.Kind == "heredoc_redirect";
            var afterRedirect = Visit(redirect, context with { Folders = folders, HasInput = isHereDocument });
            if (!ReferenceEquals(afterRedirect.InAnyCase, folders))
            {
                after = FoldersAfter.Unknown;
            }
        }

        return after;
    }

    /// <summary>
    /// The folders that the shell may be in when it opens a statement's redirection. The grammar attaches the
    /// redirection of <c>cd a &amp;&amp; b &gt; f</c> to the whole list, but bash opens the file only on reaching
    /// <c>b</c>.
    /// </summary>
    private string[]? FoldersOfRedirection(SyntaxNode statement, string[]? before, FoldersAfter after)
    {
        var isAndList = statement.Kind == "list" && statement.Children()[1].Kind == "&&";
        var lastCommandKeptFolder = _commands.Count > 0 && ReferenceEquals(_commands[^1].Folders, after.OnSuccess);
        if (isAndList && lastCommandKeptFolder)
        {
            return after.OnSuccess;
        }

        return FoldersAfter.Union(before, after.InAnyCase);
    }

    private FoldersAfter VisitInOrder(SyntaxNode node, List<SyntaxNode> children, Context context)
    {
        var folders = context.Folders;
        foreach (var child in children.Where(child => child.IsNamed))
        {
            folders = Visit(child, context with { Folders = folders }).InAnyCase;
        }

        // A loop's body is visited once, but its next round would start from another folder.
        var isLoop = node.Kind is "for_statement" or "while_statement";
        if (isLoop && !ReferenceEquals(folders, context.Folders))
        {
            NoteDoubt("it changes folder inside a loop", context);
        }

        var runsInSubshell = node.Kind is "subshell" or "command_substitution" or "process_substitution";
        return FoldersAfter.Always(runsInSubshell ? context.Folders : folders);
    }

    private FoldersAfter AddSimpleCommand(List<SyntaxNode> children, Context context)
    {
        var assignments = children.Where(IsAssignment).Select(child => child.Text).ToArray();
        var wordNodes = children.Where(child =>
            child.Kind is not ("variable_assignment" or "file_redirect" or "herestring_redirect")
        );
        var hasInput = context.HasInput || children.Exists(child => child.Kind == "herestring_redirect");
        return AddCommand(assignments, ReadWords(wordNodes), context with { HasInput = hasInput });
    }

    private void AddAssignmentStatements(SyntaxNode node, List<SyntaxNode> children, Context context)
    {
        if (!StatementContainers.Contains(node.Kind))
        {
            return;
        }

        foreach (var assignment in children.Where(IsAssignment))
        {
            AddCommand([assignment.Text], words: [], context);
        }
    }

    /// <param name="children">Perhaps a file descriptor, then an operator such as <c>&gt;&gt;</c>, then words.</param>
    private void AddRedirection(List<SyntaxNode> children, Context context)
    {
        var operatorIndex = children.FindIndex(child => !child.IsNamed);
        var words = operatorIndex < 0 ? [] : ReadWords(children.Skip(operatorIndex + 1));
        if (words.Length == 0)
        {
            return;
        }

        var symbol = children[operatorIndex].Kind;
        var target = words[0];
        var copiesDescriptor = symbol.EndsWith('&') && IsDescriptor(target);
        if (!copiesDescriptor)
        {
            _redirections.Add(
                new Redirection(target, Writes: symbol.Contains('>'), context.Folders, context.IsWrapped)
            );
        }

        // To bash, any further word is an argument of the command. After ">&-", which takes no target, even the first
        // word is an argument.
        var closesDescriptor = symbol.EndsWith('-');
        if (words.Length > 1 || closesDescriptor)
        {
            NoteDoubt("arguments follow a redirection", context);
        }
    }

    private FoldersAfter AddCommand(string[] assignments, Word[] words, Context context)
    {
        var command = new ShellCommand(assignments, words, context.Folders)
        {
            IsWrapped = context.IsWrapped,
            HasInput = context.HasInput,
        };
        _commands.Add(command);
        if (Keywords.Contains(command.Name))
        {
            NoteDoubt(ShellDoubts.NotParsed, context);
        }

        AddWrappedCommands(command, context with { IsWrapped = true });
        return FoldersAfter.Running(command, context.Folders);
    }

    private void AddWrappedCommands(ShellCommand wrapper, Context context)
    {
        if (_commands.Count >= MaxCommands)
        {
            AddUnseenCode();
            return;
        }

        foreach (var inner in Wrappers.InnerCommands(wrapper))
        {
            if (inner.Code is { IsLiteral: true } code)
            {
                ReadCode(context with { Code = code.Text });
            }
            else if (inner.Code is not null)
            {
                AddUnseenCode();
            }
            else if (inner.Words is { Length: > 0 } words)
            {
                AddCommand(assignments: [], words, context);
            }
        }
    }

    private void NoteDoubt(string reason, Context context)
    {
        if (context.IsWrapped)
        {
            AddUnseenCode();
            return;
        }

        // The first doubt is kept. The exception is EvaluatesText, the mildest doubt, which must not hide a more
        // serious one.
        if (_doubt is null or ShellDoubts.EvaluatesText)
        {
            _doubt = reason;
        }
    }

    /// <summary>
    /// Adds a placeholder command for wrapped code that cannot be analysed, as in <c>sh -c "$code"</c>. The placeholder
    /// could be any command. It matters only where a rule restricts some commands, because the wrapper needs permission
    /// in any case.
    /// </summary>
    private void AddUnseenCode()
    {
        if (!_commands.Exists(command => command.IsUnseenCode))
        {
            _commands.Add(new ShellCommand(Assignments: [], [Word.Unseen], Folders: null) { IsWrapped = true });
        }
    }

    private Word[] ReadWords(IEnumerable<SyntaxNode> nodes) => WordReader.ReadWords(nodes, home);

    /// <summary>Flattens an expression between test brackets into its operands and operators, in order.</summary>
    private static IEnumerable<SyntaxNode> TestOperands(SyntaxNode expression)
    {
        // A stack takes the place of recursion, since an expression may be nested to any depth.
        var pending = new Stack<SyntaxNode>([expression]);
        while (pending.TryPop(out var node))
        {
            if (node.Kind is not ("binary_expression" or "unary_expression" or "parenthesized_expression"))
            {
                yield return node;
                continue;
            }

            foreach (var child in Enumerable.Reverse(node.Children()))
            {
                pending.Push(child);
            }
        }
    }

    private static bool IsAssignment(SyntaxNode node) => node.Kind == "variable_assignment";

    private static bool RedirectsInput(SyntaxNode redirect) => redirect.Span.TrimStart('0').StartsWith('<');

    /// <summary>Whether a word is the number of a file descriptor, or the dash that closes one.</summary>
    private static bool IsDescriptor(Word word) =>
        word.IsLiteral && word.Text.All(character => char.IsAsciiDigit(character) || character == '-');

    private static bool IsUnexpectedControlCharacter(char character) =>
        character < ' ' && character is not ('\n' or '\t');

    /// <summary>What a node inherits from the code around it.</summary>
    /// <param name="Code">The text that the node was parsed from: the script, or code that a wrapper was given.</param>
    /// <param name="Folders">Each folder that the shell may be in, or null if that cannot be known.</param>
    private readonly record struct Context(
        string Code,
        string[]? Folders,
        bool IsWrapped = false,
        bool HasInput = false
    );
}
