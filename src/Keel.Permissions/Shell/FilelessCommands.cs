using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the commands that change nothing and show no file, such as <c>pwd</c> and <c>echo</c>. They run from any
/// folder without a permission prompt, and their arguments are not judged as paths.
/// </summary>
internal static partial class FilelessCommands
{
    // No argument makes one of these write a file, show one or run a program.
    private static readonly string[] HarmlessWithAnyArguments =
    [
        "true",
        "false",
        ":",
        "pwd",
        "whoami",
        "id",
        "uname",
        "nproc",
        "basename",
        "dirname",
        "seq",
        "tr",
        "which",
        "type",
        "sleep",
        "wait",
        "exit",
        "df",
        "free",
        "uptime",
    ];

    // These programs print their version without reading settings from the working folder. That matters because such
    // settings could make a program run code from that folder.
    private static readonly string[] HarmlessWhenAskedForVersion =
    [
        "node",
        "python",
        "python3",
        "ruby",
        "php",
        "gcc",
        "clang",
        "make",
        "bash",
        "java",
    ];

    public static bool Includes(ShellCommand command)
    {
        // The program's folder is not stripped, since ./echo could be any program.
        var program = command.Words[0].Text;
        if (program == "echo")
        {
            return !command.Words.Any(MayExpandToSecret);
        }

        if (!command.HasOnlyLiteralWords)
        {
            return false;
        }

        var arguments = command.Arguments;
        return program switch
        {
            // Given an operand, these two set the machine's name and its clock.
            "hostname" => arguments.Length == 0,
            "date" => arguments.All(argument => argument == "-u" || argument.StartsWith('+')),

            // Without arguments, set prints every variable.
            "set" => arguments.Length > 0 && arguments.All(IsStrictModeArgument),
            "command" => Wrappers.OnlyLooksUpProgram(command),
            "printf" => arguments.Length > 0 && IsPlainFormat(arguments[0]),
            "test" or "[" or "[[" => !TestMayRunCode(command),
            _ when HarmlessWhenAskedForVersion.Contains(program) => arguments is ["--version" or "-version"],
            _ => HarmlessWithAnyArguments.Contains(program),
        };
    }

    /// <summary>
    /// The environment may hold secrets, so only well-known variables such as PATH may be printed without a permission
    /// prompt.
    /// </summary>
    private static bool MayExpandToSecret(Word word) =>
        word.Kind == WordKind.Unknown && PrivateVariable().IsMatch(word.Text);

    private static bool IsStrictModeArgument(string argument) =>
        argument is "-e" or "-u" or "-eu" or "-o" or "-eo" or "-euo" or "pipefail";

    /// <summary>Both <c>printf -v</c> and <c>%n</c> store into a variable, whose subscript could run code.</summary>
    private static bool IsPlainFormat(string format) =>
        ArgumentSyntax.IsOperand(format) && !AssigningFormat().IsMatch(format);

    /// <summary>
    /// Tests of variables, and arithmetic comparisons, evaluate array subscripts. A subscript such as
    /// <c>a[$(command)]</c> runs a command.
    /// </summary>
    private static bool TestMayRunCode(ShellCommand test)
    {
        var testsVariable = test.HasArgument("-v", "-R");
        var hasArithmetic = test.Name == "[[" && test.HasArgument("-eq", "-ne", "-lt", "-le", "-gt", "-ge");
        return testsVariable || hasArithmetic;
    }

    // $NAME, ${NAME} or ${#NAME} with a capital in its name, other than PWD, HOME, PATH, USER and SHELL.
    [GeneratedRegex(@"\$\{?#?(?!(?:PWD|HOME|PATH|USER|SHELL)\b)[a-z_]*[A-Z]")]
    private static partial Regex PrivateVariable();

    // %n, with any flags, width and length modifiers.
    [GeneratedRegex(@"%[^a-zA-Z%]*[hjlLtz]*n")]
    private static partial Regex AssigningFormat();
}
