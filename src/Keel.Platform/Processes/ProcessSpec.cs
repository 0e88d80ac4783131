using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Processes;

/// <summary>What to run. <paramref name="Command"/> begins with the absolute path of the program.</summary>
public sealed record ProcessSpec(
    IReadOnlyList<string> Command,
    string WorkingFolder,
    IReadOnlyDictionary<string, string> Environment
)
{
    /// <summary>What the program finds on its input.</summary>
    public ReadOnlyMemory<byte> Input { get; init; }

    /// <summary>Read in place of <see cref="Input"/>, and closed once the program has it.</summary>
    internal SafeFileHandle? InputFile { get; init; }

    /// <summary>For a command as a user configures it: its program is a path, or a name on the <c>PATH</c> that it will have.</summary>
    public static ProcessSpec Find(IReadOnlyList<string> command, string folder, Dictionary<string, string> environment)
    {
        var variables = new Variables(environment);
        var program = Files.Paths.Slashed(command[0]).Contains('/')
            ? variables.Runnable(Path.GetFullPath(Files.Paths.ExpandHome(command[0], variables.Home), folder))
            : variables.FindProgram(command[0])
                ?? throw new IOException($"{command[0]} is not installed, or not on PATH.");
        return new ProcessSpec([program, .. command.Skip(1)], folder, environment);
    }

    internal IOException Failure(int error) =>
        new($"Cannot start {Command[0]} in {WorkingFolder}: {Marshal.GetPInvokeErrorMessage(error)}");
}
