using System.Text.RegularExpressions;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Finds everything in a command's arguments that could be a path. It errs towards finding too much: a search pattern
/// that is mistaken for a path costs only a permission prompt, while a path that is missed escapes the rules.
/// </summary>
internal static partial class PathArguments
{
    // The longest path that Linux opens.
    private const int MaxPathLength = 4095;

    public static IEnumerable<string> Find(ShellCommand command)
    {
        var program = command.Name;
        var arguments = command.Arguments;
        foreach (var (index, argument) in arguments.Index())
        {
            if (IsSurelyScript(program, arguments, index))
            {
                continue;
            }

            foreach (var candidate in EmbeddedValues(program, argument).Prepend(argument).Where(MayBePath))
            {
                yield return candidate;
            }
        }
    }

    /// <summary>The parts of an argument that may be paths by themselves.</summary>
    private static IEnumerable<string> EmbeddedValues(string program, string argument)
    {
        // As in --file=PATH.
        if (argument.StartsWith("--"))
        {
            return argument.Split('=', 2).Skip(1);
        }

        // As in -fPATH. No option of cut takes a path, and its usual -d/ would look like the root folder.
        if (IsOption(argument) && program != "cut")
        {
            return ValuesJoinedToLetters(argument);
        }

        // As in HEAD:PATH and if=PATH.
        if (program is "git" or "dd")
        {
            return argument.Split([':', '='], 2).Skip(1);
        }

        return [];
    }

    /// <summary>
    /// Any letter of a group may be the one that takes a value, so <c>-nf/a</c> gives <c>f/a</c>, <c>/a</c> and
    /// <c>a</c>. The last candidate skips one more character, in case the option is not a letter, such as <c>-0</c>.
    /// </summary>
    private static IEnumerable<string> ValuesJoinedToLetters(string group)
    {
        var firstStart = "-f".Length;
        var letterCount = group.Skip(1).TakeWhile(char.IsAsciiLetter).Count();
        var lastStart = Math.Min(firstStart + letterCount, group.Length - 1);
        for (var start = firstStart; start <= lastStart; start++)
        {
            yield return group[start..];
        }
    }

    private static bool MayBePath(string text)
    {
        if (text is "" or "/dev/null" || text.Length > MaxPathLength)
        {
            return false;
        }

        return text.Split('/').All(name => name.Length <= MaxFileNameLength);
    }

    /// <summary>
    /// Whether an argument is certainly a search pattern or a script rather than a path, as <c>TODO</c> is in
    /// <c>grep -n TODO src</c>. The argument must be the first operand. There must also be no option that might supply
    /// the pattern instead, or take the argument as its value.
    /// </summary>
    private static bool IsSurelyScript(string program, string[] arguments, int index)
    {
        var takesScript = program is "grep" or "egrep" or "rg" or "sed" or "awk" or "jq";
        if (!takesScript || IsOption(arguments[index]))
        {
            return false;
        }

        var argumentsBefore = arguments.Take(index);
        var optionsAfter = arguments.Skip(index + 1).Where(IsOption);
        return argumentsBefore.Concat(optionsAfter).All(SelfContainedOption().IsMatch);
    }

    // The common options that do not take the next word as a value.
    [GeneratedRegex(@"^(?:-[nrRiIEFPvlLcowxHhsq]+|--(?:include|exclude|exclude-dir|color)=.*)\z")]
    private static partial Regex SelfContainedOption();
}
