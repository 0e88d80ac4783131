using System.Text.RegularExpressions;

namespace Keel.Permissions.Shell;

/// <summary>Commands whose harm cannot be undone. They ask even where commands otherwise run unasked.</summary>
internal static partial class DestructiveCommands
{
    /// <summary>What the command would do, worded to follow its text, or null.</summary>
    public static string? Harm(ShellCommand plain) => plain.Name switch
    {
        _ when plain.Words is [{ IsLiteral: false }, ..] => "runs a command that is only known later",
        "rm" when plain.HasOption("-r", "-R", "--recursive") => "deletes recursively",
        "rm" when plain.Words.Any(word => !word.IsLiteral) => "deletes files that it does not name one by one",
        "find" when plain.Arguments.Contains("-delete") => "deletes whatever it finds",
        "rsync" when plain.Arguments.Any(argument => argument.StartsWith("--del")) => "deletes files at its destination",
        "shred" or "truncate" => "destroys the content of files",
        "dd" when plain.Arguments.Any(argument => argument.StartsWith("of=/dev/") && argument != "of=/dev/null") => "writes to a raw device",
        "wipefs" or "fdisk" or "sfdisk" or "parted" or "mkswap" or "blkdiscard" => "rewrites a disk",
        var name when name.StartsWith("mkfs") => "formats a disk",
        "chmod" or "chown" or "chgrp" when plain.HasOption("-R", "--recursive") => "changes permissions recursively",
        "shutdown" or "reboot" or "halt" or "poweroff" => "stops the machine",
        "sudo" or "su" or "doas" => "runs as another user",
        "dropdb" => "drops a database",
        "psql" or "mysql" or "mariadb" or "sqlite3" or "sqlcmd" or "mongosh" or "redis-cli" when DropsData().IsMatch(plain.Text) => "drops stored data",
        "git" => GitHarm(plain),
        _ => null,
    };

    private static string? GitHarm(ShellCommand git) => git.Arguments.FirstOrDefault() switch
    {
        _ when git.Words is [_, { IsLiteral: false }, ..] => "runs a git command that is only known later",
        "reset" when git.HasOption("--hard") => "discards uncommitted changes",
        "checkout" or "switch" when git.HasOption("-f", "--force", "--discard-changes") || git.Arguments.Any(argument => argument is "--" or ".") => "discards uncommitted changes",
        "restore" when !git.HasOption("--staged", "-S") || git.HasOption("--worktree", "-W") => "discards uncommitted changes",
        "clean" when !git.HasOption("-n", "--dry-run") => "deletes untracked files",
        "push" when git.HasOption("-f", "--force", "--force-with-lease", "-d", "--delete", "--mirror") || git.Arguments.Any(argument => argument is ['+' or ':', ..]) =>
            "overwrites or deletes remote history",
        "branch" when git.HasOption("-D") || (git.HasOption("-d", "--delete") && git.HasOption("-f", "--force")) => "deletes an unmerged branch",
        "stash" when git.Arguments is [_, "drop" or "clear", ..] => "discards stashed changes",
        "filter-branch" or "filter-repo" => "rewrites history",
        "reflog" when git.Arguments is [_, "expire" or "delete", ..] => "erases the record that lost commits are recovered from",
        "prune" or "gc" when git.Arguments[0] == "prune" || git.HasOption("--prune") => "erases unreachable commits",
        _ => null,
    };

    [GeneratedRegex(@"\b(?:drop\s+(?:database|schema|table)|truncate\s|flush(?:all|db)|dropDatabase)", RegexOptions.IgnoreCase)]
    private static partial Regex DropsData();
}
