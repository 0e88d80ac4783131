using System.Text.RegularExpressions;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the commands that only read the paths that they are given, and so may run unasked in the workspace. A command
/// that is not listed here, or that has a form which is not, needs permission.
/// </summary>
internal static partial class ReadOnlyCommands
{
    // Each program that only reads, with the options that would make it do more, separated by spaces.
    private static readonly Dictionary<string, string> UnsafeOptionsByProgram = new()
    {
        // These have no such option.
        ["base64"] = "",
        ["cat"] = "",
        ["cd"] = "",
        ["cmp"] = "",
        ["column"] = "",
        ["comm"] = "",
        ["cut"] = "",
        ["fold"] = "",
        ["head"] = "",
        ["hexdump"] = "",
        ["nl"] = "",
        ["od"] = "",
        ["paste"] = "",
        ["readlink"] = "",
        ["realpath"] = "",
        ["rev"] = "",
        ["stat"] = "",
        ["tac"] = "",
        ["tail"] = "",

        // These options follow links, which may lead out of the workspace.
        ["grep"] = "-R --dereference-recursive",
        ["egrep"] = "-R --dereference-recursive",
        ["fgrep"] = "-R --dereference-recursive",
        ["ls"] = "-L --dereference",

        // These options take the paths to read from a file, where they cannot be judged.
        ["md5sum"] = "-c --check",
        ["sha1sum"] = "-c --check",
        ["sha256sum"] = "-c --check",
        ["wc"] = "--files0-from",

        // These options do one or the other.
        ["du"] = "-L --dereference --files0-from",
        ["find"] = "-follow -files0-from",

        // Some of these options also write a file or run another program.
        ["diff"] = "-r --recursive -l --paginate",
        ["file"] = "-C --compile -f --files-from -z -Z --uncompress",
        ["rg"] = "-L --follow --pre --hostname-bin -z --search-zip",
        ["sort"] = "-o --output -T --temporary-directory --compress-program --files0-from",
        ["tree"] = "-o -R -l --fromfile",
    };

    // The programs in the table above that show only names and sizes, which a Read rule does not keep back.
    private static readonly string[] ListingPrograms =
    [
        "cd",
        "ls",
        "du",
        "find",
        "stat",
        "tree",
        "readlink",
        "realpath",
    ];

    // The programs outside that table that show or copy a file, and so could get round a Read rule.
    private static readonly string[] OtherRevealingPrograms =
    [
        "sed",
        "awk",
        "uniq",
        "jq",
        "yq",
        "cp",
        "mv",
        "ln",
        "tar",
        "zip",
        "xxd",
        "strings",
        "less",
        "more",
        "dd",
        "source",
        ".",
        "git",
        "rsync",
        "scp",
        "install",
        "bat",
        "zcat",
        "gzip",
        "iconv",
        "fmt",
        "pr",
        "join",
        "split",
    ];

    /// <summary>Whether a command, with its wildcards expanded, only reads the paths among its arguments.</summary>
    public static bool OnlyReads(ShellCommand command, string folder, WorkspaceBoundary boundary)
    {
        // The program counts as it is written, since ./cat could be anything.
        var program = command.Words[0].Text;
        var arguments = command.Arguments;
        return program switch
        {
            "git" => ReadOnlyGitCommands.OnlyReads(command, folder, boundary),
            "sed" => IsPlainScriptCall(arguments, IsHarmlessSedOption, PlainSedScript().IsMatch),
            "awk" => IsPlainScriptCall(arguments, IsAwkFieldSeparator, PlainAwkProgram().IsMatch),
            "jq" => IsPlainScriptCall(arguments, IsHarmlessJqOption, IsPlainJqFilter),
            "uniq" => !MayHaveOutputOperand(arguments),

            // A bare cd, or "cd -", goes to a folder that it does not name.
            "cd" => arguments.Length == 1 && IsOperand(arguments[0]),
            "find" when arguments.Contains("-L") || arguments.Any(Wrappers.IsFindAction) => false,

            // Given folders, diff follows the links in them.
            "diff" when NamesFolder(arguments, folder) => false,
            _ => IsListedAndHasOnlySafeOptions(program, command),
        };
    }

    /// <summary>Whether a program shows or copies the files that it names, so that Read rules apply to them.</summary>
    public static bool RevealsContent(string name)
    {
        if (ListingPrograms.Contains(name))
        {
            return false;
        }

        return UnsafeOptionsByProgram.ContainsKey(name) || OtherRevealingPrograms.Contains(name);
    }

    private static bool IsListedAndHasOnlySafeOptions(string program, ShellCommand command)
    {
        if (!UnsafeOptionsByProgram.TryGetValue(program, out var unsafeOptions))
        {
            return false;
        }

        return !command.MayHaveOption(unsafeOptions.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>
    /// Whether the arguments are harmless options, then a plain script, then only files. The languages of sed, awk and
    /// jq can do more than read, so only their everyday forms are accepted.
    /// </summary>
    private static bool IsPlainScriptCall(
        string[] arguments,
        Func<string, bool> isHarmlessOption,
        Func<string, bool> isPlainScript
    )
    {
        var afterOptions = arguments.SkipWhile(isHarmlessOption).ToArray();
        if (afterOptions is not [var script, .. var files])
        {
            return false;
        }

        return isPlainScript(script) && !files.Any(IsOption);
    }

    private static bool IsHarmlessSedOption(string argument) => argument is "-n" or "-E" or "-r" or "-nE";

    private static bool IsAwkFieldSeparator(string argument) => argument.StartsWith("-F") && argument != "-F";

    private static bool IsHarmlessJqOption(string argument) => argument is "-r" or "-c" or "-e" or "-S" or "-s";

    private static bool IsPlainJqFilter(string filter) => IsOperand(filter) && !JqOutsideAccess().IsMatch(filter);

    /// <summary>uniq writes to its second operand. A lone dash is an operand, as is anything after "--".</summary>
    private static bool MayHaveOutputOperand(string[] arguments)
    {
        var operandCount = arguments.Count(argument => argument == "-" || !IsOption(argument));
        return operandCount > 1 || arguments.Contains(EndOfOptions);
    }

    private static bool NamesFolder(string[] arguments, string folder) =>
        arguments.Any(argument => Directory.Exists(PathWords.ToAbsolutePath(argument, folder)));

    // A line number, the last line or a pattern, and perhaps the end of a range.
    private const string SedAddress = @"(?:(?:\d+|\$|/[^/\\\[\n]*/)(?:,(?:\+?\d+|\$|/[^/\\\[\n]*/))?)";

    // s/pattern/replacement/flags, without the flags w and e, which write a file and run a command. Brackets may hold
    // no slash or backslash, because versions of sed disagree on where such a pattern ends.
    private const string SedSubstitution = @"s/(?:[^/\\\[\n]|\\.|\[[^\]/\\\[\n]+\])*/(?:[^/\\\n]|\\.)*/[gIp\d]*";

    // Commands that print, delete, quit or substitute, separated by semicolons.
    [GeneratedRegex($@"^(?:{SedAddress}?(?:[pdq]|{SedSubstitution})(?:; ?|\z))+\z")]
    private static partial Regex PlainSedScript();

    // Printing fields, perhaps only of the lines that have a certain number or match a plain pattern.
    [GeneratedRegex(@"^(?:NR *[<>=]=? *\d+ *|/[\w .^$-]+/ *)?(?:\{ *print(?: *(?:\$\d+|\$NF|NR|NF),?)* *\})?\z")]
    private static partial Regex PlainAwkProgram();

    // The parts of jq that read the environment, or files that the command does not name.
    [GeneratedRegex(@"(?<![.\w])(?:env|import|include|modulemeta)\b|\$ENV|\$__")]
    private static partial Regex JqOutsideAccess();
}
