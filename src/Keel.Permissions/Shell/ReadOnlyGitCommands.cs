using Keel.Platform;
using Keel.Platform.Files;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the git commands that only read, and checks that the repository cannot make them run untrusted programs.
/// </summary>
internal static class ReadOnlyGitCommands
{
    // --output writes a file. The others run another program: a diff driver, a pager, man or gpg.
    private static readonly string[] UnsafeOptions =
    [
        "--output",
        "--ext-diff",
        "--open-files-in-pager",
        "-O",
        "--help",
        "--show-signature",
    ];

    // These only read, with any arguments but the unsafe options.
    private static readonly string[] ReadingSubcommands =
    [
        "status",
        "diff",
        "log",
        "show",
        "blame",
        "grep",
        "shortlog",
        "ls-files",
        "ls-tree",
        "rev-parse",
        "rev-list",
        "merge-base",
        "describe",
        "check-ignore",
        "show-ref",
        "for-each-ref",
        "cat-file",
        "name-rev",
        "cherry",
    ];

    // With only these options, "git branch", "git tag" and "git remote" just print a list. Any other argument may
    // create or delete something.
    private static readonly string[] ListingOptions =
    [
        "-a",
        "-r",
        "-v",
        "-vv",
        "-l",
        "--list",
        "--all",
        "--show-current",
        "--merged",
        "--no-merged",
    ];

    public static bool OnlyReads(ShellCommand git, string folder, WorkspaceBoundary boundary) =>
        !git.MayHaveOption(UnsafeOptions) && HasReadingForm(git) && IsRepositoryTrusted(folder, boundary);

    private static bool HasReadingForm(ShellCommand git)
    {
        if (git.Arguments is not [var subcommand, .. var arguments])
        {
            return false;
        }

        return subcommand switch
        {
            "branch" or "tag" => IsFilteredListing(arguments) || arguments.All(IsListingOption),
            "remote" => arguments is ["get-url", _] || arguments.All(IsListingOption),
            "stash" => arguments.FirstOrDefault() is "list" or "show",
            "worktree" => arguments is ["list"],
            "reflog" => arguments.Length == 0 || arguments[0] == "show" || IsCountOption(arguments[0]),
            "config" => ReadsHarmlessSetting(arguments),
            "--version" => arguments.Length == 0,
            _ => ReadingSubcommands.Contains(subcommand),
        };
    }

    /// <summary>As in <c>git branch --contains HEAD</c>, where the operand is not the name of a new branch.</summary>
    private static bool IsFilteredListing(string[] arguments) =>
        arguments is ["--list" or "--contains" or "--merged" or "--no-merged", var filter] && IsOperand(filter);

    private static bool IsListingOption(string argument) =>
        ListingOptions.Contains(argument) || argument.StartsWith("--sort=");

    /// <summary>As in <c>-5</c>.</summary>
    private static bool IsCountOption(string argument) =>
        IsShortOptionGroup(argument) && char.IsAsciiDigit(argument[1]);

    /// <summary>
    /// Only a few settings may be read without a prompt, because the configuration may hold credentials.
    /// </summary>
    private static bool ReadsHarmlessSetting(string[] arguments) =>
        arguments switch
        {
            [var key] => key is "user.name" or "user.email",
            ["--get" or "get", var key] => key
                is "user.name"
                    or "user.email"
                    or "remote.origin.url"
                    or "init.defaultBranch",
            _ => false,
        };

    /// <summary>
    /// Even <c>git status</c> runs programs that the repository's configuration names. A nested repository, or a folder
    /// that merely looks like a bare one, brings a configuration of its own. All of these can arrive in an archive, so
    /// git runs without a prompt only in the workspace's own repository, and only if the user trusts the programs that
    /// its configuration names.
    /// </summary>
    private static bool IsRepositoryTrusted(string folder, WorkspaceBoundary boundary)
    {
        var realFolder = ResolvedPath.Resolve(folder);
        var repository = GitRepository.Find(realFolder);
        if (repository != GitRepository.Find(boundary.Workspace))
        {
            return false;
        }

        var mayBeInBareRepository = Paths.Upwards(realFolder, repository?.Root).Any(HasHeadFile);
        return !mayBeInBareRepository && boundary.TrustsGit();
    }

    private static bool HasHeadFile(string folder) => File.Exists(Path.Join(folder, "HEAD"));
}
