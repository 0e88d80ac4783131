using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using static Keel.Permissions.Shell.ArgumentSyntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the commands that read files which they do not name, by going through folders. Without this class,
/// <c>grep -r . .</c> would show a file that a Read rule denies. When in doubt, a command is assumed to open a file.
/// </summary>
internal static partial class RecursiveCommands
{
    private static readonly string[] GrepRecursionOptions =
    [
        "-r",
        "-R",
        "-d",
        "--recursive",
        "--dereference-recursive",
        "--directories",
    ];

    // ripgrep skips hidden files and folders, unless it has one of these options.
    private static readonly string[] RipgrepWideningOptions =
    [
        "-u",
        "-.",
        "-g",
        "-t",
        "-L",
        "--hidden",
        "--unrestricted",
        "--glob",
        "--iglob",
        "--type",
        "--follow",
    ];

    // git shows only the files that it tracks, unless it has one of these options.
    private static readonly string[] GitWideningOptions =
    [
        "--no-index",
        "--untracked",
        "--recurse-submodules",
        "--submodule",
    ];

    /// <summary>Returns null for a command that opens only the files that it names.</summary>
    /// <param name="command">A command whose wildcards have been expanded.</param>
    public static FolderSearch? FindSearch(ShellCommand command, string folder)
    {
        var operands = command
            .Arguments.Where(MayNameFile)
            .Select(argument => ResolvedPath.FromShell(argument, folder))
            .ToList();
        return command.Name switch
        {
            "grep" or "egrep" or "fgrep" => GrepSearch(command, operands, folder),
            "rg" => RipgrepSearch(command, operands, folder),
            "cp" => CopySearch(command, operands),
            "tar" or "zip" or "rsync" or "scp" or "diff" => new FolderSearch(FoldersAmong(operands))
            {
                FollowsLinks = true,
            },
            "git" when GitCommands.ShowsContent(command) => GitSearch(command, folder),
            _ => null,
        };
    }

    private static FolderSearch? GrepSearch(ShellCommand grep, List<ResolvedPath> operands, string folder)
    {
        if (!grep.MayHaveOption(GrepRecursionOptions))
        {
            return null;
        }

        var arguments = grep.Arguments;
        var filters = new GrepFilters(arguments);
        return new FolderSearch(SearchRoots(arguments, GrepValueOption(), operands, folder))
        {
            FollowsLinks = grep.MayHaveOption("-R", "--dereference-recursive"),
            EntersFolder = filters.EntersFolder,
            OpensFile = filters.OpensFile,
        };
    }

    private static FolderSearch RipgrepSearch(ShellCommand ripgrep, List<ResolvedPath> operands, string folder)
    {
        var roots = SearchRoots(ripgrep.Arguments, RipgrepValueOption(), operands, folder);
        if (ripgrep.MayHaveOption(RipgrepWideningOptions))
        {
            return new FolderSearch(roots) { FollowsLinks = ripgrep.MayHaveOption("-L", "--follow") };
        }

        return new FolderSearch(roots)
        {
            EntersFolder = name => !name.StartsWith('.'),
            OpensFile = path => !Path.GetFileName(path).StartsWith('.'),
        };
    }

    private static FolderSearch CopySearch(ShellCommand copy, List<ResolvedPath> operands)
    {
        var endsWithDestination = !copy.MayHaveOption("-t", "--target-directory");
        var sources = endsWithDestination ? operands.SkipLast(1) : operands;
        return new FolderSearch(FoldersAmong(sources)) { FollowsLinks = copy.MayHaveOption("-L", "--dereference") };
    }

    private static FolderSearch GitSearch(ShellCommand git, string folder)
    {
        var repository = GitRepository.Find(folder);

        // Paths after "--" narrow the search, but only if each exists. One that does not may be a git pathspec.
        var paths = git.Arguments.SkipWhile(argument => argument != EndOfOptions).Skip(1).ToList();
        var isNarrowed =
            paths.Count > 0 && paths.TrueForAll(path => Path.Exists(PathWords.ToAbsolutePath(path, folder)));
        var roots = isNarrowed ? paths : [repository?.Root ?? "."];
        var search = new FolderSearch(FoldersAmong(roots.Select(path => ResolvedPath.FromShell(path, folder))));
        if (repository is null || git.MayHaveOption(GitWideningOptions))
        {
            return search;
        }

        // The index is read only once a restricted file has been found.
        var isTracked = new Lazy<Func<string, bool>>(() => repository.ReadTracked());
        return search with { OpensFile = path => isTracked.Value(path) };
    }

    /// <summary>
    /// The folders that grep or ripgrep starts from. The first operand is the search pattern, even if a folder has that
    /// name. Without a second operand, the command searches the folder that it runs in, which after a <c>cd</c> may not
    /// exist.
    /// </summary>
    private static List<ResolvedPath> SearchRoots(
        string[] arguments,
        Regex valueOption,
        List<ResolvedPath> operands,
        string folder
    )
    {
        var roots = FoldersAmong(operands);
        var certainOperands = WithoutOptionValues(arguments, valueOption).Count(argument => !IsOption(argument));
        if (certainOperands < 2)
        {
            roots.Add(ResolvedPath.FromShell(".", folder));
        }

        return roots;
    }

    /// <summary>Leaves out each argument that might be the value of the option before it.</summary>
    private static IEnumerable<string> WithoutOptionValues(string[] arguments, Regex valueOption) =>
        arguments.Where((_, index) => index == 0 || !valueOption.IsMatch(arguments[index - 1]));

    private static List<ResolvedPath> FoldersAmong(IEnumerable<ResolvedPath> paths) =>
        [.. paths.Where(path => Directory.Exists(path.Real))];

    // An option that may take the next word: a group that ends in one of these letters, or any long one without "=".
    [GeneratedRegex(@"^-[a-zA-Z]*[efmABCdD]$|^--[^=]+$")]
    private static partial Regex GrepValueOption();

    [GeneratedRegex(@"^-[a-zA-Z]*[efmABCdgtTrEjM]$|^--[^=]+$")]
    private static partial Regex RipgrepValueOption();

    /// <summary>
    /// grep's <c>--include=</c>, <c>--exclude=</c> and <c>--exclude-dir=</c>. A filter narrows the search only if it
    /// cannot be the value of another option, and if no other filter might contradict it.
    /// </summary>
    private sealed class GrepFilters
    {
        private readonly List<string> _included;
        private readonly List<string> _excluded;
        private readonly List<string> _excludedFolders;

        // These two count every argument that might be such a filter, however it is abbreviated or placed.
        private readonly int _possibleIncludeCount;
        private readonly bool _mayExcludeFiles;

        public GrepFilters(string[] arguments)
        {
            var beforeEndOfOptions = arguments.TakeWhile(argument => argument != EndOfOptions).ToArray();
            var options = WithoutOptionValues(beforeEndOfOptions, GrepValueOption()).ToList();
            _included = ValuesAfter("--include=", options);
            _excluded = ValuesAfter("--exclude=", options);
            _excludedFolders = ValuesAfter("--exclude-dir=", options);

            _possibleIncludeCount = arguments.Count(argument => argument.StartsWith("--inc"));
            _mayExcludeFiles = arguments.Any(argument =>
                argument.StartsWith("--exc") && !argument.StartsWith("--exclude-dir")
            );
        }

        public bool EntersFolder(string name) => !MatchesAny(_excludedFolders, name);

        public bool OpensFile(string path)
        {
            var name = Path.GetFileName(path);
            if (_possibleIncludeCount == 0)
            {
                return !MatchesAny(_excluded, name);
            }

            var areIncludesCertain = !_mayExcludeFiles && _possibleIncludeCount == _included.Count;
            return !areIncludesCertain || MatchesAny(_included, name);
        }

        private static List<string> ValuesAfter(string prefix, List<string> options) =>
            [.. options.Where(option => option.StartsWith(prefix)).Select(option => option[prefix.Length..])];

        private static bool MatchesAny(List<string> patterns, string name) =>
            patterns.Exists(pattern => Glob.MatchesName(pattern, name));
    }
}
