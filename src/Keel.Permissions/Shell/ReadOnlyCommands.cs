using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>The commands that only read, and the options that would make each of them write, run something or follow links.</summary>
internal static partial class ReadOnlyCommands
{
    private static readonly Dictionary<string, string> UnsafeOptions = new()
    {
        ["cat"] = "",
        ["cd"] = "",
        ["cmp"] = "",
        ["comm"] = "",
        ["cut"] = "",
        ["diff"] = "-r --recursive -l --paginate",
        ["du"] = "-L --dereference --files0-from",
        ["egrep"] = "-R --dereference-recursive",
        ["fgrep"] = "-R --dereference-recursive",
        ["file"] = "-C --compile -f --files-from -z -Z --uncompress",
        ["find"] = "-follow -files0-from",
        ["grep"] = "-R --dereference-recursive",
        ["head"] = "",
        ["ls"] = "-L --dereference",
        ["md5sum"] = "-c --check",
        ["nl"] = "",
        ["od"] = "",
        ["paste"] = "",
        ["readlink"] = "",
        ["realpath"] = "",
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
    public static bool TouchesNoFile(ShellCommand command) => command.Words[0].Text switch
    {
        // The environment may hold secrets, so only its well-known variables are printed unasked.
        "echo" => !command.Words.Any(word => word.Kind == WordKind.Unknown && PrivateVariable().IsMatch(word.Text)),
        _ when !command.Words.All(word => word.IsLiteral) => false,
        "true" or "false" or ":" or "pwd" or "whoami" or "id" or "uname" or "nproc" or "basename" or "dirname" or "seq" or "tr" or "which" or "type" => true,
        "command" => command.Arguments is ["-v" or "-V", ..],
        "printf" => command.Arguments is [[not '-', ..] format, ..] && !AssigningFormat().IsMatch(format),
        "date" => command.Arguments.All(argument => argument is "-u" or ['+', ..]),

        // -v and the arithmetic comparisons evaluate array subscripts, and with them commands.
        "test" or "[" or "[[" => !command.Arguments.Any(argument => argument is "-v" or "-R" || (command.Name == "[[" && argument is "-eq" or "-ne" or "-lt" or "-le" or "-gt" or "-ge")),
        _ => false,
    };

    /// <summary>Whether a command with these literal arguments only reads the paths among them.</summary>
    public static bool OnlyReads(ShellCommand command, string folder, string workspace) => command.Words[0].Text switch
    {
        "git" => GitCommands.OnlyReads(command, folder, workspace),
        "sed" => command.Arguments is ["-n", var script, .. var files] && PrintLines().IsMatch(script) && !files.Any(file => file.StartsWith('-')),
        "uniq" => command.Arguments.Count(argument => argument is not ['-', _, ..]) <= 1 && !command.Arguments.Contains("--"),
        "cd" => command.Arguments is [[not '-', ..]],
        "find" when command.Arguments.Any(argument => argument == "-L" || Wrappers.IsFindAction(argument)) => false,

        // Given folders, diff follows the links in them.
        "diff" when command.Arguments.Any(argument => Directory.Exists(Path.Combine(folder, argument))) => false,
        var name => UnsafeOptions.TryGetValue(name, out var options) && !HasAny(command, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
    };

    /// <summary>Also looks after <c>--</c>, which may itself be the value of an option.</summary>
    public static bool HasAny(ShellCommand command, params string[] options) =>
        new ShellCommand([], [.. command.Words.Where(word => word.Text != "--")], null).HasOption(options);

    /// <summary>Whether a command shows or copies the content of the files that it names, so that Read rules apply to them.</summary>
    public static bool RevealsContent(string name) => name is not ("cd" or "ls" or "du" or "find" or "stat" or "tree" or "readlink" or "realpath")
        && (UnsafeOptions.ContainsKey(name) || name is "sed" or "awk" or "uniq" or "jq" or "yq" or "cp" or "mv" or "ln" or "tar" or "zip" or "base64" or "xxd" or "hexdump"
            or "strings" or "less" or "more" or "dd" or "rev" or "source" or "." or "git");

    /// <summary>Whether it may show the content of files that it does not name.</summary>
    public static bool SearchesFolders(ShellCommand command) => command.Name switch
    {
        "rg" => true,
        "grep" or "egrep" or "fgrep" => HasAny(command, "-r", "-R", "-d", "--recursive", "--dereference-recursive", "--directories"),
        "git" => GitCommands.ShowsContent(command.Normalised()),
        _ => false,
    };

    /// <summary>Every argument that could be a path, including a value joined to its option. A search pattern that looks like one costs only a question.</summary>
    public static IEnumerable<string> PossiblePaths(ShellCommand command) => command.Arguments.SelectMany(argument => argument switch
    {
        ['-', '-', ..] => [argument, .. argument.Split('=', 2)[1..]],
        ['-', ..] when command.Name != "cut" => [argument, .. Enumerable.Range(2, Math.Clamp(argument.Length - 2, 0, 1 + argument.Skip(1).TakeWhile(char.IsAsciiLetter).Count())).Select(at => argument[at..])],
        _ when command.Name is "git" or "dd" => [argument, .. argument.Split([':', '='], 2)[1..]],
        _ => (IEnumerable<string>)[argument],
    }).Where(text => text is not ("" or "/dev/null") && text.Length < 4096 && text.Split('/').All(name => name.Length < 256));

    [GeneratedRegex(@"\$\{?#?(?!(?:PWD|HOME|PATH|USER|SHELL)\b)[a-z_]*[A-Z]")]
    private static partial Regex PrivateVariable();

    // %n stores into a variable, whose name may have a subscript.
    [GeneratedRegex(@"%[^a-zA-Z%]*[hjlLtz]*n")]
    private static partial Regex AssigningFormat();

    [GeneratedRegex(@"^(?:(?:\d+|\$)(?:,(?:\+?\d+|\$))?p;?)+\z")]
    private static partial Regex PrintLines();
}
