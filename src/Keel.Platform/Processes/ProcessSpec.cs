using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Processes;

/// <summary>Describes a process to start.</summary>
/// <param name="Command">The absolute path of the program, followed by its arguments.</param>
/// <param name="Environment">All of the process's environment variables. It inherits none from Keel.</param>
public sealed record ProcessSpec(
    IReadOnlyList<string> Command,
    string WorkingFolder,
    IReadOnlyDictionary<string, string> Environment
)
{
    /// <summary>The bytes that the program reads from its standard input.</summary>
    public ReadOnlyMemory<byte> Input { get; init; }

    /// <summary>
    /// A file or pipe to use as standard input instead of <see cref="Input"/>. Starting the program closes this handle.
    /// </summary>
    internal SafeFileHandle? InputFile { get; init; }

    /// <summary>
    /// Creates the spec for a command from the user's configuration. The command's first word is either a path, or a
    /// name to look up on the <c>PATH</c> of the given environment.
    /// </summary>
    /// <exception cref="IOException">The name is not on <c>PATH</c>.</exception>
    public static ProcessSpec Find(IReadOnlyList<string> command, string folder, Dictionary<string, string> environment)
    {
        var program = FindProgram(command[0], folder, new Variables(environment));
        return new ProcessSpec([program, .. command.Skip(1)], folder, environment);
    }

    /// <summary>The exception for a start that failed with a system error code.</summary>
    internal IOException StartFailure(int errorCode) =>
        new($"Cannot start {Command[0]} in {WorkingFolder}: {Marshal.GetPInvokeErrorMessage(errorCode)}");

    private static string FindProgram(string nameOrPath, string folder, Variables variables)
    {
        var isPath = Paths.Slashed(nameOrPath).Contains('/');
        if (isPath)
        {
            var path = Path.GetFullPath(Paths.ExpandHome(nameOrPath, variables.Home), folder);
            return variables.WithProgramExtension(path);
        }

        var found = variables.FindProgram(nameOrPath);
        return found ?? throw new IOException($"{nameOrPath} is not installed, or not on PATH.");
    }
}
