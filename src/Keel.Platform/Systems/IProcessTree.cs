using Keel.Platform.Processes;

namespace Keel.Platform.Systems;

/// <summary>A program and all that it starts. This is a session on Unix, and a job on Windows.</summary>
internal interface IProcessTree
{
    const int OutputPipe = 0;

    /// <summary>This pipe exists only if the program was started with separate errors.</summary>
    const int ErrorPipe = 1;

    /// <summary>As in a shell, a process that a signal ends has this exit code plus the signal's number.</summary>
    const int SignalExitCodeBase = 128;

    /// <summary>The exit code of a process whose real one cannot be found out.</summary>
    const int UnknownExitCode = -1;

    /// <summary>The id of the first process.</summary>
    int Id { get; }

    /// <summary>A quick test for processes that remain after the first has ended.</summary>
    bool MayHaveMembers { get; }

    /// <summary>Blocks until the first process ends, and returns its exit code.</summary>
    int Wait();

    /// <summary>Blocks while it passes on what comes from a pipe, and then closes the pipe.</summary>
    /// <param name="pipe"><see cref="OutputPipe"/> or <see cref="ErrorPipe"/>.</param>
    /// <param name="isAbandoned">Returns true to stop the reading before the pipe has ended.</param>
    void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned);

    /// <summary>The processes that are still running.</summary>
    /// <param name="hasExited">Whether the first process is known to have ended.</param>
    List<RunningProcess> Members(bool hasExited);

    /// <summary>Asks the processes to end, or kills them. It does not wait for them.</summary>
    void End(List<RunningProcess> members, bool byForce);
}
