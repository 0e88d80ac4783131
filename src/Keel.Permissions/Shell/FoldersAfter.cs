namespace Keel.Permissions.Shell;

/// <summary>
/// The folders that the shell may be in after a statement. After <c>cd src</c> it is in <c>src</c> if that succeeded,
/// and in either folder otherwise. Null means that the folder cannot be known.
/// </summary>
/// <remarks>
/// A statement that changes no folder returns the same array instance that it was given. Comparing references therefore
/// tells whether there was a change.
/// </remarks>
internal readonly record struct FoldersAfter(string[]? OnSuccess, string[]? InAnyCase)
{
    // Each cd that may fail can double the number of possible folders, and every later command is judged in all of
    // them. Beyond this limit, the folder counts as unknown.
    private const int MaxFolders = 16;

    public static FoldersAfter Unknown => new(OnSuccess: null, InAnyCase: null);

    /// <summary>The same folders whether or not the statement succeeded.</summary>
    public static FoldersAfter Always(string[]? folders) => new(OnSuccess: folders, InAnyCase: folders);

    /// <param name="before">The folders that the shell may be in when the command starts.</param>
    public static FoldersAfter Running(ShellCommand command, string[]? before)
    {
        if (before is not null && PlainCdTarget(command) is { } target)
        {
            var destinations = Array.ConvertAll(before, folder =>
                Path.GetFullPath(PathWords.ToAbsolutePath(target, folder))
            );
            return new FoldersAfter(OnSuccess: destinations, InAnyCase: Union(before, destinations));
        }

        var mayWrapCd = command.Name is "command" or "builtin" or "time" && command.HasArgument("cd");
        return MayChangeFolder(command) || mayWrapCd ? Unknown : Always(before);
    }

    /// <summary>Whether a command changes folder, or runs code in the same shell that might.</summary>
    public static bool MayChangeFolder(ShellCommand command) =>
        command.Name is "cd" or "pushd" or "popd" or "eval" or "source" or ".";

    public static string[]? Union(string[]? first, string[]? second)
    {
        if (ReferenceEquals(first, second))
        {
            return first;
        }

        if (first is null || second is null)
        {
            return null;
        }

        var union = first.Union(second).ToArray();
        return union.Length <= MaxFolders ? union : null;
    }

    /// <summary>The folder of a <c>cd</c> that has one literal operand and no options, or else null.</summary>
    private static string? PlainCdTarget(ShellCommand command)
    {
        if (command.Name != "cd" || command.Words.Count != 2)
        {
            return null;
        }

        var target = command.Words[1];
        return target.IsLiteral && ArgumentSyntax.IsOperand(target.Text) ? target.Text : null;
    }
}
