using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

internal static partial class GitCommands
{
    /// <summary>Where the subcommand is, after git's own options.</summary>
    public static int SubcommandIndex(IReadOnlyList<Word> words)
    {
        var at = 1;
        while (at < words.Count && words[at].KnownPrefix.StartsWith('-'))
        {
            at += words[at].Text
                is "-C"
                    or "-c"
                    or "--git-dir"
                    or "--work-tree"
                    or "--namespace"
                    or "--config-env"
                    or "--attr-source"
                ? 2
                : 1;
        }

        return at;
    }

    /// <summary>Where git works once it has followed each <c>-C</c>.</summary>
    public static IReadOnlyList<string>? FoldersOf(ShellCommand git) =>
        git
            .Words.Zip(git.Words.Skip(1))
            .Take(SubcommandIndex(git.Words))
            .Where(pair => pair.First.Text == "-C")
            .Aggregate(git.Folders, (folders, pair) =>
                pair.Second.IsLiteral
                    ? folders?.Select(folder => ResolvedPath.FromShell(pair.Second.Text, folder).Real).ToList()
                    : null
            );

    /// <summary>Without the global options that only turn the pager off or choose a folder of the workspace. Any other command is left as it is.</summary>
    public static ShellCommand WithoutHarmlessOptions(ShellCommand command, Boundary boundary)
    {
        var options = command.Words is [{ Text: "git" }, ..]
            ? command.Words.Take(SubcommandIndex(command.Words)).Skip(1).ToList()
            : [];
        var isHarmless = options
            .Index()
            .All(option =>
                option.Item.IsLiteral
                && (
                    option.Item.Text is "--no-pager" or "-P" or "--no-optional-locks" or "-C"
                    || (option.Index > 0 && options[option.Index - 1].Text == "-C")
                )
            );
        return
            options.Count > 0
            && isHarmless
            && command.Normalised() is { Folders: { } folders } plain
            && folders.All(folder => boundary.Contains(new ResolvedPath(folder, folder)))
            ? plain with
            {
                Assignments = command.Assignments,
            }
            : command;
    }

    /// <summary>Whether it sets something that could name a program.</summary>
    public static bool ChangesConfiguration(ShellCommand plain) =>
        plain.Arguments is ["config", .. var rest]
        && !ReadsConfiguration(rest)
        && rest.Where(argument => argument is not ("--local" or "set")).ToList()
            is not ["user.name" or "user.email", _];

    public static bool OnlyReads(ShellCommand command, string folder, Boundary boundary) =>
        !ReadOnlyCommands.HasAny(
            command,
            "--output",
            "--ext-diff",
            "--open-files-in-pager",
            "-O",
            "--help",
            "--show-signature"
        )
        && command.Arguments switch
        {
            [
                "status"
                or "diff"
                or "log"
                or "show"
                or "blame"
                or "grep"
                or "shortlog"
                or "ls-files"
                or "ls-tree"
                or "rev-parse"
                or "rev-list"
                or "merge-base"
                or "describe"
                or "check-ignore"
                or "show-ref"
                or "for-each-ref"
                or "cat-file"
                or "name-rev"
                or "cherry",
                ..,
            ] => true,
            ["branch" or "tag", "--list" or "--contains" or "--merged" or "--no-merged", [not '-', ..]]
            or ["remote", "get-url", _] => true,
            ["branch" or "tag" or "remote", .. var rest] => rest.All(option =>
                option
                    is "-a"
                        or "-r"
                        or "-v"
                        or "-vv"
                        or "-l"
                        or "--list"
                        or "--all"
                        or "--show-current"
                        or "--merged"
                        or "--no-merged"
                || option.StartsWith("--sort=")
            ),
            ["stash", "list" or "show", ..]
            or ["worktree", "list"]
            or ["reflog"]
            or ["reflog", "show" or ['-', >= '0' and <= '9', ..], ..]
            or ["--version"] => true,

            // The whole configuration may hold credentials.
            ["config", "user.name" or "user.email"]
            or [
                "config",
                "--get"
                or "get",
                "user.name"
                or "user.email"
                or "remote.origin.url"
                or "init.defaultBranch",
            ] => true,
            _ => false,
        }
        && RunsNothingOfTheRepositorys(ResolvedPath.Resolve(folder), boundary);

    public static bool ShowsContent(ShellCommand plain) =>
        plain.Arguments switch
        {
            ["diff", .. var rest] when rest.Any(option => option is "--name-only" or "--name-status") => false,
            ["diff" or "show" or "grep" or "cat-file" or "archive" or "format-patch", ..]
            or ["stash", "show" or "list", _, ..] => true,
            ["log", .. var rest] => rest.Any(option => option.StartsWith('-') && !SummaryOption().IsMatch(option)),
            ["status", ..] => plain.HasOption("-v", "--verbose"),
            _ => false,
        };

    private static bool ReadsConfiguration(string[] arguments) =>
        arguments.Where(argument => argument is not ("--global" or "--local" or "--show-origin")).ToList()
            is ["--get" or "--get-all" or "--get-regexp" or "--list" or "-l" or "get" or "list", ..]
                or [[not '-', ..] and not "edit"];

    /// <summary>
    /// Even <c>git status</c> runs programs that the repository's configuration names, and a folder that merely looks
    /// like a bare repository brings its own. Both can arrive in an archive, so neither runs unasked before the user trusts it.
    /// </summary>
    private static bool RunsNothingOfTheRepositorys(string folder, Boundary boundary)
    {
        var repository = GitRepository.Find(folder);
        return repository == GitRepository.Find(boundary.Workspace)
            && !Paths.Upwards(folder, repository?.Root).Any(parent => File.Exists(Path.Join(parent, "HEAD")))
            && boundary.TrustsGit();
    }

    [GeneratedRegex(
        @"^(?:-\d+|-n\d*|--|--(?:oneline|graph|all|decorate|stat|name-only|name-status|reverse|no-merges|follow)|--(?:max-count|since|until|author|grep|format|pretty|date)=.*)\z"
    )]
    private static partial Regex SummaryOption();
}
