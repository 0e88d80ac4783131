using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>Knows the commands that run other commands, such as <c>sudo</c>, <c>xargs</c> and <c>sh -c</c>.</summary>
/// <remarks>
/// Rules look through wrappers in two ways, each of which errs towards asking. Deny and ask rules look through all of
/// them, with <see cref="InnerCommands"/>. Allow rules look only through the few that cannot change what a command
/// does, with <see cref="WithoutHarmlessPrefixes"/>.
/// </remarks>
internal static class Wrappers
{
    // What find replaces with each file, and what xargs replaces with its input unless it is told otherwise.
    private const string DefaultPlaceholder = "{}";

    public static bool IsShell(string name) => name is "sh" or "bash" or "dash" or "zsh" or "ksh" or "ash" or "fish";

    /// <summary>Lists the commands that a command would itself run. For most commands, the list is empty.</summary>
    public static IEnumerable<InnerCommand> InnerCommands(ShellCommand command)
    {
        var name = command.Name;
        var arguments = command.ArgumentWords;
        return name switch
        {
            "eval" => [JoinAsCode(arguments)],
            "trap" or "alias" => FirstOperandAsCode(arguments),
            "find" => CommandsRunByFind(arguments),
            "command" when OnlyLooksUpProgram(command) => [],
            "source" or "." when SourcesUnseenCode(arguments) => [InnerCommand.Unseen],
            "env" when SplitsStringIntoCommand(command) => [InnerCommand.Unseen],
            "su" or "script" or "flock" when command.HasOption("-c", "--command") => [CodeAfterOptionC(arguments)],
            "pwsh" or "powershell" or "cmd" or "wsl" => [InnerCommand.Unseen],
            "watch" => [JoinAsCode(WrapperSyntax.SkipOwnArguments(name, arguments))],
            "xargs" => [CommandOfXargs(command)],
            _ when IsShell(name) && MayBeGivenCode(command) => [CodeAfterOptionC(arguments)],
            _ when WrapperSyntax.IsWrapper(name) =>
            [
                InnerCommand.FromWords(WrapperSyntax.SkipOwnArguments(name, arguments)),
            ],
            _ => [],
        };
    }

    /// <summary>
    /// Returns what an allow rule is matched against: the command without the wrappers and variables that cannot
    /// change what it does.
    /// </summary>
    public static ShellCommand WithoutHarmlessPrefixes(ShellCommand command)
    {
        var words = command.Words.ToArray();
        while (RemoveHarmlessWrapper(words) is { } innerWords)
        {
            words = innerWords;
        }

        var isStatement = words.Length == 0;
        var assignments = command.Assignments.Where(assignment =>
            !HarmlessVariables.IsHarmless(assignment, isStatement)
        );
        return new ShellCommand([.. assignments], words, command.Folders);
    }

    /// <summary>
    /// Whether only a rule without wildcards may allow a command. A rule such as <c>Bash(find *)</c> must not approve
    /// whatever the command goes on to run or delete.
    /// </summary>
    public static bool NeedsExactRule(ShellCommand command) =>
        command.Name switch
        {
            "watch" or "setsid" or "ionice" or "flock" => true,
            "find" => MayHaveFindAction(command),
            _ => false,
        };

    /// <summary>Whether an argument makes <c>find</c> run a command, delete files or write one.</summary>
    public static bool IsFindAction(string argument) =>
        IsFindExec(argument) || argument is "-delete" or "-fls" || argument.StartsWith("-fprint");

    /// <summary>Whether <c>command</c> is asked only to say what a name stands for.</summary>
    public static bool OnlyLooksUpProgram(ShellCommand command) => command.Arguments.FirstOrDefault() is "-v" or "-V";

    private static bool IsFindExec(string argument) => argument is "-exec" or "-execdir" or "-ok" or "-okdir";

    private static bool MayHaveFindAction(ShellCommand find) =>
        find.Arguments.Any(IsFindAction) || find.Words.Any(word => word.Kind == WordKind.Unknown);

    /// <summary>Returns the inner command's words if the outermost program is a harmless wrapper, or null.</summary>
    private static Word[]? RemoveHarmlessWrapper(Word[] words)
    {
        if (words.Length < 2 || !IsHarmlessWrapper(words[0].Text, firstArgument: words[1].Text))
        {
            return null;
        }

        var program = words[0].Text;
        var innerWords = WrapperSyntax.SkipOwnArguments(program, words[1..]);
        if (innerWords.Length == 0)
        {
            return null;
        }

        // An expansion among the wrapper's own words could become another command, and "=" could set a variable.
        var ownWords = words[..^innerWords.Length];
        if (ownWords.Any(word => !word.IsLiteral || word.Text.Contains('=')))
        {
            return null;
        }

        if (program == "xargs")
        {
            return [.. innerWords, Word.Unseen];
        }

        return innerWords;
    }

    private static bool IsHarmlessWrapper(string program, string firstArgument) =>
        program switch
        {
            "timeout" or "nice" or "stdbuf" => true,

            // These are harmless only without options: "time -o" writes a file, and "xargs -a" reads one.
            "time" or "nohup" or "command" or "builtin" or "noglob" or "xargs" => !IsOption(firstArgument),
            _ => false,
        };

    private static bool SourcesUnseenCode(Word[] arguments) =>
        arguments.FirstOrDefault() is { IsLiteral: false } or { Text: "/dev/stdin" };

    /// <summary>Whether <c>env</c> has <c>-S</c> or <c>--split-string</c>, whose syntax is not the shell's.</summary>
    private static bool SplitsStringIntoCommand(ShellCommand env) =>
        env.Arguments.TakeWhile(IsOption).Any(option => option.Contains('S') || option.StartsWith("--sp"));

    /// <summary>Whether a shell may get its code from an argument or its input, and not from a script file.</summary>
    private static bool MayBeGivenCode(ShellCommand shell) =>
        shell.HasOption("-c") || shell.HasInput || shell.ArgumentWords.Any(word => !word.IsLiteral);

    private static InnerCommand JoinAsCode(Word[] words)
    {
        if (words.Any(word => !word.IsLiteral))
        {
            return InnerCommand.Unseen;
        }

        var texts = words.Select(word => word.Text).SkipWhile(text => text == EndOfOptions);
        return InnerCommand.FromCode(Word.Literal(string.Join(' ', texts)));
    }

    private static IEnumerable<InnerCommand> FirstOperandAsCode(Word[] arguments) =>
        arguments.SkipWhile(word => IsOption(word.Text)).Take(1).Select(InnerCommand.FromCode);

    /// <summary>The word after <c>--command</c>, <c>-c</c>, or a group such as <c>-lc</c>.</summary>
    private static InnerCommand CodeAfterOptionC(Word[] arguments)
    {
        var optionIndex = Array.FindIndex(arguments, word => IntroducesCode(word.Text));
        if (optionIndex < 0 || optionIndex == arguments.Length - 1)
        {
            return InnerCommand.Unseen;
        }

        // A shell accepts more options between -c and the code, and they may start with a plus.
        var next = arguments[optionIndex + 1];
        var isCode = IsOperand(next.Text) && !next.Text.StartsWith('+');
        return isCode ? InnerCommand.FromCode(next) : InnerCommand.Unseen;
    }

    private static bool IntroducesCode(string argument) =>
        argument == "--command" || (IsOption(argument) && argument.EndsWith('c'));

    /// <summary>xargs appends its input to the command, or puts it wherever a placeholder stands.</summary>
    private static InnerCommand CommandOfXargs(ShellCommand xargs)
    {
        var words = WrapperSyntax.SkipOwnArguments("xargs", xargs.ArgumentWords);
        if (words.Length == 0)
        {
            return InnerCommand.FromWords([]);
        }

        var options = xargs.Arguments[..^words.Length];
        var placeholder = FindXargsPlaceholder(options);
        return InnerCommand.FromWords([.. MarkPlaceholders(words, placeholder), Word.Unseen]);
    }

    private static string FindXargsPlaceholder(string[] options)
    {
        foreach (var (index, option) in options.Index())
        {
            if (option == "-I" && index + 1 < options.Length)
            {
                return options[index + 1];
            }

            var hasJoinedValue = option.Length > "-I".Length;
            if (hasJoinedValue && (option.StartsWith("-I") || option.StartsWith("-i")))
            {
                return option["-I".Length..];
            }
        }

        return DefaultPlaceholder;
    }

    private static IEnumerable<InnerCommand> CommandsRunByFind(Word[] arguments)
    {
        foreach (var (index, argument) in arguments.Index())
        {
            if (IsFindExec(argument.Text))
            {
                var words = arguments.Skip(index + 1).TakeWhile(word => word.Text is not (";" or "+"));
                yield return InnerCommand.FromWords([.. MarkPlaceholders(words, DefaultPlaceholder)]);
            }
        }
    }

    /// <summary>Marks each word that holds a placeholder as unknown, since it could become anything.</summary>
    private static IEnumerable<Word> MarkPlaceholders(IEnumerable<Word> words, string placeholder) =>
        words.Select(word => word.Text.Contains(placeholder) ? Word.Unknown(word.Text) : word);
}
