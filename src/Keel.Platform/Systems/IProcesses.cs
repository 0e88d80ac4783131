using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems;

internal interface IProcesses
{
    /// <summary>Output and errors go to one pipe, or to one each.</summary>
    IProcessTree Start(ProcessSpec spec, bool partsErrors);

    /// <summary>The id of a process that outlives this one.</summary>
    int StartDetached(ProcessSpec spec, string logFile);

    bool IsRunning(int id);

    /// <summary>The ends of a pipe that no child inherits unasked.</summary>
    (SafeFileHandle Reader, Stream Writer) CreatePipe();

    /// <summary>Has a tree ended if this process dies without disposing of the result. Null where the system sees to that.</summary>
    IDisposable? EndWithThisProcess(int id);

    int RunInForeground(string command, string argument);

    void EraseVariable(string name);
}

/// <summary>A program and all that it starts: a session on Unix, a job on Windows.</summary>
internal interface IProcessTree
{
    int Id { get; }

    bool MayHaveMembers { get; }

    /// <summary>Blocks until the first process ends, and gives its exit code.</summary>
    int Wait();

    /// <summary>Blocks while it passes on one of the pipes, 0 or 1, and then closes it.</summary>
    void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned);

    List<RunningProcess> Members(bool hasExited);

    void End(List<RunningProcess> members, bool byForce);
}
