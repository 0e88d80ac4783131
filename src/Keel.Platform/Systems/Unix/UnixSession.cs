using System.Runtime.CompilerServices;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Unix;

/// <summary>A session that Keel has started. A process stays in it unless it starts a session of its own.</summary>
/// <param name="id">The id of the first process, which is also that of its group and of the session.</param>
/// <param name="pipes">The descriptors from which to read the output and the errors.</param>
internal sealed class UnixSession(int id, int[] pipes) : IProcessTree
{
    // The usual capacity of a pipe, so that one read can empty it.
    private const int BufferBytes = 64 * ByteSize.KiB;

    public int Id => id;

    public bool MayHaveMembers => TrySignalGroup(id, Libc.NoSignal);

    public int Wait()
    {
        while (true)
        {
            var result = Libc.waitpid(id, out var status, options: 0);
            if (result >= 0)
            {
                var signal = Libc.WTERMSIG(status);
                return signal == 0 ? Libc.WEXITSTATUS(status) : IProcessTree.SignalExitCodeBase + signal;
            }

            if (!Libc.WasInterrupted(result))
            {
                return IProcessTree.UnknownExitCode;
            }
        }
    }

    // Zeroing the buffer would touch all of its pages, although most programs print little.
    [SkipLocalsInit]
    public void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned)
    {
        Span<byte> buffer = stackalloc byte[BufferBytes];
        var descriptor = pipes[pipe];
        while (!isAbandoned())
        {
            if (!Libc.WaitUntilReady(descriptor, Libc.POLLIN, ChildProcess.PollMilliseconds))
            {
                continue;
            }

            var count = Libc.Read(descriptor, buffer);
            if (count > 0)
            {
                onOutput(buffer[..count]);
            }
            else if (!Libc.WasInterrupted(count))
            {
                break;
            }
        }

        Libc.Close(descriptor);
    }

    public List<RunningProcess> Members(bool hasExited)
    {
        var members = ProcessTable.InSession(id);

        // If the first process has exited but a process with its id exists, the kernel has reused the id. The session
        // with that id then belongs to an unrelated program, and must be left alone.
        var isIdReused = hasExited && members.Exists(member => member.Id == id);
        return isIdReused ? [] : members;
    }

    public void End(List<RunningProcess> members, bool byForce)
    {
        var signal = byForce ? Libc.SIGKILL : Libc.SIGTERM;
        foreach (var group in members.Select(member => member.Group).Distinct())
        {
            TrySignalGroup(group, signal);
        }
    }

    // kill treats a negative id as a process group.
    private static bool TrySignalGroup(int group, int signal) => Libc.kill(-group, signal) == 0;
}
