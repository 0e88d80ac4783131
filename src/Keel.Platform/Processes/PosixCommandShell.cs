namespace Keel.Platform.Processes;

/// <summary>The shell <c>bash</c> or <c>sh</c>. On Windows, both come from Git Bash.</summary>
/// <param name="options">The arguments that come before the code.</param>
internal sealed class PosixCommandShell(string name, string[] options) : CommandShell
{
    // This shell command runs the code that ScriptVariable contains. It unsets the variable first, so that the code's
    // own children do not inherit it.
    private const string RunScriptVariable = $"eval \"unset {ScriptVariable}; ${ScriptVariable}\"";

    // The punctuation that needs no quoting.
    private const string PlainPunctuation = "_-./:@+,=";

    public override string Name => OperatingSystem.IsWindows() ? "Git Bash" : name;

    public override string? Find(Variables variables) => variables.FindProgram(name);

    public override ProcessSpec Spec(
        string program,
        string code,
        string folder,
        IReadOnlyDictionary<string, string> environment
    )
    {
        if (OperatingSystem.IsWindows())
        {
            var withScript = WithScriptVariable(environment, code);
            return new ProcessSpec([program, .. options, RunScriptVariable], folder, withScript);
        }

        return new ProcessSpec([program, .. options, code], folder, environment);
    }

    public override string BuildCommandLine(IEnumerable<string> words) => string.Join(' ', words.Select(QuoteIfNeeded));

    public override string Within(string folder, string code, bool isOneCommand = false)
    {
        // The line break keeps a comment at the end of the code from swallowing the closing brace.
        var command = isOneCommand ? code : "{ " + code + "\n}";
        return $"cd {QuoteIfNeeded(folder)} && {command}";
    }

    private static string QuoteIfNeeded(string word)
    {
        if (word is not "" && word.All(IsPlain))
        {
            return word;
        }

        // Nothing can be escaped inside single quotes. So each quote in the word becomes '\'', which ends the quoted
        // text, adds an escaped quote, and starts quoting again.
        var escaped = word.Replace("'", @"'\''");
        return $"'{escaped}'";
    }

    private static bool IsPlain(char character) =>
        char.IsAsciiLetterOrDigit(character) || PlainPunctuation.Contains(character);
}
