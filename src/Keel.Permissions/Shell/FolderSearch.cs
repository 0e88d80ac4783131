using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Permissions.Shell;

/// <summary>How a command goes through folders. In doubt it is taken to open more files, not fewer.</summary>
internal sealed partial record FolderSearch(List<ResolvedPath> Roots)
{
    public bool FollowsLinks { get; private init; }

    /// <summary>Given a folder's name.</summary>
    public Func<string, bool> Enters { get; private init; } = _ => true;

    /// <summary>Given a file's path.</summary>
    public Func<string, bool> Opens { get; private init; } = _ => true;

    /// <summary>Null for a command that opens only the files that it names.</summary>
    public static FolderSearch? Of(ShellCommand command, string folder)
    {
        var operands = command
            .Arguments.Where(argument => !argument.StartsWith('-') && argument.Length is > 0 and < 256)
            .Select(argument => ResolvedPath.FromShell(argument, folder))
            .ToList();
        var named = new FolderSearch(operands.FindAll(path => Directory.Exists(path.Real)));

        // A search's first operand is its pattern, even if a folder has that name. Without a second, it searches where it is.
        var arguments = command.Arguments;
        var plain = arguments.Where(
            (argument, index) =>
                !argument.StartsWith('-')
                && (index == 0 || !(command.Name == "rg" ? RgTakesValue() : TakesValue()).IsMatch(arguments[index - 1]))
        );
        var searched =
            plain.Count() > 1 ? named : new FolderSearch([.. named.Roots, ResolvedPath.FromShell(".", folder)]);
        return command.Name switch
        {
            "grep"
            or "egrep"
            or "fgrep" when Has("-r", "-R", "-d", "--recursive", "--dereference-recursive", "--directories") =>
                searched.Filtered(command.Arguments) with
                {
                    FollowsLinks = Has("-R", "--dereference-recursive"),
                },
            "rg"
                when Has(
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
                    "--follow"
                ) => searched with
            {
                FollowsLinks = Has("-L", "--follow"),
            },
            "rg" => searched with
            {
                Enters = name => !name.StartsWith('.'),
                Opens = path => !Path.GetFileName(path).StartsWith('.'),
            },
            "cp" => new FolderSearch(
                operands
                    .SkipLast(Has("-t", "--target-directory") ? 0 : 1)
                    .Where(path => Directory.Exists(path.Real))
                    .ToList()
            )
            {
                FollowsLinks = Has("-L", "--dereference"),
            },
            "tar" or "zip" or "rsync" or "scp" or "diff" => named with { FollowsLinks = true },
            "git" when GitCommands.ShowsContent(command) => Tracked(command, folder),
            _ => null,
        };

        bool Has(params string[] options) => ReadOnlyCommands.HasAny(command, options);
    }

    private static FolderSearch Tracked(ShellCommand git, string folder)
    {
        var repository = GitRepository.Find(folder);
        var paths = git.Arguments.SkipWhile(argument => argument != "--").Skip(1).ToList();
        var isNarrowed = paths.Count > 0 && paths.TrueForAll(path => Path.Exists(PathWords.Locate(path, folder)));
        var search = new FolderSearch([
            .. (isNarrowed ? paths : [repository?.Root ?? "."])
                .Select(path => ResolvedPath.FromShell(path, folder))
                .Where(path => Directory.Exists(path.Real)),
        ]);
        var tracked = new Lazy<Func<string, bool>>(() => repository!.ReadTracked());
        return
            repository is null
            || ReadOnlyCommands.HasAny(git, "--no-index", "--untracked", "--recurse-submodules", "--submodule")
            ? search
            : search with
            {
                Opens = path => tracked.Value(path),
            };
    }

    /// <summary>grep's filters, where they cannot be the value of another option and do not contradict each other.</summary>
    private FolderSearch Filtered(string[] arguments)
    {
        var options = arguments
            .TakeWhile(argument => argument != "--")
            .Where((_, index) => index == 0 || !TakesValue().IsMatch(arguments[index - 1]))
            .Select(argument => argument.Split('=', 2))
            .Where(parts => parts.Length == 2)
            .ToLookup(parts => parts[0], parts => parts[1]);
        var (includes, excludes) = (
            arguments.Count(argument => argument.StartsWith("--inc")),
            arguments.Any(argument => argument.StartsWith("--exc") && !argument.StartsWith("--exclude-dir"))
        );
        return this with
        {
            Enters = name => !options["--exclude-dir"].Any(pattern => Glob.MatchesName(pattern, name)),
            Opens = path =>
                includes == 0
                    ? !options["--exclude"].Any(Matches(path))
                    : excludes || includes != options["--include"].Count() || options["--include"].Any(Matches(path)),
        };

        static Func<string, bool> Matches(string path) => pattern => Glob.MatchesName(pattern, Path.GetFileName(path));
    }

    [GeneratedRegex(@"^-[a-zA-Z]*[efmABCdD]$|^--[^=]+$")]
    private static partial Regex TakesValue();

    [GeneratedRegex(@"^-[a-zA-Z]*[efmABCdgtTrEjM]$|^--[^=]+$")]
    private static partial Regex RgTakesValue();
}
