using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the commands whose harm cannot be undone. They need approval even in the mode 'auto', where other commands run
/// without a prompt. The list guards against a model's mistakes. It cannot be complete, so only the sandbox is a
/// security boundary.
/// </summary>
/// <remarks>
/// A harm is described by a phrase such as "deletes recursively", which follows the command's text in the reason shown
/// to the user. Null means that no harm was found.
/// </remarks>
internal static partial class DestructiveCommands
{
    public static string? DescribeHarm(ShellCommand normalised, ShellScript script) =>
        HarmOfUnseenCode(normalised, script)
        ?? HarmToDisks(normalised)
        ?? HarmToFiles(normalised)
        ?? HarmToMachine(normalised)
        ?? HarmToDatabases(normalised, script)
        ?? HarmToServices(normalised)
        ?? HarmToRepository(normalised);

    public static bool IsRawDevice(string path) => RawDevicePath().IsMatch(path);

    private static string? HarmOfUnseenCode(ShellCommand command, ShellScript script)
    {
        if (command.Name is "curl" or "wget" && script.Commands.Any(RunsItsInput))
        {
            return "downloads code that is then run unseen";
        }

        return command.HasUnknownProgram ? "runs a command that is only known later" : null;
    }

    private static string? HarmToDisks(ShellCommand command) =>
        command.Name switch
        {
            "dd" or "cp" or "mv" when WritesToRawDevice(command) => "writes to a raw device",
            "wipefs" or "fdisk" or "sfdisk" or "parted" or "mkswap" or "blkdiscard" => "rewrites a disk",
            "diskutil" when command.Arguments.Take(1).Any(IsErasingVerb) => "rewrites a disk",
            _ when command.Name.StartsWith("mkfs") => "formats a disk",
            _ => null,
        };

    private static string? HarmToFiles(ShellCommand command) =>
        command.Name switch
        {
            "rm" when command.HasOption("-r", "-R", "--recursive") => "deletes recursively",
            "rm" when !command.HasOnlyLiteralWords => "deletes files that it does not name one by one",
            "find" when command.HasArgument("-delete") => "deletes whatever it finds",
            "rsync" when HasArgumentStartingWith(command, "--del") => "deletes files at its destination",
            "shred" or "truncate" => "destroys the content of files",
            "mv" when command.Arguments.LastOrDefault() == "/dev/null" => "discards files",
            "chmod" or "chown" or "chgrp" when command.HasOption("-R", "--recursive") =>
                "changes permissions recursively",
            _ => null,
        };

    private static string? HarmToMachine(ShellCommand command) =>
        command.Name switch
        {
            "shutdown" or "reboot" or "halt" or "poweroff" => "stops the machine",
            "sudo" or "su" or "doas" => "runs as another user",
            "kill" when SignalsEveryProcess(command.Arguments) => "ends every process of the user",
            "crontab" when command.HasOption("-r") => "deletes all scheduled jobs",
            "userdel" or "deluser" or "groupdel" => "deletes an account",
            "iptables" or "ip6tables" or "nft" when FlushesFirewall(command) => "removes the firewall's rules",
            _ => null,
        };

    private static string? HarmToDatabases(ShellCommand command, ShellScript script)
    {
        var name = command.Name;
        if (name == "dropdb" || (name == "mysqladmin" && command.HasArgument("drop")))
        {
            return "drops a database";
        }

        if (IsDatabaseClient(name))
        {
            // Statements that arrive through a pipe or a here-document are elsewhere in the script.
            var statements = command.HasInput ? script.Text : command.Text;
            return DroppingStatement().IsMatch(statements) ? "drops stored data" : null;
        }

        if (MayRunFrameworkTask(name) && DatabaseResetTask().IsMatch(command.Text))
        {
            return "drops the application's database";
        }

        return null;
    }

    private static string? HarmToServices(ShellCommand command) =>
        command.Name switch
        {
            "terraform" or "tofu" or "pulumi" or "cdk" when command.HasArgument("destroy", "-destroy") =>
                "destroys infrastructure",
            "kubectl" or "helm" when command.HasArgument("delete", "drain", "uninstall") => "deletes from a cluster",
            "docker" or "podman" or "docker-compose" when DeletesContainerData(command) => "deletes containers' data",
            "aws" or "gcloud" or "az" or "gsutil" or "gh" when DeletesHostedResource(command) =>
                "deletes hosted data or machines",
            "npm" or "pnpm" or "yarn" or "cargo" when ChangesRegistry(command) => "changes a public registry for good",
            _ => null,
        };

    private static string? HarmToRepository(ShellCommand git)
    {
        if (git.Name != "git" || git.Words.Count < 2)
        {
            return null;
        }

        var subcommand = git.Words[1];
        if (!subcommand.IsLiteral)
        {
            return "runs a git command that is only known later";
        }

        if (DiscardsUncommittedChanges(subcommand.Text, git))
        {
            return "discards uncommitted changes";
        }

        var action = git.Arguments.ElementAtOrDefault(1);
        return subcommand.Text switch
        {
            "clean" when !git.HasOption("-n", "--dry-run") => "deletes untracked files",
            "push" when OverwritesRemote(git) => "overwrites or deletes remote history",
            "branch" when DeletesUnmergedBranch(git) => "deletes an unmerged branch",
            "stash" when action is "drop" or "clear" => "discards stashed changes",
            "update-ref" when git.HasOption("-d") => "deletes a reference",
            "worktree" when action == "remove" && IsForced(git) => "deletes a worktree with its uncommitted changes",
            "filter-branch" or "filter-repo" => "rewrites history",
            "reflog" when action is "expire" or "delete" => "erases the record that lost commits are recovered from",
            "prune" => "erases unreachable commits",
            "gc" when git.HasOption("--prune") => "erases unreachable commits",
            _ => null,
        };
    }

    private static bool DiscardsUncommittedChanges(string subcommand, ShellCommand git) =>
        subcommand switch
        {
            "reset" => git.HasOption("--hard"),
            "checkout" or "switch" => git.HasOption("-f", "--force", "--discard-changes") || git.HasArgument("--", "."),
            "restore" => !git.HasOption("--staged", "-S") || git.HasOption("--worktree", "-W"),
            "rm" => IsForced(git) && !git.HasOption("--cached"),
            _ => false,
        };

    private static bool OverwritesRemote(ShellCommand push)
    {
        // The refspec +main forces the push, and :main deletes the branch.
        var hasDestructiveRefspec = HasArgumentStartingWith(push, "+") || HasArgumentStartingWith(push, ":");
        return hasDestructiveRefspec
            || IsForced(push)
            || push.HasOption("--force-with-lease", "-d", "--delete", "--mirror");
    }

    private static bool DeletesUnmergedBranch(ShellCommand branch) =>
        branch.HasOption("-D") || (branch.HasOption("-d", "--delete") && IsForced(branch));

    private static bool IsForced(ShellCommand git) => git.HasOption("-f", "--force");

    /// <summary>Whether a command is a shell or an interpreter that takes its code from a pipe.</summary>
    private static bool RunsItsInput(ShellCommand command)
    {
        if (command.IsUnseenCode)
        {
            return true;
        }

        var isInterpreter = command.Name is "python" or "python3" or "node" or "perl" or "ruby" or "php";
        var hasNoScriptFile = command.Arguments.FirstOrDefault() is null or "-";
        return isInterpreter && hasNoScriptFile && command.HasInput;
    }

    private static bool WritesToRawDevice(ShellCommand command) =>
        WritingCommands.Targets(command).Any(target => IsRawDevice(target.Text));

    private static bool IsErasingVerb(string verb) =>
        verb.Contains("erase", StringComparison.OrdinalIgnoreCase)
        || verb is "partitionDisk" or "zeroDisk" or "reformat";

    // As the first argument, -1 is the number of a signal. As a later argument, it means every process.
    private static bool SignalsEveryProcess(string[] arguments) => arguments.Length > 1 && arguments[^1] == "-1";

    private static bool FlushesFirewall(ShellCommand command) =>
        command.HasOption("-F", "--flush") || command.HasArgument("flush");

    private static bool IsDatabaseClient(string name) =>
        name is "psql" or "mysql" or "mariadb" or "sqlite3" or "sqlcmd" or "mongosh" or "mongo" or "redis-cli";

    private static bool MayRunFrameworkTask(string name) =>
        name is "rails" or "rake" or "bundle" or "php" or "npx" or "prisma" or "python" or "python3" or "dotnet";

    private static bool DeletesContainerData(ShellCommand command)
    {
        var removesVolume = command.HasArgument("volume") && command.HasArgument("rm");
        var takesVolumesDown = command.HasArgument("down") && command.HasOption("-v", "--volumes");
        return command.HasArgument("prune") || removesVolume || takesVolumesDown;
    }

    private static bool DeletesHostedResource(ShellCommand command) =>
        command.HasArgument("rm", "rb", "delete")
        || HasArgumentStartingWith(command, "delete-")
        || HasArgumentStartingWith(command, "terminate-");

    private static bool ChangesRegistry(ShellCommand command) =>
        command.Arguments.FirstOrDefault() is "publish" or "unpublish" or "yank" && !command.HasArgument("--dry-run");

    private static bool HasArgumentStartingWith(ShellCommand command, string prefix) =>
        command.Arguments.Any(argument => argument.StartsWith(prefix));

    // What drops or empties a table or a database in SQL, Redis or MongoDB. DELETE counts only without a condition.
    [GeneratedRegex(
        @"\b(?:drop\s+(?:database|schema|table)|truncate\s|flush(?:all|db)|dropDatabase"
            + @"|delete\s+from\s+\S+\s*(?:;|$))|\.drop\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DroppingStatement();

    // The tasks of Rails, Prisma, Laravel, Django and Entity Framework that empty the database.
    [GeneratedRegex(
        @"\b(?:db:(?:drop|reset|wipe)|migrate(?: reset|:fresh|:reset)|manage\.py flush|ef database drop)\b"
    )]
    private static partial Regex DatabaseResetTask();

    // Disks, volumes and memory, as Linux and macOS name them.
    [GeneratedRegex(@"^/dev/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk|mapper/|dm-|md\d|loop|k?mem)")]
    private static partial Regex RawDevicePath();
}
