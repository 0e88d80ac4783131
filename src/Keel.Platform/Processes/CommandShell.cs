namespace Keel.Platform.Processes;

/// <summary>
/// A shell that runs the model's commands or the user's hooks. It knows how to find and start the shell, and how to
/// write code for it.
/// </summary>
public abstract class CommandShell
{
    /// <summary>
    /// The variable that carries the code to the shell. Git Bash and PowerShell each split a Windows command line in
    /// their own way. A variable reaches them unchanged, so the code that runs is the code that the permission check
    /// saw.
    /// </summary>
    private protected const string ScriptVariable = "KEEL_SCRIPT";

    public static CommandShell Bash { get; } = new PosixCommandShell("bash", options: ["--norc", "-c", "--"]);

    public static CommandShell PowerShell { get; } = new PowerShellCommandShell();

    /// <summary>The shell's name, as it is shown to the model and the user.</summary>
    public abstract string Name { get; }

    /// <summary>The shell that a hook names: <c>sh</c>, <c>bash</c> or <c>powershell</c>.</summary>
    public static CommandShell ForHook(string name) =>
        name == "powershell" ? PowerShell : new PosixCommandShell(name, options: ["-c"]);

    /// <summary>
    /// The shell for the model's commands. It is bash, except on Windows without Git Bash, where it is PowerShell.
    /// </summary>
    public static CommandShell Default(Variables variables)
    {
        var lacksBash = OperatingSystem.IsWindows() && Bash.Find(variables) is null;
        return lacksBash ? PowerShell : Bash;
    }

    /// <summary>The path of the shell's program, or null if it is not installed.</summary>
    public abstract string? Find(Variables variables);

    /// <summary>Describes the process that runs some code in this shell.</summary>
    /// <param name="program">The path that <see cref="Find"/> returned.</param>
    public abstract ProcessSpec Spec(
        string program,
        string code,
        string folder,
        IReadOnlyDictionary<string, string> environment
    );

    /// <summary>Builds a command line from a program and its arguments, quoting each word as needed.</summary>
    public abstract string BuildCommandLine(IEnumerable<string> words);

    /// <summary>
    /// Wraps code so that it runs in the given folder, and does not run at all if the folder cannot be entered.
    /// </summary>
    /// <param name="isOneCommand">The code is a single command, so it needs no braces around it.</param>
    public abstract string Within(string folder, string code, bool isOneCommand = false);

    private protected static Dictionary<string, string> WithScriptVariable(
        IReadOnlyDictionary<string, string> environment,
        string code
    ) => new(environment) { [ScriptVariable] = code };
}
