using System.Text.RegularExpressions;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the commands that only read the paths that they are given, and so may run in the workspace without a
/// permission prompt. Any other command needs permission, and so does a listed command with unsafe arguments.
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

        // Some of these options follow links, and the others take the paths to read from a file.
        ["du"] = "-L --dereference --files0-from",
        ["find"] = "-follow -files0-from",

        // Some of these options also write a file or run another program.
        ["diff"] = "-r --recursive -l --paginate",
        ["file"] = "-C --compile -f --files-from -z -Z --uncompress",
        ["rg"] = "-L --follow --pre --hostname-bin -z --search-zip",
        ["sort"] = "-o --output -T --temporary-directory --compress-program --files0-from",
        ["tree"] = "-o -R -l --fromfile",
    };

    // The programs in the table above that show only names and sizes, which Read rules do not restrict.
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
        // The program's folder is not stripped, since ./cat could be any program.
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
            // -L follows links. It is checked here because find does not group its options. In UnsafeOptionsByProgram,
            // -L would also match any single-dash argument that contains an L.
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

    // /pattern/, with no slash, backslash or bracket inside it.
    private const string SedPlainPattern = @"/[^/\\\[\n]*/";

    // A line number, $ for the last line, or a pattern.
    private const string SedRangeStart = $@"(?:\d+|\$|{SedPlainPattern})";

    // The end of a range may also be a count of lines, such as +5.
    private const string SedRangeEnd = $@"(?:\+?\d+|\$|{SedPlainPattern})";

    // One line or a range, as in 5, /main/ and 10,20.
    private const string SedAddress = $"(?:{SedRangeStart}(?:,{SedRangeEnd})?)";

    // As in [a-z]. It may hold no slash or backslash, because versions of sed disagree on where such a pattern ends.
    private const string SedBracketExpression = @"\[[^\]/\\\[\n]+\]";

    // Ordinary characters, escaped characters and bracket expressions.
    private const string SedSearchPattern = $@"(?:[^/\\\[\n]|\\.|{SedBracketExpression})*";

    // Ordinary and escaped characters.
    private const string SedReplacement = @"(?:[^/\\\n]|\\.)*";

    // s/pattern/replacement/flags, without the flags w and e, which write a file and run a command.
    private const string SedSubstitution = $@"s/{SedSearchPattern}/{SedReplacement}/[gIp\d]*";

    // Commands that print, delete, quit or substitute, separated by semicolons.
    [GeneratedRegex($@"^(?:{SedAddress}?(?:[pdq]|{SedSubstitution})(?:; ?|\z))+\z")]
    private static partial Regex PlainSedScript();

    // A comparison of the line number, as in NR > 1.
    private const string AwkLineNumberTest = @"NR *[<>=]=? *\d+ *";

    // A pattern of words and a few harmless symbols, as in /^def /.
    private const string AwkPlainPattern = @"/[\w .^$-]+/ *";

    // An action that prints only fields, the line number or the field count, as in {print $1, $NF}.
    private const string AwkPrintAction = @"\{ *print(?: *(?:\$\d+|\$NF|NR|NF),?)* *\}";

    // An optional condition, and then an optional action.
    [GeneratedRegex($@"^(?:{AwkLineNumberTest}|{AwkPlainPattern})?(?:{AwkPrintAction})?\z")]
    private static partial Regex PlainAwkProgram();

    // env reads the environment, and the others read module files. After a dot, as in .env, a word is only a key.
    private const string JqOutsideWord = @"(?<![.\w])(?:env|import|include|modulemeta)\b";

    // $ENV is the environment, and $__ starts the names of jq's own variables, such as $__loc__.
    private const string JqOutsideVariable = @"\$ENV|\$__";

    // The parts of jq that reach beyond the files that the command names.
    [GeneratedRegex($"{JqOutsideWord}|{JqOutsideVariable}")]
    private static partial Regex JqOutsideAccess();
}
