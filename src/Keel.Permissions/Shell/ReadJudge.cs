using Keel.Permissions.Rules;
using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

/// <summary>
/// Judges what a command reads: the files that it names, those that its wildcards match, and those that it would find
/// by walking a folder. One instance serves all commands of one script.
/// </summary>
internal sealed class ReadJudge(RuleSet rules, PathJudge paths)
{
    // This bounds how long judging a script can take. A search that reaches more files and folders needs approval.
    private const int MaxEntriesPerScript = 200_000;

    private int _entriesSeen;

    private bool HasSeenTooManyEntries => _entriesSeen > MaxEntriesPerScript;

    /// <summary>Judges the paths of a read-only command. Returns null if it is not known to be read-only.</summary>
    public Verdict? JudgeIfReadOnly(ShellCommand command)
    {
        // A variable such as LD_PRELOAD can make any program do anything.
        if (command.Assignments.Count > 0)
        {
            return null;
        }

        if (command.Words.Count == 0 || FilelessCommands.Includes(command) || IsPlainTee(command))
        {
            return Verdict.AllowAsReadOnly("it changes nothing itself");
        }

        if (command.HasUnknownProgram || command.Folders is not { Count: > 0 } folders)
        {
            return null;
        }

        var verdict = Verdict.ReadOnly;
        foreach (var folder in folders)
        {
            var expanded = ExpandWildcards(command, folder);
            if (expanded is null || !ReadOnlyCommands.OnlyReads(expanded, folder, paths.Boundary))
            {
                return null;
            }

            // The folder itself counts too, since a command such as ls reads it without naming it.
            foreach (var path in PathArguments.Find(expanded).Append("."))
            {
                verdict = Verdict.Stricter(verdict, paths.JudgeRead(ResolvedPath.FromShell(path, folder)));
            }
        }

        return verdict;
    }

    /// <summary>Applies the restrictions on reading to a command that shows or copies files.</summary>
    public Verdict RestrictionOnFilesRead(ShellCommand normalised)
    {
        if (!ReadOnlyCommands.RevealsContent(normalised.Name))
        {
            return Verdict.ReadOnly;
        }

        var knownPart = normalised with { Words = [.. normalised.Words.Where(word => word.Kind != WordKind.Unknown)] };
        var folders = normalised.Folders ?? [];
        var isFolderUnknown =
            normalised.Folders is null || folders.Any(folder => SearchesMissingFolder(knownPart, folder));
        if (isFolderUnknown)
        {
            folders = [.. folders.Union([paths.Boundary.Workspace])];
        }

        var verdict = Verdict.ReadOnly;
        var mayReadUnknownFiles = isFolderUnknown || HasUnknownFileArgument(normalised);
        foreach (var folder in folders)
        {
            if (ExpandWildcards(knownPart, folder) is { } expanded)
            {
                verdict = Verdict.Stricter(verdict, RestrictionOnKnownFiles(expanded, folder));
            }
            else
            {
                mayReadUnknownFiles = true;
            }
        }

        if (mayReadUnknownFiles && rules.RestrictsReads)
        {
            var reason =
                $"the files that {normalised.Quoted} reads are only known when it runs, "
                + "and a Read rule keeps some back";
            return Verdict.Stricter(verdict, Verdict.Ask(reason, Grounds.Rule));
        }

        return verdict;
    }

    /// <summary>A plain <c>tee</c> counts as read-only, because what it writes is judged as a redirection.</summary>
    private static bool IsPlainTee(ShellCommand command) =>
        command.Words[0].Text == "tee"
        && command.HasOnlyLiteralWords
        && command.Arguments.All(argument => argument == "-a" || ArgumentSyntax.IsOperand(argument));

    private static bool HasUnknownFileArgument(ShellCommand normalised)
    {
        if (normalised.Words.All(word => word.Kind != WordKind.Unknown))
        {
            return false;
        }

        // Most git commands show no file content. For those, an unknown word is something like a commit message.
        return normalised.Name != "git" || GitCommands.ShowsContent(normalised);
    }

    /// <summary>
    /// Returns the command as its program will receive it, or null if that cannot be known. A wildcard must be
    /// expanded before it is judged, since a file may be named like an option or be a link that leads outside.
    /// </summary>
    private static ShellCommand? ExpandWildcards(ShellCommand command, string folder)
    {
        List<Word> words = [];
        foreach (var word in command.Words)
        {
            if (PathWords.Expand(word, folder) is not { } texts)
            {
                return null;
            }

            words.AddRange(texts.Select(Word.Literal));
        }

        return new ShellCommand(Assignments: [], words, [folder]) { HasInput = command.HasInput };
    }

    /// <summary>
    /// Whether a command would search the folder that it runs in, although that folder does not exist yet, as in
    /// <c>cd build; grep -r key</c>. The <c>cd</c> may fail, or the script may create the folder first, so the folder
    /// counts as unknown.
    /// </summary>
    private bool SearchesMissingFolder(ShellCommand command, string folder)
    {
        if (Directory.Exists(folder) || ExpandWildcards(command, folder) is not { } expanded)
        {
            return false;
        }

        var search = RecursiveCommands.FindSearch(expanded, folder);
        return search is not null && RootsToCheck(search).Any(root => !Directory.Exists(root.Real));
    }

    private IEnumerable<ResolvedPath> RootsToCheck(FolderSearch search) =>
        search.Roots.Where(root => paths.MayHaveRestrictedFiles(root.Real));

    private Verdict RestrictionOnKnownFiles(ShellCommand expanded, string folder)
    {
        var namedPaths = PathArguments.Find(expanded).Select(path => ResolvedPath.FromShell(path, folder));
        var verdict = Verdict.Strictest(namedPaths.Select(path => paths.RestrictionOnRead(path)));
        if (RecursiveCommands.FindSearch(expanded, folder) is not { } search)
        {
            return verdict;
        }

        foreach (var root in RootsToCheck(search).Where(root => Directory.Exists(root.Real)))
        {
            verdict = Verdict.Stricter(verdict, RestrictionOnFilesBelow(root, search, expanded));
        }

        return verdict;
    }

    private Verdict RestrictionOnFilesBelow(ResolvedPath root, FolderSearch search, ShellCommand command)
    {
        var verdict = Verdict.ReadOnly;
        foreach (var file in search.Walk(root.Real))
        {
            _entriesSeen++;
            if (HasSeenTooManyEntries)
            {
                var reason =
                    $"{command.Quoted} reaches too many files to check against the Read rules "
                    + "(the Grep tool heeds them)";
                return Verdict.Ask(reason, Grounds.Rule);
            }

            if (file is null)
            {
                continue;
            }

            var namedPath = Path.Join(root.Named, Paths.Below(root.Real, file));
            var realPath = search.FollowsLinks ? ResolvedPath.Resolve(file) : file;
            var restriction = paths.RestrictionOnRead(new ResolvedPath(namedPath, realPath), isFolder: false);
            if (!restriction.MayRun && search.OpensFile(file))
            {
                var reason =
                    $"{command.Quoted} goes through folders, and {restriction.Reason} "
                    + "(the Grep tool leaves such files out)";
                verdict = Verdict.Stricter(verdict, restriction with { Reason = reason });
            }
        }

        return verdict;
    }
}
