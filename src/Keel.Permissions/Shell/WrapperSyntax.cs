namespace Keel.Permissions.Shell;

/// <summary>
/// Knows where the inner command starts among the arguments of a wrapper, such as <c>make</c> in
/// <c>timeout -s KILL 5 make</c>. Without this class, a deny rule could be evaded by putting a wrapper in front.
/// </summary>
internal static class WrapperSyntax
{
    private static readonly Dictionary<string, Syntax> ByProgram = new()
    {
        ["builtin"] = new(),
        ["busybox"] = new(),
        ["chroot"] = new(Operands: 1),
        ["chrt"] = new(Operands: 1),
        ["command"] = new(),
        ["doas"] = new("-u -C"),
        ["env"] = new("-u -C --unset --chdir", TakesAssignments: true),
        ["exec"] = new("-a"),
        ["flock"] = new("-w -E --timeout --conflict-exit-code", Operands: 1),
        ["ionice"] = new("-c -n --class --classdata"),
        ["nice"] = new("-n --adjustment"),
        ["noglob"] = new(),
        ["nohup"] = new(),
        ["setsid"] = new(),
        ["stdbuf"] = new("-i -o -e --input --output --error"),
        ["strace"] = new("-e -o -s -E -P -u"),
        ["sudo"] = new("-u -g -h -p -C -D -R -T -U --user --group --chdir", TakesAssignments: true),
        ["taskset"] = new(Operands: 1),
        ["time"] = new("-f -o --format --output", TakesAssignments: true),
        ["timeout"] = new("-k -s --kill-after --signal", Operands: 1),
        ["unshare"] = new(),
        ["watch"] = new("-n --interval"),
        ["xargs"] = new("-a -d -E -I -L -n -P -s --arg-file --delimiter --max-args --max-procs"),
    };

    public static bool IsWrapper(string program) => ByProgram.ContainsKey(program);

    /// <summary>
    /// Returns the words of the inner command, or an empty array if the wrapper was given no command.
    /// </summary>
    public static Word[] SkipOwnArguments(string program, Word[] arguments)
    {
        var syntax = ByProgram[program];
        var index = 0;
        while (index < arguments.Length && syntax.IsOptionOrAssignment(arguments[index]))
        {
            index += syntax.TakesNextWord(arguments[index].Text) ? 2 : 1;
        }

        var commandStart = Math.Min(index + syntax.Operands, arguments.Length);
        return arguments[commandStart..];
    }

    /// <param name="ValueOptions">The options whose value is the next word, separated by spaces.</param>
    /// <param name="Operands">How many words come between the options and the command.</param>
    /// <param name="TakesAssignments">Words such as <c>NAME=value</c> may come before the command.</param>
    private sealed record Syntax(string ValueOptions = "", int Operands = 0, bool TakesAssignments = false)
    {
        public bool IsOptionOrAssignment(Word word)
        {
            var isAssignment = TakesAssignments && word.Text.Contains('=');
            return word.IsLiteral && (ArgumentSyntax.IsOption(word.Text) || isAssignment);
        }

        public bool TakesNextWord(string argument)
        {
            if (argument == ArgumentSyntax.EndOfOptions || !ArgumentSyntax.IsOption(argument))
            {
                return false;
            }

            var valueOptions = ValueOptions.Split(' ');
            if (argument.StartsWith("--"))
            {
                // A long option may be abbreviated.
                return valueOptions.Any(option => option.StartsWith(argument));
            }

            // In a group of letters, only the last one can take the next word.
            return valueOptions.Contains($"-{argument[^1]}");
        }
    }
}
