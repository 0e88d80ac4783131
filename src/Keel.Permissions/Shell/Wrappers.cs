namespace Keel.Permissions.Shell;

/// <summary>Commands that run other commands.</summary>
internal static class Wrappers
{
    /// <summary>A command given as words, or as code for a shell to parse.</summary>
    public readonly record struct Inner(Word[]? Words = null, Word? Code = null);

    /// <param name="ValueOptions">The options whose value is the next word.</param>
    /// <param name="Operands">How many words come between the options and the command.</param>
    private sealed record Shape(string ValueOptions = "", int Operands = 0);

    private static readonly Dictionary<string, Shape> Shapes = new()
    {
        ["builtin"] = new(),
        ["busybox"] = new(),
        ["chroot"] = new(Operands: 1),
        ["chrt"] = new(Operands: 1),
        ["command"] = new(),
        ["doas"] = new("-u -C"),
        ["env"] = new("-u -C --unset --chdir"),
        ["exec"] = new("-a"),
        ["flock"] = new("-w -E --timeout --conflict-exit-code", 1),
        ["ionice"] = new("-c -n --class --classdata"),
        ["nice"] = new("-n --adjustment"),
        ["noglob"] = new(),
        ["nohup"] = new(),
        ["setsid"] = new(),
        ["stdbuf"] = new("-i -o -e --input --output --error"),
        ["strace"] = new("-e -o -s -E -P -u"),
        ["sudo"] = new("-u -g -h -p -C -D -R -T -U --user --group --chdir"),
        ["taskset"] = new(Operands: 1),
        ["time"] = new("-f -o --format --output"),
        ["timeout"] = new("-k -s --kill-after --signal", 1),
        ["unshare"] = new(),
        ["watch"] = new("-n --interval"),
        ["xargs"] = new("-a -d -E -I -L -n -P -s --arg-file --delimiter --max-args --max-procs"),
    };

    public static bool IsShell(string name) => name is "sh" or "bash" or "dash" or "zsh" or "ksh" or "ash" or "fish";

    public static IEnumerable<Inner> Inside(ShellCommand command)
    {
        var words = command.Words.Skip(1).ToArray();
        return command.Name switch
        {
            "eval" => [Joined(words)],
            "trap" or "alias" => words
                .SkipWhile(word => word.Text.StartsWith('-'))
                .Take(1)
                .Select(word => new Inner(Code: word)),
            "find" => FindActions(words),
            "command" when command.Arguments is ["-v" or "-V", ..] => [],
            "source" or "." when words is [{ IsLiteral: false } or { Text: "/dev/stdin" }, ..] =>
            [
                new Inner(Code: Word.Unknown("…")),
            ],
            "env"
                when command
                    .Arguments.TakeWhile(argument => argument.StartsWith('-'))
                    .Any(option => option.Contains('S') || option.StartsWith("--sp")) =>
            [
                new Inner(Code: Word.Unknown("…")),
            ],
            "su" or "script" or "flock" when command.HasOption("-c", "--command") => [ShellCode(words)],
            var name
                when IsShell(name)
                    && (command.HasOption("-c") || command.HasInput || words.Any(word => !word.IsLiteral)) =>
            [
                ShellCode(words),
            ],
            "pwsh" or "powershell" or "cmd" or "wsl" => [new Inner(Code: Word.Unknown("…"))],
            "watch" => [Joined(Unwrap(command.Name, words))],
            "xargs" => [new Inner(FromInput(Unwrap(command.Name, words), command))],
            var name when Shapes.ContainsKey(name) => [new Inner(Unwrap(name, words))],
            _ => [],
        };
    }

    /// <summary>What an allow rule is matched against: the command without the few wrappers and variables that cannot change what it does.</summary>
    public static ShellCommand WithoutHarmless(ShellCommand command)
    {
        var words = command.Words.ToArray();
        while (
            words is [{ IsLiteral: true, Text: var name }, var second, ..]
            && name switch
            {
                "timeout" or "nice" or "stdbuf" => true,
                "time" or "nohup" or "command" or "builtin" or "noglob" or "xargs" => !second.Text.StartsWith('-'),
                _ => false,
            }
            && Unwrap(name, words[1..]) is { Length: > 0 } inner
            && words[..^inner.Length].All(word => word.IsLiteral && !word.Text.Contains('='))
        )
        {
            words = name == "xargs" ? [.. inner, Word.Unknown("…")] : inner;
        }

        return new ShellCommand(
            [.. command.Assignments.Where(assignment => !IsHarmless(assignment, isAlone: words.Length == 0))],
            words,
            command.Folders
        );
    }

    /// <summary>A prefix rule such as <c>Bash(find *)</c> must not approve whatever these go on to run or delete.</summary>
    public static bool NeedsExactRule(ShellCommand command) =>
        command.Name is "watch" or "setsid" or "ionice" or "flock"
        || (
            command.Name == "find"
            && (command.Arguments.Any(IsFindAction) || command.Words.Any(word => word.Kind == WordKind.Unknown))
        );

    public static bool IsFindAction(string argument) =>
        argument is "-exec" or "-execdir" or "-ok" or "-okdir" or "-delete" or "-fls" || argument.StartsWith("-fprint");

    // A lower-case name on its own is a script's variable; the exceptions are settings that may already be exported.
    private static bool IsHarmless(string assignment, bool isAlone) =>
        assignment.Split('=')[0] switch
        {
            "CI"
            or "LANG"
            or "LC_ALL"
            or "TZ"
            or "TERM"
            or "NO_COLOR"
            or "FORCE_COLOR"
            or "COLUMNS"
            or "NODE_ENV"
            or "RUST_BACKTRACE"
            or "RUST_LOG"
            or "PYTHONUNBUFFERED"
            or "PYTHONDONTWRITEBYTECODE"
            or "CGO_ENABLED"
            or "GOOS"
            or "GOARCH" => true,
            var name => isAlone
                && !name.Any(char.IsAsciiLetterUpper)
                && !name.EndsWith("_proxy")
                && !name.StartsWith("npm_"),
        };

    private static Word[] Unwrap(string name, Word[] words)
    {
        var (shape, at) = (Shapes[name], 0);
        while (
            at < words.Length
            && words[at] is { IsLiteral: true, Text: var text }
            && (text.StartsWith('-') || (name is "env" or "sudo" or "time" && text.Contains('=')))
        )
        {
            // An option may be shortened, or end a group of letters.
            var takesValue =
                text != "--"
                && shape
                    .ValueOptions.Split(' ')
                    .Any(option =>
                        text.StartsWith("--") ? option.StartsWith(text) : text[0] == '-' && option == $"-{text[^1]}"
                    );
            at += takesValue ? 2 : 1;
        }

        return words[Math.Min(at + shape.Operands, words.Length)..];
    }

    private static Inner Joined(Word[] words) =>
        new(
            Code: Array.TrueForAll(words, word => word.IsLiteral)
                ? Word.Literal(string.Join(' ', words.SkipWhile(word => word.Text == "--").Select(word => word.Text)))
                : Word.Unknown("…")
        );

    private static Inner ShellCode(Word[] words) =>
        new(
            Code: words.SkipWhile(word => word.Text is not ['-', .., 'c'] and not "--command").ToArray() switch
            {
                [_, { Text: [not ('-' or '+'), ..] } code, ..] => code,
                _ => Word.Unknown("…"),
            }
        );

    /// <summary>xargs appends its input, or with a replacement option puts it anywhere.</summary>
    private static Word[] FromInput(Word[] words, ShellCommand xargs)
    {
        var options = xargs.Arguments[..^words.Length];
        var mark = options
            .Index()
            .Select(option =>
                option.Item switch
                {
                    "-I" => options.ElementAtOrDefault(option.Index + 1),
                    ['-', 'I' or 'i', _, ..] => option.Item[2..],
                    _ => null,
                }
            )
            .FirstOrDefault(found => found is not null)
            ?? "{}";
        return words.Length == 0
            ? []
            : [.. words.Select(word => word.Text.Contains(mark) ? Word.Unknown(word.Text) : word), Word.Unknown("…")];
    }

    private static IEnumerable<Inner> FindActions(Word[] words) =>
        words
            .Index()
            .Where(word => word.Item.Text is "-exec" or "-execdir" or "-ok" or "-okdir")
            .Select(action => new Inner([
                .. words
                    .Skip(action.Index + 1)
                    .TakeWhile(word => word.Text is not (";" or "+"))
                    .Select(word => word.Text.Contains("{}") ? Word.Unknown(word.Text) : word),
            ]));
}
