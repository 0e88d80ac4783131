namespace Keel.Permissions.Shell;

/// <summary>What a wrapper runs. Exactly one of the two members is set.</summary>
/// <param name="Words">A program and its arguments, as <c>sudo</c> takes them.</param>
/// <param name="Code">Text for a shell to parse, as <c>sh -c</c> takes it.</param>
internal readonly record struct InnerCommand(Word[]? Words, Word? Code)
{
    /// <summary>Code that the script does not show, or that is not written for bash.</summary>
    public static InnerCommand Unseen => FromCode(Word.Unseen);

    public static InnerCommand FromWords(Word[] words) => new(words, Code: null);

    public static InnerCommand FromCode(Word code) => new(Words: null, code);
}
