using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>Commands whose harm cannot be undone. They ask even where commands otherwise run unasked.</summary>
internal static partial class DestructiveCommands
{
    /// <summary>What the command would do, worded to follow its text, or null.</summary>
    public static string? Harm(ShellCommand plain, ShellScript script) =>
        plain.Name switch
        {
            "curl" or "wget" when script.Commands.Any(RunsItsInput) => "downloads code that is then run unseen",
            _ when plain.Words is [{ IsLiteral: false }, ..] => "runs a command that is only known later",
            "rm" when plain.HasOption("-r", "-R", "--recursive") => "deletes recursively",
            "rm" when plain.Words.Any(word => !word.IsLiteral) => "deletes files that it does not name one by one",
            "find" when plain.Arguments.Contains("-delete") => "deletes whatever it finds",
            "rsync" when plain.Arguments.Any(argument => argument.StartsWith("--del")) =>
                "deletes files at its destination",
            "shred" or "truncate" => "destroys the content of files",
            "dd" or "cp" or "mv" when WritingCommands.Targets(plain).Any(target => IsDisk(target.Text)) =>
                "writes to a raw device",
            "mv" when plain.Arguments is [.., "/dev/null"] => "discards files",
            "wipefs" or "fdisk" or "sfdisk" or "parted" or "mkswap" or "blkdiscard" => "rewrites a disk",
            "diskutil"
                when plain.Arguments is [var verb, ..]
                    && (
                        verb.Contains("erase", StringComparison.OrdinalIgnoreCase)
                        || verb is "partitionDisk" or "zeroDisk" or "reformat"
                    ) => "rewrites a disk",
            var name when name.StartsWith("mkfs") => "formats a disk",
            "chmod" or "chown" or "chgrp" when plain.HasOption("-R", "--recursive") =>
                "changes permissions recursively",
            "shutdown" or "reboot" or "halt" or "poweroff" => "stops the machine",
            "sudo" or "su" or "doas" => "runs as another user",
            "kill" when plain.Arguments is [_, .., "-1"] => "ends every process of the user",
            "crontab" when plain.HasOption("-r") => "deletes all scheduled jobs",
            "userdel" or "deluser" or "groupdel" => "deletes an account",
            "iptables" or "ip6tables" or "nft" when plain.HasOption("-F", "--flush") || Says(plain, "flush") =>
                "removes the firewall's rules",
            "dropdb" => "drops a database",
            "mysqladmin" when Says(plain, "drop") => "drops a database",
            "psql"
            or "mysql"
            or "mariadb"
            or "sqlite3"
            or "sqlcmd"
            or "mongosh"
            or "mongo"
            or "redis-cli" when DropsData().IsMatch(plain.HasInput ? script.Text : plain.Text) => "drops stored data",
            "rails"
            or "rake"
            or "bundle"
            or "php"
            or "npx"
            or "prisma"
            or "python"
            or "python3"
            or "dotnet" when ResetsDatabase().IsMatch(plain.Text) => "drops the application's database",
            "terraform" or "tofu" or "pulumi" or "cdk" when Says(plain, "destroy", "-destroy") =>
                "destroys infrastructure",
            "kubectl" or "helm" when Says(plain, "delete", "drain", "uninstall") => "deletes from a cluster",
            "docker"
            or "podman"
            or "docker-compose"
                when Says(plain, "prune")
                    || (Says(plain, "volume") && Says(plain, "rm"))
                    || (Says(plain, "down") && plain.HasOption("-v", "--volumes")) => "deletes containers' data",
            "aws"
            or "gcloud"
            or "az"
            or "gsutil"
            or "gh"
                when plain.Arguments.Any(argument =>
                    argument is "rm" or "rb" or "delete"
                    || argument.StartsWith("delete-")
                    || argument.StartsWith("terminate-")
                ) => "deletes hosted data or machines",
            "npm"
            or "pnpm"
            or "yarn"
            or "cargo" when plain.Arguments is ["publish" or "unpublish" or "yank", ..] && !Says(plain, "--dry-run") =>
                "changes a public registry for good",
            "git" => GitHarm(plain),
            _ => null,
        };

    public static bool IsDisk(string path) => Disk().IsMatch(path);

    private static bool Says(ShellCommand command, params string[] words) => command.Arguments.Any(words.Contains);

    private static bool RunsItsInput(ShellCommand command) =>
        command is { IsWrapped: true, Words: [{ Text: "…" }] }
        || (
            command is
            {
                HasInput: true,
                Name: "python" or "python3" or "node" or "perl" or "ruby" or "php",
                Arguments: [] or ["-", ..]
            }
        );

    private static string? GitHarm(ShellCommand git) =>
        git.Arguments.FirstOrDefault() switch
        {
            _ when git.Words is [_, { IsLiteral: false }, ..] => "runs a git command that is only known later",
            "reset" when git.HasOption("--hard") => "discards uncommitted changes",
            "checkout"
            or "switch"
                when git.HasOption("-f", "--force", "--discard-changes")
                    || git.Arguments.Any(argument => argument is "--" or ".") => "discards uncommitted changes",
            "restore" when !git.HasOption("--staged", "-S") || git.HasOption("--worktree", "-W") =>
                "discards uncommitted changes",
            "clean" when !git.HasOption("-n", "--dry-run") => "deletes untracked files",
            "push"
                when git.HasOption("-f", "--force", "--force-with-lease", "-d", "--delete", "--mirror")
                    || git.Arguments.Any(argument => argument is ['+' or ':', ..]) =>
                "overwrites or deletes remote history",
            "branch" when git.HasOption("-D") || (git.HasOption("-d", "--delete") && git.HasOption("-f", "--force")) =>
                "deletes an unmerged branch",
            "stash" when git.Arguments is [_, "drop" or "clear", ..] => "discards stashed changes",
            "update-ref" when git.HasOption("-d") => "deletes a reference",
            "worktree" when git.Arguments is [_, "remove", ..] && git.HasOption("-f", "--force") =>
                "deletes a worktree with its uncommitted changes",
            "rm" when git.HasOption("-f", "--force") && !git.HasOption("--cached") => "discards uncommitted changes",
            "filter-branch" or "filter-repo" => "rewrites history",
            "reflog" when git.Arguments is [_, "expire" or "delete", ..] =>
                "erases the record that lost commits are recovered from",
            "prune" or "gc" when git.Arguments[0] == "prune" || git.HasOption("--prune") =>
                "erases unreachable commits",
            _ => null,
        };

    [GeneratedRegex(
        @"\b(?:drop\s+(?:database|schema|table)|truncate\s|flush(?:all|db)|dropDatabase|delete\s+from\s+\S+\s*(?:;|$))|\.drop\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DropsData();

    [GeneratedRegex(
        @"\b(?:db:(?:drop|reset|wipe)|migrate(?: reset|:fresh|:reset)|manage\.py flush|ef database drop)\b"
    )]
    private static partial Regex ResetsDatabase();

    [GeneratedRegex(@"^/dev/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk|mapper/|dm-|md\d|loop|k?mem)")]
    private static partial Regex Disk();
}
