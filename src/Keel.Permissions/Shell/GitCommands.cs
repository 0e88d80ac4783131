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
            at += words[at].Text is "-C" or "-c" or "--git-dir" or "--work-tree" or "--namespace" or "--config-env" or "--attr-source" ? 2 : 1;
        }

        return at;
    }

    public static bool OnlyReads(ShellCommand command, string folder, string workspace)
    {
        var plain = command.Normalised();
        return command.Arguments[..^plain.Arguments.Length].All(option => option is "--no-pager" or "-P" or "--no-optional-locks")
            && !ReadOnlyCommands.HasAny(plain, "--output", "--ext-diff", "--open-files-in-pager", "-O", "--help", "--show-signature")
            && plain.Arguments switch
            {
                ["status" or "diff" or "log" or "show" or "blame" or "grep" or "shortlog" or "ls-files" or "ls-tree" or "rev-parse" or "rev-list" or "merge-base"
                    or "describe" or "check-ignore", ..] => true,
                ["branch" or "tag" or "remote", .. var rest] => rest.All(option => option is "-a" or "-r" or "-v" or "-vv" or "-l" or "--list" or "--all" or "--show-current"),
                ["stash" or "worktree", "list"] or ["reflog"] => true,
                _ => false,
            }
            && RunsNothingOfTheRepositorys(ResolvedPath.Resolve(folder), workspace);
    }

    public static bool ShowsContent(ShellCommand plain) => plain.Arguments switch
    {
        ["diff" or "show" or "grep", ..] => true,
        ["log", .. var rest] => rest.Any(option => option.StartsWith('-') && !SummaryOption().IsMatch(option)),
        ["status", ..] => plain.HasOption("-v", "--verbose"),
        _ => false,
    };

    /// <summary>
    /// Even <c>git status</c> runs programs that the repository's configuration names, and a folder that merely looks
    /// like a bare repository brings its own. Both can arrive in an archive, so neither runs unasked.
    /// </summary>
    private static bool RunsNothingOfTheRepositorys(string folder, string workspace)
    {
        var repository = GitRepository.Find(folder);
        return repository == GitRepository.Find(workspace)
            && !Paths.Upwards(folder, repository?.Root).Any(parent => File.Exists(Path.Join(parent, "HEAD")))
            && (repository is null || (!repository.HasHook("post-index-change") && repository.ReadConfiguration() is { } text && !NamesProgram().IsMatch(text)));
    }

    [GeneratedRegex(@"^(?:-\d+|-n\d*|--|--(?:oneline|graph|all|decorate|stat|name-only|name-status|reverse|no-merges|follow)|--(?:max-count|since|until|author|grep|format|pretty|date)=.*)\z")]
    private static partial Regex SummaryOption();

    [GeneratedRegex(@"\[\s*(?:filter|diff|gpg|include|includeif|hook)\b|\b(?:fsmonitor|promisor|partialclone|worktreeconfig|alternaterefscommand)\b", RegexOptions.IgnoreCase)]
    private static partial Regex NamesProgram();
}
