using Keel.Permissions.Shell;
using Keel.Platform.Text;

namespace Keel.Tools.Shell;

/// <summary>
/// Recognises commands that clearly wait for a person, and suggests what to run instead. A doubtful command is let
/// through, because it gets no input and so fails quickly if it is interactive.
/// </summary>
internal static class InteractiveCommands
{
    private const int MaxQuotedLength = 120;

    private static readonly string[] Editors = ["vi", "vim", "nvim", "nano", "pico", "emacs", "micro", "hx"];
    private static readonly string[] EditorBatchOptions = ["--headless", "--batch", "-batch", "-es", "-Es", "-e"];
    private static readonly string[] Interpreters =
    [
        "python",
        "python3",
        "node",
        "irb",
        "ipython",
        "bash",
        "sh",
        "zsh",
    ];
    private static readonly string[] DatabaseClients = ["psql", "mysql", "sqlite3", "redis-cli"];

    /// <summary>The options with which <c>git commit</c> still opens an editor for its message.</summary>
    private static readonly string[] CommitOptionsWithoutMessage =
    [
        "-a",
        "--all",
        "--amend",
        "-v",
        "-s",
        "--no-verify",
    ];

    private static readonly string[] GitCommandsThatPickHunks =
    [
        "add",
        "commit",
        "checkout",
        "reset",
        "restore",
        "stash",
        "clean",
    ];

    /// <summary>Why the script should not be run, or null if nothing in it is known to be interactive.</summary>
    public static string? Objection(ShellScript script)
    {
        foreach (var written in script.Commands)
        {
            // A command that names its own editor, as with GIT_EDITOR=true, has been written to run unattended.
            if (written.Text.Contains("editor=", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            var command = written.Normalised();
            if (AdviceFor(command) is { } advice)
            {
                var quoted = SafeText.Clip(command.Text, MaxQuotedLength);
                return $"`{quoted}` is interactive, and there is no terminal here. {advice}";
            }
        }

        return null;
    }

    private static string? AdviceFor(ShellCommand command)
    {
        var program = command.Name;
        var arguments = command.Arguments;
        if (HasAny(arguments, "--help", "--version"))
        {
            return null;
        }

        if (Editors.Contains(program) && !HasAny(arguments, EditorBatchOptions))
        {
            return "Use the Edit or Write tool.";
        }

        if (IsSignIn(program, arguments))
        {
            return "Ask the user to sign in from their own terminal.";
        }

        return program switch
        {
            "top" when !command.HasOption("-b") => "Use `top -b -n 1`.",
            "htop" or "btop" => "Use `ps aux` or `top -b -n 1`.",
            "watch" => "Run the command once, or in a loop with run_in_background.",
            "crontab" when arguments is ["-e"] => "Write the table to a file and run `crontab FILE`.",
            "npm" or "yarn" when arguments is ["init"] => $"Use `{program} init -y`.",
            "docker" or "podman" or "kubectl" when AttachesTerminal(arguments) => "Leave out -it.",
            "git" => AdviceForGit(arguments, command.HasInput),
            _ when !command.HasInput => AdviceWithoutInput(program, arguments),
            _ => null,
        };
    }

    /// <summary>
    /// The advice for programs that are interactive only if nothing is piped or redirected into them.
    /// </summary>
    private static string? AdviceWithoutInput(string program, string[] arguments)
    {
        if (Interpreters.Contains(program) && arguments is [] or ["-i"])
        {
            return "Give it a script file, code as an argument, or a here-document.";
        }

        if (DatabaseClients.Contains(program) && arguments.Length == 0)
        {
            return "Pass the statement as an argument or in a here-document.";
        }

        return program switch
        {
            "less" or "more" or "most" => "Use the Read tool, or cat.",
            "passwd" or "visudo" => "Ask the user to run it in their own terminal.",
            _ => null,
        };
    }

    private static bool IsSignIn(string program, string[] arguments) =>
        program switch
        {
            "npm" => arguments.FirstOrDefault() is "login" or "adduser",
            "gh" or "gcloud" => arguments is ["auth", "login"],
            "az" or "docker" => arguments is ["login"],
            _ => false,
        };

    private static bool AttachesTerminal(string[] arguments)
    {
        if (arguments.FirstOrDefault() is not ("run" or "exec"))
        {
            return false;
        }

        // What follows -- belongs to the command inside the container.
        var ownArguments = arguments.TakeWhile(argument => argument != "--");
        return HasAny(ownArguments, "-it", "-ti") && !HasAny(arguments, "-d", "--detach");
    }

    private static string? AdviceForGit(string[] arguments, bool hasInput)
    {
        if (arguments.Length == 0)
        {
            return null;
        }

        var subcommand = arguments[0];
        var options = arguments[1..];
        if (subcommand == "commit" && options.All(CommitOptionsWithoutMessage.Contains))
        {
            return "Use `git commit -m \"message\"`, or `git commit --amend --no-edit`.";
        }

        if (!hasInput && PicksHunks(subcommand, options))
        {
            return "Name whole files instead, or apply a patch with `git apply --cached`.";
        }

        if (subcommand == "rebase" && HasAny(options, "-i", "--interactive") && !options.Contains("--autosquash"))
        {
            return "Use `git rebase` without -i, `git rebase -i --autosquash`, or `git reset --soft` and a new commit.";
        }

        return subcommand is "mergetool" or "difftool" ? "Use `git diff`, and the Edit tool." : null;
    }

    private static bool PicksHunks(string subcommand, string[] options)
    {
        // In `git stash show -p` and `git stash list -p`, the option only prints the patch.
        var onlyPrints = options.FirstOrDefault() is "show" or "list";
        if (onlyPrints || !GitCommandsThatPickHunks.Contains(subcommand))
        {
            return false;
        }

        var hasShortInteractiveOption = subcommand is "add" or "clean" && options.Contains("-i");
        return hasShortInteractiveOption || HasAny(options, "-p", "--patch", "--interactive");
    }

    private static bool HasAny(IEnumerable<string> arguments, params string[] options) =>
        arguments.Any(options.Contains);
}
