using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Unix;

/// <param name="id">Of the first process, its group and its session.</param>
internal sealed unsafe class UnixSession(int id, int[] pipes) : IProcessTree
{
    public int Id => id;

    public bool MayHaveMembers => Libc.kill(-id, 0) == 0;

    public int Wait()
    {
        int status,
            result;
        do
        {
            result = Libc.waitpid(id, &status, 0);
        } while (Libc.WasInterrupted(result));

        var signal = status & 0x7F;
        return result < 0 ? -1
            : signal == 0 ? (status >> 8) & 0xFF
            : 128 + signal;
    }

    [System.Runtime.CompilerServices.SkipLocalsInit]
    public void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned)
    {
        const int BufferBytes = 64 * ByteSize.KiB;
        var buffer = stackalloc byte[BufferBytes];
        var wanted = new Libc.PollFd { Fd = pipes[pipe], Events = Libc.POLLIN };
        while (!isAbandoned())
        {
            if (Libc.Poll(&wanted, 1, ChildProcess.PollMilliseconds) <= 0)
            {
                continue;
            }

            var count = Libc.read(wanted.Fd, buffer, BufferBytes);
            if (count > 0)
            {
                onOutput(new ReadOnlySpan<byte>(buffer, (int)count));
            }
            else if (!Libc.WasInterrupted(count))
            {
                break;
            }
        }

        _ = Libc.close(wanted.Fd);
    }

    /// <summary>Once the first process is gone, a process with its id is a stranger that the kernel gave the number to.</summary>
    public List<RunningProcess> Members(bool hasExited) =>
        ProcessTable.InSession(id) is var members && hasExited && members.Exists(member => member.Id == id)
            ? []
            : members;

    public void End(List<RunningProcess> members, bool byForce)
    {
        foreach (var group in members.Select(member => member.Group).Distinct())
        {
            _ = Libc.kill(-group, byForce ? Libc.SIGKILL : Libc.SIGTERM);
        }
    }
}
