namespace Keel.Permissions.Shell;

/// <summary>The usual commands that change the files that they name, so that what restricts an edit restricts them too.</summary>
internal static class WritingCommands
{
    /// <summary>The words that may name a file that the command writes, moves or deletes.</summary>
    public static IEnumerable<Word> Targets(ShellCommand plain)
    {
        var operands = plain.Words.Skip(1).Where(word => word.Text is [not '-', ..] && word.Text.Length < 256).ToList();
        return plain.Name switch
        {
            "rm"
            or "rmdir"
            or "unlink"
            or "touch"
            or "mkdir"
            or "chmod"
            or "chown"
            or "truncate"
            or "shred"
            or "patch"
            or "mkfifo" => operands,
            "mv" or "ln" => operands.Concat(Destinations(plain, operands)),
            "cp" or "install" or "rsync" or "scp" => Destinations(plain, operands),
            "sed" or "perl" when plain.HasOption("-i", "--in-place") => operands,
            "dd" => operands
                .Where(word => word.Text.StartsWith("of="))
                .Select(word => word with { Text = word.Text["of=".Length..] }),
            "curl" or "sort" => Values(plain, "-o", "--output"),
            "wget" => Values(plain, "-O", "--output-document").Concat(Values(plain, "-P", "--directory-prefix")),
            "tar" => Values(plain, "-C", "--directory"),
            "unzip" => Values(plain, "-d", "--"),
            "git" when GitCommands.ChangesConfiguration(plain) => [Word.Literal(".git/config")],
            "git" when plain.Arguments is ["mv" or "rm" or "checkout" or "restore", ..] => operands.Skip(1),
            "keel" when plain.Arguments.Contains("trust") => [Word.Literal(".keel")],
            _ => [],
        };
    }

    /// <summary>The destination, and each source's name inside it in case it is a folder.</summary>
    private static IEnumerable<Word> Destinations(ShellCommand command, List<Word> operands) =>
        Values(command, "-t", "--target-directory")
            .Concat(
                command.HasOption("-t", "--target-directory") && command.Name != "rsync" ? [] : operands.TakeLast(1)
            )
            .SelectMany(to =>
                operands
                    .Where(from => from != to && from.IsLiteral)
                    .Select(from => to with { Text = Path.Join(to.Text, Path.GetFileName(from.Text.TrimEnd('/'))) })
                    .Prepend(to)
            );

    private static IEnumerable<Word> Values(ShellCommand command, string letter, string name) =>
        command
            .Words.Zip(command.Words.Skip(1).Append(null))
            .Select(pair =>
                pair.First.Text switch
                {
                    var text when text.StartsWith($"{name}=") => pair.First with { Text = text[(name.Length + 1)..] },
                    var text when text == name || (text is ['-', not '-', ..] && text[^1] == letter[1]) => pair.Second,
                    var text when text.StartsWith(letter) => pair.First with { Text = text[letter.Length..] },
                    _ => null,
                }
            )
            .OfType<Word>();
}
