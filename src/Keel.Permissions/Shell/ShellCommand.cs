using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

/// <summary>One simple command. <paramref name="Words"/> is empty where it only sets variables.</summary>
/// <param name="Folders">Each folder that the shell may be in at that point; null where that cannot be known.</param>
public sealed record ShellCommand(
    IReadOnlyList<string> Assignments,
    IReadOnlyList<Word> Words,
    IReadOnlyList<string>? Folders
)
{
    /// <summary>Another command runs it, as in <c>sudo</c> or <c>sh -c</c>. Restrictions apply to it, while permission is asked for the outer one.</summary>
    public bool IsWrapped { get; init; }

    /// <summary>A pipe or redirection supplies its input.</summary>
    public bool HasInput { get; init; }

    /// <summary>The program without its folder, in one spelling where the system takes several.</summary>
    public string Name => Words is [var program, ..] ? PathStyle.Current.ProgramName(program.Text) : "";

    public string[] Arguments => [.. Words.Skip(1).Select(word => word.Text)];

    public string Text => string.Join(' ', Assignments.Concat(Words.Select(word => word.Text)));

    /// <summary>The text before the first part that is only decided when the command runs; null if there is no such part.</summary>
    internal string? KnownPrefix =>
        Words.TakeWhile(word => word.IsLiteral).ToList() is var known && known.Count < Words.Count
            ? string.Join(
                ' ',
                Assignments
                    .Concat(known.Select(word => word.Text))
                    .Append(known.Count == 0 ? "" : Words[known.Count].KnownPrefix)
            )
            : null;

    /// <summary>The same command as a deny rule would spell it: no variables, no folder on the program, and git's global options left out.</summary>
    public ShellCommand Normalised() =>
        Words is [{ IsLiteral: true }, ..]
            ? new ShellCommand(
                [],
                [Word.Literal(Name), .. Words.Skip(Name == "git" ? GitCommands.SubcommandIndex(Words) : 1)],
                Name == "git" ? GitCommands.FoldersOf(this) : Folders
            )
            {
                HasInput = HasInput,
            }
            : new ShellCommand([], Words, Folders);

    /// <summary>Whether an argument is one of these options: <c>--long</c>, also with a value or shortened, or <c>-s</c>, also among other letters.</summary>
    public bool HasOption(params string[] options) =>
        Arguments
            .TakeWhile(argument => argument != "--")
            .Any(argument =>
                options.Any(option =>
                    (argument, option) switch
                    {
                        (['-', '-', _, ..], ['-', '-', ..]) => option.StartsWith(argument.Split('=')[0]),
                        (['-', not '-', ..], ['-', var letter]) => argument.Contains(letter),
                        _ => argument == option,
                    }
                )
            );
}
