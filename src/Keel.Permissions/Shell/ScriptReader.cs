using Keel.Syntax;

namespace Keel.Permissions.Shell;

/// <summary>Walks a script's syntax tree and collects its commands and redirections, following <c>cd</c> on the way.</summary>
internal sealed class ScriptReader(string home)
{
    private const int MaxLength = 10_000,
        MaxDepth = 200,
        MaxCommands = 500,
        MaxFolders = 16;
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(2);

    private readonly List<ShellCommand> _commands = [];
    private readonly List<Redirection> _redirections = [];
    private string? _unreadable;
    private int _depth;

    private readonly record struct Context(string[]? Folders, bool IsWrapped = false, bool HasInput = false);

    /// <summary>Where the shell may be after a statement: if it succeeded, and in any case.</summary>
    private readonly record struct After(string[]? Success, string[]? Any);

    public ShellScript Read(string text, string folder)
    {
        _unreadable = text.Length > MaxLength ? $"it is longer than {MaxLength:N0} characters" : null;
        ReadCode(text, new Context([folder]));
        return new ShellScript(text, _commands, _redirections, _unreadable);
    }

    private void ReadCode(string code, Context context)
    {
        try
        {
            using var tree = SyntaxTree.Parse(Grammar.Bash, code, ParseLimit);
            if (
                tree.HasError
                || code.Any(c => c < ' ' && c is not ('\n' or '\t'))
                || !ShellDoubts.IsBlank(code.AsSpan(0, tree.Root.Start))
            )
            {
                Doubt("it could not be parsed", context);
            }

            Visit(tree.Root, code, context);
        }
        catch (TimeoutException)
        {
            Doubt("it could not be parsed in time", context);
        }
    }

    private After Visit(SyntaxNode node, string code, Context context)
    {
        var children = node.Children();
        var isTooLarge = _depth >= MaxDepth || _commands.Count >= MaxCommands;
        if (
            (isTooLarge ? "it is too large or too deeply nested to follow" : ShellDoubts.About(node, children, code)) is
            { } doubt
        )
        {
            Doubt(doubt, context);
        }

        if (isTooLarge)
        {
            return default;
        }

        _depth++;
        var after = node.Kind switch
        {
            "list" when children is [var left, { Kind: "&&" }, var right] => VisitAnd(left, right, code, context),
            "function_definition" => VisitFunction(node, children, code, context),
            "pipeline" => VisitPipeline(children, code, context),
            "redirected_statement" => VisitRedirected(children, code, context),
            _ => VisitInOrder(node, children, code, context),
        };
        _depth--;
        return Collect(node, children, context) ?? after;
    }

    private After VisitAnd(SyntaxNode left, SyntaxNode right, string code, Context context)
    {
        var first = Visit(left, code, context);
        var second = Visit(right, code, context with { Folders = first.Success });
        return new After(second.Success, Union(first.Any, second.Any));
    }

    /// <summary>A function may be called from any folder, so its commands are judged as if the folder were not known.</summary>
    private After VisitFunction(SyntaxNode node, List<SyntaxNode> children, string code, Context context)
    {
        var first = _commands.Count;
        VisitInOrder(node, children, code, context with { Folders = null });
        var body = _commands[first..];
        if (body.Exists(command => command.Name == node["name"].Text))
        {
            Doubt("it defines a function that calls itself", context);
        }

        return body.Exists(command =>
            command.Name is "cd" or "pushd" or "popd" or "eval" or "source" or "."
            || command.Words is [{ IsLiteral: false }, ..]
        )
            ? default
            : new After(context.Folders, context.Folders);
    }

    private After VisitPipeline(List<SyntaxNode> stages, string code, Context context)
    {
        var any = context.Folders;
        for (var i = 0; i < stages.Count; i++)
        {
            // The grammar sometimes hangs what follows a pipeline on its last stage, so a cd there is not dismissed.
            any = Union(any, Visit(stages[i], code, context with { HasInput = context.HasInput || i > 0 }).Any);
        }

        return new After(any, any);
    }

    /// <summary>The grammar gives the redirection of <c>a &amp;&amp; b &gt; f</c> to the whole list, though bash opens the file only on reaching <c>b</c>.</summary>
    private After VisitRedirected(List<SyntaxNode> children, string code, Context context)
    {
        var hasInput =
            context.HasInput || children.Skip(1).Any(redirect => redirect.Span.TrimStart('0').StartsWith('<'));
        var after = Visit(children[0], code, context with { HasInput = hasInput });
        foreach (var redirect in children.Skip(1))
        {
            var folders =
                children[0].Kind == "list" && children[0].Children()[1].Kind == "&&" && IsLastInPlace(after)
                    ? after.Success
                    : Union(context.Folders, after.Any);
            var any = Visit(
                redirect,
                code,
                context with
                {
                    Folders = folders,
                    HasInput = redirect.Kind == "heredoc_redirect",
                }
            ).Any;
            after = any == folders ? after : new After(null, null);
        }

        return after;
    }

    private bool IsLastInPlace(After after) =>
        _commands is [.., var last] && ReferenceEquals(last.Folders, after.Success);

    private After VisitInOrder(SyntaxNode node, List<SyntaxNode> children, string code, Context context)
    {
        var folders = context.Folders;
        foreach (var child in children.Where(child => child.IsNamed))
        {
            folders = Visit(child, code, context with { Folders = folders }).Any;
        }

        if (folders != context.Folders && node.Kind is "for_statement" or "while_statement")
        {
            Doubt("it changes folder inside a loop", context);
        }

        folders = node.Kind is "subshell" or "command_substitution" or "process_substitution"
            ? context.Folders
            : folders;
        return new After(folders, folders);
    }

    /// <summary>Records what the node itself does, after whatever is nested in it.</summary>
    private After? Collect(SyntaxNode node, List<SyntaxNode> children, Context context)
    {
        switch (node.Kind)
        {
            case "command":
                var words = children.Where(child =>
                    child.Kind is not ("variable_assignment" or "file_redirect" or "herestring_redirect")
                );
                var hasInput = context.HasInput || children.Exists(child => child.Kind == "herestring_redirect");
                return Add(
                    [.. children.Where(child => child.Kind == "variable_assignment").Select(child => child.Text)],
                    ReadWords(words),
                    context with
                    {
                        HasInput = hasInput,
                    }
                );
            case "declaration_command" or "unset_command":
                return Add([], ReadWords(children), context);
            case "test_command":
                return Add([], ReadWords(children.SelectMany(Operands)), context);
            case "program"
            or "list"
            or "compound_statement"
            or "subshell"
            or "do_group"
            or "if_statement"
            or "elif_clause"
            or "else_clause"
            or "while_statement"
            or "case_item"
            or "pipeline"
            or "negated_command"
            or "redirected_statement"
            or "command_substitution"
            or "process_substitution"
            or "variable_assignments"
            or "heredoc_redirect":
                children
                    .FindAll(child => child.Kind == "variable_assignment")
                    .ForEach(assignment => Add([assignment.Text], [], context));
                break;
            case "for_statement":
                Add([$"{node["variable"].Text}="], [], context);
                break;
            case "file_redirect"
                when ReadWords(children.SkipWhile(child => child.IsNamed).Skip(1)) is [var target, .. var rest]:
                var symbol = children.Find(child => !child.IsNamed).Kind;
                if (
                    !(
                        symbol.EndsWith('&')
                        && target.IsLiteral
                        && target.Text.All(c => char.IsAsciiDigit(c) || c == '-')
                    )
                )
                {
                    _redirections.Add(
                        new Redirection(target, Writes: symbol.Contains('>'), context.Folders, context.IsWrapped)
                    );
                }

                if (rest.Length > 0 || symbol.EndsWith('-'))
                {
                    Doubt("arguments follow a redirection", context);
                }

                break;
        }

        return null;
    }

    private After Add(string[] assignments, Word[] words, Context context)
    {
        var command = new ShellCommand(assignments, words, context.Folders)
        {
            IsWrapped = context.IsWrapped,
            HasInput = context.HasInput,
        };
        _commands.Add(command);

        // The grammar does not know that "time" and "coproc" take a whole construct, and leaves its keywords as words.
        if (
            command.Name
            is "{"
                or "}"
                or "!"
                or "if"
                or "then"
                or "else"
                or "do"
                or "for"
                or "while"
                or "until"
                or "case"
                or "select"
                or "function"
                or "coproc"
        )
        {
            Doubt("it could not be parsed", context);
        }

        var inside = context with { IsWrapped = true };
        foreach (
            var inner in _commands.Count < MaxCommands
                ? Wrappers.Inside(command)
                : [new Wrappers.Inner(Code: Word.Unknown("…"))]
        )
        {
            if (inner.Code is { IsLiteral: true } code)
            {
                ReadCode(code.Text, inside);
            }
            else if (inner.Code is not null)
            {
                Doubt("it runs code that is only known later", inside);
            }
            else if (inner.Words is { Length: > 0 })
            {
                Add([], inner.Words, inside);
            }
        }

        return command.Name switch
        {
            "cd"
                when words is [_, { IsLiteral: true, Text: [not '-', ..] } target]
                    && context.Folders?.Select(from => Path.GetFullPath(PathWords.Locate(target.Text, from))).ToArray()
                        is { } to => new After(to, Union(context.Folders, to)),
            _ when command.Name is "cd" or "pushd" or "popd" or "eval" or "source" or "."
                    || (command.Name is "command" or "builtin" or "time" && command.Arguments.Contains("cd")) =>
                default,
            _ => new After(context.Folders, context.Folders),
        };
    }

    /// <summary>Wrapped code that cannot be read stands for any command: it matters only where a rule restricts some.</summary>
    private void Doubt(string reason, Context context)
    {
        if (!context.IsWrapped)
        {
            _unreadable = _unreadable is null or ShellDoubts.Evaluates ? reason : _unreadable;
        }
        else if (!_commands.Exists(command => command is { IsWrapped: true, Words: [{ Text: "…" }] }))
        {
            _commands.Add(new ShellCommand([], [Word.Unknown("…")], null) { IsWrapped = true });
        }
    }

    /// <summary>Nodes that touch are one word to bash, whatever the grammar made of them.</summary>
    private Word[] ReadWords(IEnumerable<SyntaxNode> nodes)
    {
        List<string> sources = [];
        var end = -1;
        foreach (var node in nodes)
        {
            if (node.Start == end)
            {
                sources[^1] += node.Text;
            }
            else
            {
                sources.Add(node.Text);
            }

            end = node.End;
        }

        return [.. sources.Select(source => WordReader.Read(source, home))];
    }

    private static IEnumerable<SyntaxNode> Operands(SyntaxNode root)
    {
        var pending = new Stack<SyntaxNode>([root]);
        while (pending.TryPop(out var node))
        {
            if (node.Kind is "binary_expression" or "unary_expression" or "parenthesized_expression")
            {
                Enumerable.Reverse(node.Children()).ToList().ForEach(pending.Push);
            }
            else
            {
                yield return node;
            }
        }
    }

    private static string[]? Union(string[]? a, string[]? b) =>
        a == b ? a
        : a is not null && b is not null && a.Union(b).ToArray() is { Length: <= MaxFolders } both ? both
        : null;
}
