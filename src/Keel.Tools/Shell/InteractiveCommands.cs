using Keel.Permissions.Shell;
using Keel.Platform.Text;

namespace Keel.Tools.Shell;

/// <summary>Recognises commands that plainly wait for a person, and says what to run instead. In doubt it says nothing: with no input they fail quickly.</summary>
internal static class InteractiveCommands
{
    public static string? Objection(ShellScript script) =>
        script
            .Commands.Where(command => !command.Text.Contains("editor=", StringComparison.OrdinalIgnoreCase))
            .Select(command => command.Normalised())
            .Where(command => !command.Arguments.Any(argument => argument is "--help" or "--version"))
            .Select(command =>
                Rewrite(command) is { } rewrite
                    ? $"`{SafeText.Clip(command.Text, 120)}` is interactive, and there is no terminal here. {rewrite}"
                    : null
            )
            .FirstOrDefault(objection => objection is not null);

    private static string? Rewrite(ShellCommand command) =>
        (command.Name, command.Arguments) switch
        {
            ("vi" or "vim" or "nvim" or "nano" or "pico" or "emacs" or "micro" or "hx", var arguments)
                when !arguments.Any(argument =>
                    argument is "--headless" or "--batch" or "-batch" or "-es" or "-Es" or "-e"
                ) => "Use the Edit or Write tool.",
            ("less" or "more" or "most", _) when !command.HasInput => "Use the Read tool, or cat.",
            ("top", _) when !command.HasOption("-b") => "Use `top -b -n 1`.",
            ("htop" or "btop", _) => "Use `ps aux` or `top -b -n 1`.",
            ("watch", _) => "Run the command once, or in a loop with run_in_background.",
            ("passwd" or "visudo", _) when !command.HasInput => "Ask the user to run it in their own terminal.",
            ("crontab", ["-e"]) => "Write the table to a file and run `crontab FILE`.",
            ("python" or "python3" or "node" or "irb" or "ipython" or "bash" or "sh" or "zsh", [] or ["-i"])
                when !command.HasInput => "Give it a script file, code as an argument, or a here-document.",
            ("psql" or "mysql" or "sqlite3" or "redis-cli", []) when !command.HasInput =>
                "Pass the statement as an argument or in a here-document.",
            ("npm" or "yarn", ["init"]) => $"Use `{command.Name} init -y`.",

            ("npm", ["login" or "adduser", ..])
            or
            ("gh" or "gcloud", ["auth", "login"])
            or ("az" or "docker", ["login"]) => "Ask the user to sign in from their own terminal.",
            ("docker" or "podman" or "kubectl", ["run" or "exec", .. var rest])
                when rest.TakeWhile(argument => argument != "--").Any(argument => argument is "-it" or "-ti")
                    && !rest.Any(argument => argument is "-d" or "--detach") => "Leave out -it.",
            ("git", _) => GitRewrite(command),
            _ => null,
        };

    private static string? GitRewrite(ShellCommand git) =>
        git.Arguments switch
        {
            ["commit", .. var rest]
                when rest.All(option => option is "-a" or "--all" or "--amend" or "-v" or "-s" or "--no-verify") =>
                "Use `git commit -m \"message\"`, or `git commit --amend --no-edit`.",
            ["add" or "commit" or "checkout" or "reset" or "restore" or "stash" or "clean", .. var rest]
                when !git.HasInput
                    && rest is not ["show" or "list", ..]
                    && rest.Any(option =>
                        option is "-p" or "--patch" or "--interactive"
                        || (option == "-i" && git.Arguments[0] is "add" or "clean")
                    ) => "Name whole files instead, or apply a patch with `git apply --cached`.",
            ["rebase", .. var rest]
                when rest.Any(option => option is "-i" or "--interactive") && !rest.Contains("--autosquash") =>
                "Use `git rebase` without -i, `git rebase -i --autosquash`, or `git reset --soft` and a new commit.",
            ["mergetool" or "difftool", ..] => "Use `git diff`, and the Edit tool.",
            _ => null,
        };
}
