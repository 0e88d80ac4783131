using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Permissions.Shell;

/// <summary>One simple command, such as <c>CI=1 npm test</c>.</summary>
/// <param name="Assignments">The variables that it sets, each as <c>NAME=value</c>.</param>
/// <param name="Words">The program and its arguments. It is empty for a command that only sets variables.</param>
/// <param name="Folders">Each folder that the shell may be in at that point, or null if that cannot be known.</param>
public sealed record ShellCommand(
    IReadOnlyList<string> Assignments,
    IReadOnlyList<Word> Words,
    IReadOnlyList<string>? Folders
)
{
    // Long enough to recognise a command that a verdict's reason quotes, and short enough to keep the reason readable.
    private const int MaxQuotedLength = 120;

    /// <summary>
    /// Another command runs this one, as <c>sudo</c> and <c>sh -c</c> do. Restrictions apply to both, but only the
    /// outer one needs permission.
    /// </summary>
    public bool IsWrapped { get; init; }

    /// <summary>A pipe or a redirection supplies the command's input.</summary>
    public bool HasInput { get; init; }

    /// <summary>
    /// The program without its folder, normalised on systems that accept several spellings of one name.
    /// </summary>
    public string Name => Words.Count > 0 ? PathStyle.Current.ProgramName(Words[0].Text) : "";

    public string[] Arguments => [.. Words.Skip(1).Select(word => word.Text)];

    public string Text => string.Join(' ', Assignments.Concat(Words.Select(word => word.Text)));

    internal Word[] ArgumentWords => [.. Words.Skip(1)];

    /// <summary>The command, shortened and in backticks, for use in a verdict's reason.</summary>
    internal string Quoted => $"`{SafeText.Clip(Text, MaxQuotedLength)}`";

    internal bool HasOnlyLiteralWords => Words.All(word => word.IsLiteral);

    /// <summary>Whether even the program is only decided when the command runs, as in <c>$cmd file</c>.</summary>
    internal bool HasUnknownProgram => Words.Count > 0 && !Words[0].IsLiteral;

    /// <summary>Whether this stands for wrapped code that could not be read, and so for any command at all.</summary>
    internal bool IsUnseenCode => IsWrapped && Words.Count == 1 && Words[0].Text == Word.Unseen.Text;

    /// <summary>
    /// The text before the first part that is only decided when the command runs, or null if there is no such part.
    /// </summary>
    internal string? KnownPrefix
    {
        get
        {
            var literalWords = Words.TakeWhile(word => word.IsLiteral).Select(word => word.Text).ToList();
            if (literalWords.Count == Words.Count)
            {
                return null;
            }

            // If the program is unknown, as in /usr/bin/$name, its known prefix is dropped. That prefix may be a
            // folder, and deny rules ignore the program's folder.
            var startOfNextWord = HasUnknownProgram ? "" : Words[literalWords.Count].KnownPrefix;
            return string.Join(' ', Assignments.Concat(literalWords).Append(startOfNextWord));
        }
    }

    /// <summary>
    /// The command as a deny rule would spell it: without variables, the program's folder, or git's global options.
    /// </summary>
    public ShellCommand Normalised()
    {
        if (Words.Count == 0 || HasUnknownProgram)
        {
            return new ShellCommand(Assignments: [], Words, Folders);
        }

        var isGit = Name == "git";
        var firstArgument = isGit ? GitCommands.SubcommandIndex(Words) : 1;
        var folders = isGit ? GitCommands.WorkingFolders(this) : Folders;
        Word[] words = [Word.Literal(Name), .. Words.Skip(firstArgument)];
        return new ShellCommand(Assignments: [], words, folders) { HasInput = HasInput };
    }

    /// <summary>Whether an argument before <c>--</c> gives one of these options, in any of its spellings.</summary>
    public bool HasOption(params string[] options)
    {
        var beforeEndOfOptions = Arguments.TakeWhile(argument => argument != ArgumentSyntax.EndOfOptions);
        return GivesAnyOption(beforeEndOfOptions, options);
    }

    /// <summary>
    /// Like <see cref="HasOption"/>, but also checks the arguments that follow <c>--</c>. The <c>--</c> may itself be
    /// the value of an option, and then it does not end the options.
    /// </summary>
    internal bool MayHaveOption(params string[] options) => GivesAnyOption(Arguments, options);

    /// <summary>Whether any argument is exactly one of these words.</summary>
    internal bool HasArgument(params string[] words) => Arguments.Any(words.Contains);

    private static bool GivesAnyOption(IEnumerable<string> arguments, string[] options) =>
        arguments.Any(argument => options.Any(option => ArgumentSyntax.MatchesOption(argument, option)));
}
