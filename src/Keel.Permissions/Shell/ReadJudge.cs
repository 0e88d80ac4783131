using System.IO.Enumeration;
using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Permissions.Shell;

/// <summary>Judges what one command reads: the files that it names, that its wildcards match, and that it would come to in a folder.</summary>
internal sealed class ReadJudge(RuleSet rules, PathJudge paths)
{
    private const int MaxEntries = 200_000;

    private static readonly EnumerationOptions Everything = new()
    {
        AttributesToSkip = 0,
        RecurseSubdirectories = true,
        MaxRecursionDepth = 64,
    };

    // For all commands of one script.
    private int _entries;

    /// <summary>The verdict on what a read-only command reads, or null if it is not known to be read-only.</summary>
    public Verdict? OfReadOnly(ShellCommand command)
    {
        if (command.Assignments.Count > 0)
        {
            return null;
        }

        // What tee writes is judged as a redirection.
        if (
            command.Words.Count == 0
            || ReadOnlyCommands.TouchesNoFile(command)
            || (
                command.Words[0].Text == "tee"
                && command.Words.All(word => word is { IsLiteral: true, Text: "-a" or [not '-', ..] })
            )
        )
        {
            return Verdict.Reads("it changes nothing itself");
        }

        Verdict? verdict = null;
        foreach (var folder in command.Folders ?? [])
        {
            if (
                !command.Words[0].IsLiteral
                || Expanded(command, folder) is not { } expanded
                || !ReadOnlyCommands.OnlyReads(expanded, folder, paths.Boundary)
            )
            {
                return null;
            }

            verdict = Verdict.Strictest([
                verdict ?? Verdict.ReadOnly,
                .. ReadOnlyCommands
                    .PossiblePaths(expanded)
                    .Append(".")
                    .Select(path => paths.Read(ResolvedPath.FromShell(path, folder))),
            ]);
        }

        return verdict;
    }

    /// <summary>What Read rules say of a command that shows or copies files, whatever else allows it.</summary>
    public Verdict Restrictions(ShellCommand plain)
    {
        if (!ReadOnlyCommands.RevealsContent(plain.Name))
        {
            return Verdict.ReadOnly;
        }

        var known = plain with { Words = [.. plain.Words.Where(word => word.Kind != WordKind.Unknown)] };
        var expansions = (plain.Folders ?? [paths.Boundary.Workspace])
            .Select(folder => Expanded(known, folder))
            .ToList();
        var isUnclear =
            plain.Folders is null
            || expansions.Contains(null)
            || (known.Words.Count < plain.Words.Count && (plain.Name != "git" || GitCommands.ShowsContent(plain)));
        return Verdict.Strictest([
            .. expansions.OfType<ShellCommand>().Select(OnFiles),
            isUnclear && rules.RestrictsReads
                ? Verdict.Ask(
                    $"the files that `{SafeText.Clip(plain.Text, 120)}` reads are only known when it runs, and a Read rule keeps some back",
                    Grounds.Rule
                )
                : Verdict.ReadOnly,
        ]);
    }

    private Verdict OnFiles(ShellCommand command)
    {
        var folder = command.Folders![0];
        var named = ReadOnlyCommands
            .PossiblePaths(command)
            .Select(path => ResolvedPath.FromShell(path, folder))
            .ToList();
        var searched = FolderSearch.Of(command, folder) is { } search
            ? search.Roots.Where(root => paths.MayHideWithin(root.Real)).Select(root => Within(root, search, command))
            : [];
        return Verdict.Strictest(named.Select(path => paths.RestrictionOnRead(path)).Concat(searched));
    }

    private Verdict Within(ResolvedPath root, FolderSearch search, ShellCommand command)
    {
        var verdict = Verdict.ReadOnly;
        var files = new FileSystemEnumerable<string>(root.Real, (ref entry) => entry.ToFullPath(), Everything)
        {
            ShouldRecursePredicate = (ref entry) =>
                (search.FollowsLinks || !IsLink(ref entry))
                && entry.FileName is not ".git"
                && search.Enters(entry.FileName.ToString()),
            ShouldIncludePredicate = (ref entry) =>
                ++_entries > MaxEntries || (!entry.IsDirectory && (search.FollowsLinks || !IsLink(ref entry))),
        };
        foreach (var file in files)
        {
            if (_entries > MaxEntries)
            {
                return Verdict.Ask(
                    $"`{SafeText.Clip(command.Text, 120)}` reaches too many files to check against the Read rules (the Grep tool heeds them)",
                    Grounds.Rule
                );
            }

            var path = new ResolvedPath(
                Path.Join(root.Named, Paths.Below(root.Real, file)),
                search.FollowsLinks ? ResolvedPath.Resolve(file) : file
            );
            if (paths.RestrictionOnRead(path, isFolder: false) is { MayRun: false } found && search.Opens(file))
            {
                verdict = Verdict.Stricter(
                    verdict,
                    found with
                    {
                        Reason =
                            $"`{SafeText.Clip(command.Text, 120)}` goes through folders, and {found.Reason} (the Grep tool leaves such files out)",
                    }
                );
            }
        }

        return verdict;

        static bool IsLink(ref FileSystemEntry entry) => (entry.Attributes & FileAttributes.ReparsePoint) != 0;
    }

    /// <summary>With wildcards expanded, since a file may be named like an option or be a link that leads outside.</summary>
    private static ShellCommand? Expanded(ShellCommand command, string folder)
    {
        var words = command.Words.Select(word => PathWords.Expand(word, folder)).ToList();
        return words.Contains(null)
            ? null
            : new ShellCommand([], [.. words.SelectMany(texts => texts!).Select(Word.Literal)], [folder])
            {
                HasInput = command.HasInput,
            };
    }
}
