using System.Text.RegularExpressions;
using Keel.Platform.Files;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Takes a git command apart. Git's global options come before the subcommand, as in <c>git -C src push</c>, where
/// they would hide it from a rule such as <c>Bash(git push *)</c>.
/// </summary>
internal static partial class GitCommands
{
    private const string ChangeFolderOption = "-C";

    private static readonly string[] GlobalOptionsWithValue =
    [
        ChangeFolderOption,
        "-c",
        "--git-dir",
        "--work-tree",
        "--namespace",
        "--config-env",
        "--attr-source",
    ];

    // Any other global option might choose a program to run or another repository, as -c and --git-dir do.
    private static readonly string[] HarmlessGlobalOptions =
    [
        "--no-pager",
        "-P",
        "--no-optional-locks",
        ChangeFolderOption,
    ];

    /// <summary>
    /// The index of the subcommand among the words. If there is no subcommand, the index is past the last word.
    /// </summary>
    public static int SubcommandIndex(IReadOnlyList<Word> words)
    {
        var index = 1;
        while (index < words.Count && IsOption(words[index].KnownPrefix))
        {
            index += GlobalOptionsWithValue.Contains(words[index].Text) ? 2 : 1;
        }

        return index;
    }

    /// <summary>The folders that git may work in once it has followed each <c>-C</c>, or null if unknown.</summary>
    public static IReadOnlyList<string>? WorkingFolders(ShellCommand git)
    {
        var folders = git.Folders;
        var subcommandIndex = SubcommandIndex(git.Words);
        for (var index = 1; index < subcommandIndex; index++)
        {
            var hasValue = index + 1 < git.Words.Count;
            if (!hasValue || git.Words[index].Text != ChangeFolderOption)
            {
                continue;
            }

            var target = git.Words[index + 1];
            if (folders is null || !target.IsLiteral)
            {
                return null;
            }

            folders = [.. folders.Select(folder => ResolvedPath.FromShell(target.Text, folder).Real)];
        }

        return folders;
    }

    /// <summary>
    /// Removes git's global options if they only turn the pager off or choose a folder of the workspace, so that allow
    /// rules can match. Any other command is returned as it is.
    /// </summary>
    public static ShellCommand WithoutHarmlessOptions(ShellCommand command, WorkspaceBoundary boundary)
    {
        if (command.Words.Count == 0 || command.Words[0].Text != "git")
        {
            return command;
        }

        var options = GlobalOptions(command);
        if (options.Count == 0 || !AreHarmless(options))
        {
            return command;
        }

        var normalised = command.Normalised();
        var staysInWorkspace =
            normalised.Folders is { } folders
            && folders.All(folder => boundary.Contains(new ResolvedPath(folder, folder)));
        if (!staysInWorkspace)
        {
            return command;
        }

        return normalised with
        {
            Assignments = command.Assignments,
        };
    }

    /// <summary>Whether the command is a <c>git config</c> that sets something which could name a program.</summary>
    public static bool ChangesConfiguration(ShellCommand normalised)
    {
        if (normalised.Arguments is not ["config", .. var arguments])
        {
            return false;
        }

        return !OnlyReadsConfiguration(arguments) && !OnlySetsIdentity(arguments);
    }

    /// <summary>Whether a git command prints the content of files, and not only their names or the history.</summary>
    public static bool ShowsContent(ShellCommand normalised)
    {
        if (normalised.Arguments is not [var subcommand, .. var arguments])
        {
            return false;
        }

        return subcommand switch
        {
            "show" or "grep" or "cat-file" or "archive" or "format-patch" => true,
            "diff" => !normalised.HasArgument("--name-only", "--name-status"),

            // These show a patch only when an option asks for it. Any option that is not known to be harmless might.
            "stash" => arguments.Length > 1 && arguments[0] is "show" or "list",
            "log" => !arguments.Where(IsOption).All(LogSummaryOption().IsMatch),
            "status" => normalised.HasOption("-v", "--verbose"),
            _ => false,
        };
    }

    /// <summary>The words between the program and the subcommand.</summary>
    private static List<Word> GlobalOptions(ShellCommand git) =>
        [.. git.Words.Take(SubcommandIndex(git.Words)).Skip(1)];

    private static bool AreHarmless(List<Word> globalOptions)
    {
        foreach (var (index, word) in globalOptions.Index())
        {
            var isFolder = index > 0 && globalOptions[index - 1].Text == ChangeFolderOption;
            var isHarmless = isFolder || HarmlessGlobalOptions.Contains(word.Text);
            if (!word.IsLiteral || !isHarmless)
            {
                return false;
            }
        }

        return true;
    }

    private static bool OnlyReadsConfiguration(string[] arguments)
    {
        var rest = Array.FindAll(arguments, argument => argument is not ("--global" or "--local" or "--show-origin"));
        if (rest.FirstOrDefault() is "--get" or "--get-all" or "--get-regexp" or "--list" or "-l" or "get" or "list")
        {
            return true;
        }

        // With a key and no value, git config only prints the setting.
        return rest.Length == 1 && IsOperand(rest[0]) && rest[0] != "edit";
    }

    private static bool OnlySetsIdentity(string[] arguments)
    {
        var keyAndValue = Array.FindAll(arguments, argument => argument is not ("--local" or "set"));
        return keyAndValue.Length == 2 && keyAndValue[0] is "user.name" or "user.email";
    }

    // The options of "git log" that choose or format commits, and show no file's content.
    [GeneratedRegex(
        @"^(?:-\d+|-n\d*|--"
            + "|--(?:oneline|graph|all|decorate|stat|name-only|name-status|reverse|no-merges|follow)"
            + @"|--(?:max-count|since|until|author|grep|format|pretty|date)=.*)\z"
    )]
    private static partial Regex LogSummaryOption();
}
