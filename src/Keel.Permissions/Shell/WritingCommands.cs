namespace Keel.Permissions.Shell;

/// <summary>
/// Knows the usual commands that change the files that they name, so that restrictions on edits also apply to these
/// commands. Without this class, <c>cp</c> or <c>sed -i</c> would get round an Edit rule.
/// </summary>
internal static class WritingCommands
{
    private static readonly string[] ProgramsThatChangeEveryOperand =
    [
        "rm",
        "rmdir",
        "unlink",
        "touch",
        "mkdir",
        "chmod",
        "chown",
        "truncate",
        "shred",
        "patch",
        "mkfifo",
    ];

    /// <summary>The words that may name a file that the command writes, moves or deletes.</summary>
    public static IEnumerable<Word> Targets(ShellCommand normalised)
    {
        var operands = normalised.ArgumentWords.Where(word => ArgumentSyntax.MayNameFile(word.Text)).ToList();
        return normalised.Name switch
        {
            "mv" or "ln" => operands.Concat(Destinations(normalised, operands)),
            "cp" or "install" or "rsync" or "scp" => Destinations(normalised, operands),
            "sed" or "perl" when normalised.HasOption("-i", "--in-place") => operands,
            "dd" => operands.Where(word => word.Text.StartsWith("of=")).Select(word => WithoutPrefix(word, "of=")),
            "curl" or "sort" => OptionValues(normalised, "-o", "--output"),
            "wget" =>
            [
                .. OptionValues(normalised, "-O", "--output-document"),
                .. OptionValues(normalised, "-P", "--directory-prefix"),
            ],
            "tar" => OptionValues(normalised, "-C", "--directory"),

            // OptionValues needs a long option, and unzip has none, so "--" is given as a placeholder.
            "unzip" => OptionValues(normalised, "-d", "--"),
            "git" => GitTargets(normalised, operands),

            // Trusting a project puts its settings into effect, so it is judged like a write to .keel.
            "keel" when normalised.HasArgument("trust") => [Word.Literal(".keel")],
            _ when ProgramsThatChangeEveryOperand.Contains(normalised.Name) => operands,
            _ => [],
        };
    }

    private static IEnumerable<Word> GitTargets(ShellCommand git, List<Word> operands)
    {
        if (GitCommands.ChangesConfiguration(git))
        {
            return [Word.Literal(".git/config")];
        }

        // The first operand is the subcommand.
        var changesFiles = git.Arguments.FirstOrDefault() is "mv" or "rm" or "checkout" or "restore";
        return changesFiles ? operands.Skip(1) : [];
    }

    /// <summary>
    /// The paths that a copy may write. The destination may be a file or a folder, so <c>cp a.txt out</c> gives both
    /// <c>out</c> and <c>out/a.txt</c>.
    /// </summary>
    private static IEnumerable<Word> Destinations(ShellCommand command, List<Word> operands)
    {
        var destinations = OptionValues(command, "-t", "--target-directory").ToList();

        // To rsync, -t means "preserve modification times", and names no target.
        var hasTargetOption = command.Name != "rsync" && command.HasOption("-t", "--target-directory");
        if (!hasTargetOption && operands.Count > 0)
        {
            destinations.Add(operands[^1]);
        }

        foreach (var destination in destinations)
        {
            yield return destination;
            foreach (var source in operands.Where(operand => operand != destination && operand.IsLiteral))
            {
                var name = Path.GetFileName(source.Text.TrimEnd('/'));
                var pathInside = Path.Join(destination.Text, name);
                yield return destination with
                {
                    Text = pathInside,
                };
            }
        }
    }

    /// <summary>
    /// Each value of an option, in the forms <c>--output=x</c>, <c>--output x</c>, <c>-so x</c> and <c>-ox</c>.
    /// </summary>
    private static IEnumerable<Word> OptionValues(ShellCommand command, string shortOption, string longOption)
    {
        var words = command.Words;
        foreach (var (index, word) in words.Index())
        {
            var endsGroup = ArgumentSyntax.IsShortOptionGroup(word.Text) && word.Text[^1] == shortOption[^1];
            if (word.Text.StartsWith($"{longOption}="))
            {
                yield return WithoutPrefix(word, $"{longOption}=");
            }
            else if (word.Text == longOption || endsGroup)
            {
                if (index + 1 < words.Count)
                {
                    yield return words[index + 1];
                }
            }
            else if (word.Text.StartsWith(shortOption))
            {
                yield return WithoutPrefix(word, shortOption);
            }
        }
    }

    private static Word WithoutPrefix(Word word, string prefix) => word with { Text = word.Text[prefix.Length..] };
}
