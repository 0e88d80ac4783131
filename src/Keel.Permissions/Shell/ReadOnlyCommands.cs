using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>The commands that only read, and the options that would make each of them write, run something or follow links.</summary>
internal static partial class ReadOnlyCommands
{
    private static readonly Dictionary<string, string> UnsafeOptions = new()
    {
        ["base64"] = "",
        ["cat"] = "",
        ["cd"] = "",
        ["cmp"] = "",
        ["column"] = "",
        ["comm"] = "",
        ["cut"] = "",
        ["diff"] = "-r --recursive -l --paginate",
        ["du"] = "-L --dereference --files0-from",
        ["egrep"] = "-R --dereference-recursive",
        ["fgrep"] = "-R --dereference-recursive",
        ["file"] = "-C --compile -f --files-from -z -Z --uncompress",
        ["find"] = "-follow -files0-from",
        ["fold"] = "",
        ["grep"] = "-R --dereference-recursive",
        ["head"] = "",
        ["hexdump"] = "",
        ["ls"] = "-L --dereference",
        ["md5sum"] = "-c --check",
        ["nl"] = "",
        ["od"] = "",
        ["paste"] = "",
        ["readlink"] = "",
        ["realpath"] = "",
        ["rev"] = "",
        ["rg"] = "-L --follow --pre --hostname-bin -z --search-zip",
        ["sha1sum"] = "-c --check",
        ["sha256sum"] = "-c --check",
        ["sort"] = "-o --output -T --temporary-directory --compress-program --files0-from",
        ["stat"] = "",
        ["tac"] = "",
        ["tail"] = "",
        ["tree"] = "-o -R -l --fromfile",
        ["wc"] = "--files0-from",
    };

    /// <summary>Read-only commands whose arguments are not paths.</summary>
    public static bool TouchesNoFile(ShellCommand command) =>
        command.Words[0].Text switch
        {
            // The environment may hold secrets, so only its well-known variables are printed unasked.
            "echo" => !command.Words.Any(word => word.Kind == WordKind.Unknown && PrivateVariable().IsMatch(word.Text)),
            _ when !command.Words.All(word => word.IsLiteral) => false,
            "true"
            or "false"
            or ":"
            or "pwd"
            or "whoami"
            or "id"
            or "uname"
            or "nproc"
            or "basename"
            or "dirname"
            or "seq"
            or "tr"
            or "which"
            or "type"
            or "sleep"
            or "wait"
            or "exit"
            or "df"
            or "free"
            or "uptime" => true,
            "hostname" => command.Words.Count == 1,
            "set" => command.Arguments.Length > 0
                && command.Arguments.All(argument =>
                    argument is "-e" or "-u" or "-eu" or "-o" or "-eo" or "-euo" or "pipefail"
                ),

            // These answer before they read any settings of the folder's.
            "node" or "python" or "python3" or "ruby" or "php" or "gcc" or "clang" or "make" or "bash" or "java" =>
                command.Arguments is ["--version" or "-version"],
            "command" => command.Arguments is ["-v" or "-V", ..],
            "printf" => command.Arguments is [[not '-', ..] format, ..] && !AssigningFormat().IsMatch(format),
            "date" => command.Arguments.All(argument => argument is "-u" or ['+', ..]),

            // -v and the arithmetic comparisons evaluate array subscripts, and with them commands.
            "test" or "[" or "[[" => !command.Arguments.Any(argument =>
                argument is "-v" or "-R"
                || (command.Name == "[[" && argument is "-eq" or "-ne" or "-lt" or "-le" or "-gt" or "-ge")
            ),
            _ => false,
        };

    /// <summary>Whether a command with these literal arguments only reads the paths among them.</summary>
    public static bool OnlyReads(ShellCommand command, string folder, Boundary boundary) =>
        command.Words[0].Text switch
        {
            "git" => GitCommands.OnlyReads(command, folder, boundary),
            "sed" => command.Arguments.SkipWhile(option => option is "-n" or "-E" or "-r" or "-nE").ToArray()
                is [var script, .. var files]
                && PlainSed().IsMatch(script)
                && !files.Any(file => file.StartsWith('-')),
            "awk" => command.Arguments.SkipWhile(option => option is ['-', 'F', _, ..]).ToArray()
                is [var program, .. var inputs]
                && PlainAwk().IsMatch(program)
                && !inputs.Any(file => file.StartsWith('-')),
            "jq" => command.Arguments.SkipWhile(option => option is "-r" or "-c" or "-e" or "-S" or "-s").ToArray()
                is [[not '-', ..] filter, .. var documents]
                && !ReachingJq().IsMatch(filter)
                && !documents.Any(file => file.StartsWith('-')),
            "uniq" => command.Arguments.Count(argument => argument is not ['-', _, ..]) <= 1
                && !command.Arguments.Contains("--"),
            "cd" => command.Arguments is [[not '-', ..]],
            "find" when command.Arguments.Any(argument => argument == "-L" || Wrappers.IsFindAction(argument)) => false,

            // Given folders, diff follows the links in them.
            "diff" when command.Arguments.Any(argument => Directory.Exists(PathWords.Locate(argument, folder))) =>
                false,
            var name => UnsafeOptions.TryGetValue(name, out var options)
                && !HasAny(command, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        };

    /// <summary>Also looks after <c>--</c>, which may itself be the value of an option.</summary>
    public static bool HasAny(ShellCommand command, params string[] options) =>
        new ShellCommand([], [.. command.Words.Where(word => word.Text != "--")], null).HasOption(options);

    /// <summary>Whether a command shows or copies the content of the files that it names, so that Read rules apply to them.</summary>
    public static bool RevealsContent(string name) =>
        name is not ("cd" or "ls" or "du" or "find" or "stat" or "tree" or "readlink" or "realpath")
        && (
            UnsafeOptions.ContainsKey(name)
            || name
                is "sed"
                    or "awk"
                    or "uniq"
                    or "jq"
                    or "yq"
                    or "cp"
                    or "mv"
                    or "ln"
                    or "tar"
                    or "zip"
                    or "xxd"
                    or "strings"
                    or "less"
                    or "more"
                    or "dd"
                    or "source"
                    or "."
                    or "git"
                    or "rsync"
                    or "scp"
                    or "install"
                    or "bat"
                    or "zcat"
                    or "gzip"
                    or "iconv"
                    or "fmt"
                    or "pr"
                    or "join"
                    or "split"
        );

    /// <summary>Every argument that could be a path, including a value joined to its option. A search pattern that looks like one costs only a question.</summary>
    public static IEnumerable<string> PossiblePaths(ShellCommand command) =>
        command
            .Arguments.Where((argument, index) => !IsScript(command, argument, index))
            .SelectMany(argument =>
                argument switch
                {
                    ['-', '-', ..] => [argument, .. argument.Split('=', 2)[1..]],
                    ['-', ..] when command.Name != "cut" =>
                    [
                        argument,
                        .. Enumerable
                            .Range(
                                2,
                                Math.Clamp(
                                    argument.Length - 2,
                                    0,
                                    1 + argument.Skip(1).TakeWhile(char.IsAsciiLetter).Count()
                                )
                            )
                            .Select(at => argument[at..]),
                    ],
                    _ when command.Name is "git" or "dd" => [argument, .. argument.Split([':', '='], 2)[1..]],
                    _ => (IEnumerable<string>)[argument],
                }
            )
            .Where(text =>
                text is not ("" or "/dev/null") && text.Length < 4096 && text.Split('/').All(name => name.Length < 256)
            );

    /// <summary>Whether an argument is surely the pattern or program that comes before the files: it follows only options without a value.</summary>
    private static bool IsScript(ShellCommand command, string argument, int index) =>
        command.Name is "grep" or "egrep" or "rg" or "sed" or "awk" or "jq"
        && !argument.StartsWith('-')
        && command
            .Arguments.Index()
            .All(other =>
                other.Index == index
                || (other.Index > index && !other.Item.StartsWith('-'))
                || PlainOption().IsMatch(other.Item)
            );

    [GeneratedRegex(@"^(?:-[nrRiIEFPvlLcowxHhsq]+|--(?:include|exclude|exclude-dir|color)=.*)\z")]
    private static partial Regex PlainOption();

    [GeneratedRegex(@"\$\{?#?(?!(?:PWD|HOME|PATH|USER|SHELL)\b)[a-z_]*[A-Z]")]
    private static partial Regex PrivateVariable();

    // %n stores into a variable, whose name may have a subscript.
    [GeneratedRegex(@"%[^a-zA-Z%]*[hjlLtz]*n")]
    private static partial Regex AssigningFormat();

    // Printing, deleting and substituting, with the usual delimiter and no brackets, inside which sed's versions end a pattern differently.
    [GeneratedRegex(
        @"^(?:(?:(?:\d+|\$|/[^/\\\[\n]*/)(?:,(?:\+?\d+|\$|/[^/\\\[\n]*/))?)?(?:[pdq]|s/(?:[^/\\\[\n]|\\.|\[[^\]/\\\[\n]+\])*/(?:[^/\\\n]|\\.)*/[gIp\d]*)(?:; ?|\z))+\z"
    )]
    private static partial Regex PlainSed();

    // Printing fields, perhaps of some lines only.
    [GeneratedRegex(@"^(?:NR *[<>=]=? *\d+ *|/[\w .^$-]+/ *)?(?:\{ *print(?: *(?:\$\d+|\$NF|NR|NF),?)* *\})?\z")]
    private static partial Regex PlainAwk();

    [GeneratedRegex(@"(?<![.\w])(?:env|import|include|modulemeta)\b|\$ENV|\$__")]
    private static partial Regex ReachingJq();
}
