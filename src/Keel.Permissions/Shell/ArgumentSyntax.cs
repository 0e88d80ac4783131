namespace Keel.Permissions.Shell;

/// <summary>The conventions by which most programs tell options from operands.</summary>
internal static class ArgumentSyntax
{
    /// <summary>After this argument, a program takes everything as an operand.</summary>
    public const string EndOfOptions = "--";

    /// <summary>
    /// The longest name that file systems allow. Longer text, such as a message, cannot be a file name.
    /// </summary>
    public const int MaxFileNameLength = 255;

    /// <summary>Whether an argument starts with a dash. A lone <c>-</c> or <c>--</c> counts too.</summary>
    public static bool IsOption(string argument) => argument.StartsWith('-');

    /// <summary>Whether an argument is neither an option nor empty.</summary>
    public static bool IsOperand(string argument) => argument.Length > 0 && !IsOption(argument);

    /// <summary>Whether an argument is an operand that is short enough to be the name of a file.</summary>
    public static bool MayNameFile(string argument) => IsOperand(argument) && argument.Length <= MaxFileNameLength;

    /// <summary>Whether an argument is one or more letters after a single dash, as in <c>-rf</c>.</summary>
    public static bool IsShortOptionGroup(string argument) =>
        argument.Length >= 2 && argument[0] == '-' && argument[1] != '-';

    /// <summary>
    /// Whether an argument is a spelling of an option. <c>--force</c> also matches <c>--force=yes</c> and the
    /// abbreviation <c>--for</c>. <c>-f</c> also matches a group such as <c>-rf</c>. Any other option must be spelled
    /// in full.
    /// </summary>
    public static bool MatchesOption(string argument, string option)
    {
        var isLongArgument = argument.StartsWith("--") && argument != EndOfOptions;
        if (isLongArgument && option.StartsWith("--"))
        {
            var name = argument.Split('=')[0];
            return option.StartsWith(name);
        }

        if (IsShortOptionGroup(argument) && option is ['-', var letter])
        {
            return argument.Contains(letter);
        }

        return argument == option;
    }
}
