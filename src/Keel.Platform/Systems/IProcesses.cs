using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems;

/// <summary>The operations on processes that each system does in its own way.</summary>
internal interface IProcesses
{
    /// <summary>Starts a program in a new process tree, without access to the user's terminal.</summary>
    /// <param name="separateErrors">Gives stderr its own pipe. Otherwise stderr shares the pipe of stdout.</param>
    IProcessTree Start(ProcessSpec spec, bool separateErrors);

    /// <summary>Starts a process that outlives this one, and returns its id.</summary>
    int StartDetached(ProcessSpec spec, string logFile);

    bool IsRunning(int id);

    /// <summary>Creates a pipe. A child inherits an end only if it is given that end.</summary>
    (SafeFileHandle Reader, Stream Writer) CreatePipe();

    /// <summary>
    /// Arranges for a process tree to be ended if this process dies without disposing of the result. The result is null
    /// where the system does that by itself.
    /// </summary>
    IDisposable? EndWithThisProcess(int id);

    /// <inheritdoc cref="Tty.RunInForeground"/>
    int RunInForeground(string command, string argument);

    /// <inheritdoc cref="Variables.EraseFromThisProcess"/>
    void EraseVariable(string name);
}
