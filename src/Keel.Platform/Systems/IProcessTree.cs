using Keel.Platform.Processes;

namespace Keel.Platform.Systems;

/// <summary>
/// A program and all of its descendants. This is a session on Unix, and a job object on Windows. The process that Keel
/// starts is called the first process.
/// </summary>
internal interface IProcessTree
{
    const int OutputPipe = 0;

    /// <summary>This pipe exists only if the program was started with a separate pipe for stderr.</summary>
    const int ErrorPipe = 1;

    /// <summary>
    /// As in a shell, the exit code of a process killed by a signal is this base plus the signal number.
    /// </summary>
    const int SignalExitCodeBase = 128;

    /// <summary>The exit code of a process whose real exit code is unavailable.</summary>
    const int UnknownExitCode = -1;

    /// <summary>The id of the first process.</summary>
    int Id { get; }

    /// <summary>A quick check of whether any process may remain after the first process has ended.</summary>
    bool MayHaveMembers { get; }

    /// <summary>Blocks until the first process ends, and returns its exit code.</summary>
    int Wait();

    /// <summary>Passes a pipe's data to the callback, blocking until the pipe ends, and then closes the pipe.</summary>
    /// <param name="pipe"><see cref="OutputPipe"/> or <see cref="ErrorPipe"/>.</param>
    /// <param name="isAbandoned">Returns true to stop the reading before the pipe has ended.</param>
    void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned);

    /// <summary>The processes that are still running.</summary>
    /// <param name="hasExited">Whether the first process is known to have ended.</param>
    List<RunningProcess> Members(bool hasExited);

    /// <summary>Asks the processes to end, or kills them. It does not wait for them.</summary>
    void End(List<RunningProcess> members, bool byForce);
}
